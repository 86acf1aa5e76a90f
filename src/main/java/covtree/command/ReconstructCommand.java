package covtree.command;

import covtree.command.reconstruct.LinkRequest;
import covtree.command.reconstruct.PixelValues;
import covtree.density.DensitySettings;
import covtree.density.DensitySettings.Method;
import covtree.imagej.window.SkyImages;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Turns points into a calibrated density image. */
@Plugin(type = Command.class, headless = true)
public final class ReconstructCommand extends PictureCommand {
  private static final String SHAPED = "method=auto,scatter,gather";

  private static final DensitySettings DEFAULTS = DensitySettings.defaults();

  static final OutputKind DENSITY =
      new OutputKind("density", "tif", "The calibrated 32-bit density.");
  static final OutputKind ORIENTATION =
      new OutputKind(
          "orientation",
          "tif",
          "The kernels' direction in degrees; NaN where they are round.",
          SHAPED);
  static final OutputKind ANISOTROPY =
      new OutputKind(
          "anisotropy", "tif", "0 where kernels are round, towards 1 where long.", SHAPED);
  static final OutputKind POINTS =
      new OutputKind("points", "csv", "Each point's density, axes and direction.");
  static final OutputKind ELEVATION =
      new OutputKind(
          "elevation", "tif", "The kernels' tilt out of the xy plane, in degrees.", SHAPED);
  static final OutputKind ERROR =
      new OutputKind("error", "tif", "Each pixel's standard error, in the density's unit.");
  static final OutputKind FRC =
      new OutputKind("frc", "csv", "The Fourier ring correlation curve of 2D points with frames.");

  static final OutputKind FITS =
      new OutputKind("fits", "fits", "The density as FITS, with its world coordinates.");

  private static final String SEARCHING = "method=scatter,gather";

  @Parameter(
      label = "Method",
      description =
          "auto chooses the smoothing from the points. scatter spreads each point over the ellipse"
              + " of its neighbors, and gather is the published method. gaussian and histogram are"
              + " there to compare with.",
      choices = {"auto", "scatter", "gather", "gaussian", "histogram"},
      persist = false)
  private String method = DEFAULTS.method().name().toLowerCase(Locale.ROOT);

  @Parameter(
      label = "Precision",
      description =
          "Sharpens the image by allowing for each localization's error. auto finds the error in"
              + " the table, or estimates it from molecules seen in consecutive frames. Or give a"
              + " column, one for each axis, or a number.",
      style = "column",
      persist = false,
      attrs = @Attr(name = Key.WORDS, value = "none,auto"))
  private String precision = PointRequest.NONE;

  @Parameter(
      label = "Link blinks",
      description = LinkRequest.LINK_DESCRIPTION,
      style = "column",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.WORDS, value = "none,frames"),
        @Attr(name = Key.UNSET, value = "only with a precision")
      })
  private String link = "";

  @Parameter(
      label = "Correct the precision",
      description = "Rescales a stated precision to match the scatter of repeated localizations.",
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.WHEN, value = "precision!=none")})
  private boolean recalibrate = true;

  @Parameter(
      label = "Neighbors (k)",
      description = "How many points each kernel, or local blur, covers. More is smoother.",
      min = "2",
      persist = false,
      attrs = @Attr(name = Key.WHEN, value = SEARCHING))
  private int k = DEFAULTS.k();

  @Parameter(
      label = "Metric",
      description =
          "mahalanobis stretches each kernel along the points in it; euclidean keeps it round.",
      choices = {"mahalanobis", "euclidean"},
      persist = false,
      attrs = {@Attr(name = Key.WHEN, value = SEARCHING), @Attr(name = Key.ADVANCED)})
  private String metric = DEFAULTS.mahalanobis() ? "mahalanobis" : "euclidean";

  @Parameter(
      label = "Regularize shapes",
      description =
          "Keeps a kernel round unless its points line up more than chance would explain. Off is"
              + " the published method, which shows filaments where the points are only noise.",
      persist = false,
      attrs = {@Attr(name = Key.WHEN, value = "metric=mahalanobis"), @Attr(name = Key.ADVANCED)})
  private boolean regularize = DEFAULTS.regularize();

  @Parameter(
      label = "Blur sigma",
      description = "The Gaussian's standard deviation, in the unit of the coordinates.",
      min = "0",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.WHEN, value = "method=gaussian"),
        @Attr(name = Key.LENGTH),
        @Attr(name = Key.UNSET, value = "chosen from the points")
      })
  private @Nullable Double sigma;

  @Parameter(
      label = "Output pixel size",
      description =
          "In the unit of the coordinates: one number, or one per axis, as in 10,10,25. round takes"
              + " a round number that suits the points' spacing.",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.LENGTH),
        @Attr(name = Key.WHEN, value = "like="),
        @Attr(name = Key.PIXELS_ONLY),
        @Attr(name = Key.WORDS, value = GridRequest.ROUND),
        @Attr(name = Key.DIALOG_DEFAULT, value = GridRequest.ROUND),
        @Attr(name = Key.UNSET, value = "from the points' spacing")
      })
  private String pixelsize = "";

  @Parameter(
      label = "Bounds",
      description = "The image's corners, as x0,y0,x1,y1 or x0,y0,z0,x1,y1,z1.",
      style = "wide",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.LENGTH),
        @Attr(name = Key.WHEN, value = "like="),
        @Attr(name = Key.PIXELS_ONLY),
        @Attr(name = Key.UNSET, value = "all points but far outliers")
      })
  private String bounds = "";

  @Parameter(
      label = "Pixel size of the fit",
      description =
          "Chooses the smoothing as for an image of the whole table with pixels of this size. Zoom"
              + " sets it, so that the zoom matches the first image.",
      min = "0",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.LENGTH),
        @Attr(name = Key.PIXELS_ONLY),
        @Attr(name = Key.WHEN, value = "like="),
        @Attr(name = Key.UNSET, value = "the output's")
      })
  @Nullable Double fitpixel;

  @Parameter(
      label = "Bounds of the fit",
      description =
          "Chooses the smoothing as for an image with these corners. Zoom sets it, if the first"
              + " image had bounds or another image's grid.",
      style = "wide",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.LENGTH),
        @Attr(name = Key.PIXELS_ONLY),
        @Attr(name = Key.WHEN, value = "fitpixel!="),
        @Attr(name = Key.UNSET, value = "the whole table")
      })
  String fitbounds = "";

  @Parameter(
      label = "Same grid as",
      description = "An image, open or in a file, whose size and calibration to take.",
      style = "image",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "none"))
  @SuppressWarnings("UnusedVariable") // read through its Key
  private Object like = "";

  @Parameter(
      label = "Window",
      description =
          "The outline that the points were collected in: selection, auto, or a file of ROIs,"
              + " GeoJSON, a polygon's corners or a mask image. Outside it the density is NaN.",
      style = "path",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.WORDS, value = "none,selection,auto"),
        @Attr(name = Key.UNSET, value = "none")
      })
  String window = "";

  @Parameter(
      label = "Window's pixel size",
      description = "The size of the pixels that the window was drawn in, in the points' unit.",
      min = "1e-30",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.LENGTH),
        @Attr(name = Key.WHEN, value = "window!=,none,auto"),
        @Attr(name = Key.UNSET, value = "found from the images, or else 1")
      })
  @Nullable Double windowpixel;

  @Parameter(
      label = "Exposure",
      description = "An image of the sensitivity to divide by, placed by its own calibration.",
      style = "image",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "even")})
  @SuppressWarnings("UnusedVariable") // read through its Key
  private Object exposure = "";

  @Parameter(
      label = "Pixel values",
      description =
          "counts is expected points per pixel, density is points per calibrated area or volume,"
              + " and probability integrates to 1.",
      choices = {"counts", "density", "probability"},
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.PIXELS_ONLY)})
  String values = "counts";

  @Parameter(
      label = "Density per",
      description =
          "The unit of area or volume to count in, such as mm2 for cells per square millimeter.",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.WHEN, value = "values=density"),
        @Attr(name = Key.PIXELS_ONLY),
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.UNSET, value = "the image's own unit")
      })
  String per = "";

  @Parameter(
      label = "Weight column",
      description = "A column that says how much each point counts, such as its photons.",
      style = "column",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "1 for every point")})
  String weight = "";

  @Parameter(
      label = "Second table",
      description =
          "Another table of points, open or in a file, to draw as a second channel on the same"
              + " grid.",
      style = "path,table",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.UNSET, value = "none")})
  String second = "";

  @Parameter(
      label = "Channel column",
      description = "A column whose every value gets a channel of its own.",
      style = "column",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "one channel"))
  String channel = "";

  @Parameter(
      label = "Time column",
      description = "A column whose every value, or every bin of values, gets a time point.",
      style = "column",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "one time point")})
  String time = "";

  @Parameter(
      label = "Time bins",
      description = "How many equal spans to cut the time column into.",
      min = "1",
      max = "100000",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.WHEN, value = "time!="),
        @Attr(name = Key.UNSET, value = "one for each value")
      })
  @Nullable Integer timebins;

  boolean rough;

  @Override
  public List<OutputKind> outputKinds() {
    return Arrays.asList(
        DENSITY, ORIENTATION, ANISOTROPY, POINTS, ELEVATION, ERROR, FRC, FITS, PICTURE);
  }

  @Override
  void checkSettings() {
    gridRequest();
    fitBox();
    PixelValues.check(per);
    pictureRequest();
    linkRequest().check();
    if (fitpixel != null && fitpixel == 0) {
      throw new UsageException("fitpixel must be above 0.");
    }
    if (timebins != null && time.isEmpty()) {
      throw new UsageException("timebins needs a time column. Name one, as in time=frame.");
    }
    if (method.equals("gaussian") && sigma != null && sigma == 0) {
      throw new UsageException("sigma must be above 0. For no blur, use method=histogram.");
    }
  }

  @Override
  void compute(Workers workers, Results made) {
    new ReconstructRun(this, ReconstructInput.of(this, workers, made), workers, made).run();
  }

  @Override
  public Forecast forecast(Workers workers) {
    Results unused = new Results();
    return new ReconstructRun(this, ReconstructInput.of(this, workers, unused), workers, unused)
        .forecast();
  }

  /** For a preview's first image: where no model has been fitted yet, a blur stands in for it. */
  public void makeRough() {
    rough = true;
  }

  /** Points on the sky take the projection of a {@code like} image that is on the sky too. */
  @Override
  PointTable project(PointTable points, Consumer<String> notes) {
    PointTable placed = SkyImages.placeOn(imageOf("like"), points, notes);
    return placed != null ? placed : super.project(points, notes);
  }

  LinkRequest linkRequest() {
    return new LinkRequest(precision, link, recalibrate);
  }

  GridRequest gridRequest() {
    return new GridRequest(bounds, pixelsize, key("like"));
  }

  double @Nullable [] fitBox() {
    return GridRequest.box("fitbounds", fitbounds);
  }

  DensitySettings densitySettings() {
    DensitySettings settings =
        DEFAULTS
            .withMethod(Method.valueOf(method.toUpperCase(Locale.ROOT)))
            .withK(k)
            .withMahalanobis(metric.equals("mahalanobis"))
            .withRegularize(regularize);
    return sigma == null || sigma == 0 ? settings : settings.withSigma(sigma);
  }
}
