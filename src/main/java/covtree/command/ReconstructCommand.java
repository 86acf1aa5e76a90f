package covtree.command;

import covtree.density.DensityFitter;
import covtree.density.DensityModel;
import covtree.density.DensityRenderer;
import covtree.density.DensitySettings;
import covtree.density.DensitySettings.Method;
import covtree.density.MemoryBudget;
import covtree.density.points.PointData;
import covtree.density.render.DensityImage;
import covtree.density.render.PixelMath;
import covtree.density.render.PointMeasures;
import covtree.imagej.density.CalibratedGrid;
import covtree.imagej.density.DensityImages;
import covtree.imagej.output.ImageOutput;
import covtree.imagej.output.TableOutput;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.Values;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Turns points into a calibrated density image. */
@Plugin(type = Command.class, headless = true)
public final class ReconstructCommand extends PointCommand {
  private static final String SHAPED = "method=auto,scatter,gather";

  private static final DensitySettings DEFAULTS = DensitySettings.defaults();

  private static final OutputKind DENSITY =
      new OutputKind("density", "tif", "The calibrated 32-bit density.");
  private static final OutputKind ORIENTATION =
      new OutputKind(
          "orientation",
          "tif",
          "The kernels' direction in degrees; NaN where they are round.",
          SHAPED);
  private static final OutputKind ANISOTROPY =
      new OutputKind(
          "anisotropy", "tif", "0 where kernels are round, towards 1 where long.", SHAPED);
  private static final OutputKind POINTS =
      new OutputKind("points", "csv", "Each point's density, axes and direction.");
  private static final OutputKind ELEVATION =
      new OutputKind(
          "elevation", "tif", "The kernels' tilt out of the xy plane, in degrees.", SHAPED);

  private static final String SEARCHING = "method=scatter,gather";

  /** The notes on more images than this are kept in the image's info alone. */
  private static final int MOST_NOTED_IMAGES = 6;

  @Parameter(
      label = "Method",
      description =
          "auto tunes itself on held-out points. scatter spreads each point over its neighbours'"
              + " ellipse, and gather is the published estimator. gaussian and histogram are there"
              + " to compare with.",
      choices = {"auto", "scatter", "gather", "gaussian", "histogram"},
      persist = false)
  private String method = DEFAULTS.method().name().toLowerCase(Locale.ROOT);

  @Parameter(
      label = "Neighbors (k)",
      description = "How many points each kernel covers. More is smoother.",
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
      attrs = @Attr(name = Key.WHEN, value = SEARCHING))
  private String metric = DEFAULTS.mahalanobis() ? "mahalanobis" : "euclidean";

  @Parameter(
      label = "Regularize shapes",
      description =
          "Discounts the elongation that chance gives. Off is the iteration as published, which"
              + " draws filaments into noise.",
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
        @Attr(name = Key.UNSET, value = "the best on held-out points")
      })
  private @Nullable Double sigma;

  @Parameter(
      label = "Pixel size",
      description = "In the unit of the coordinates: one number, or one per axis, as in 10,10,25.",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.LENGTH),
        @Attr(name = Key.WHEN, value = "like="),
        @Attr(name = Key.UNSET, value = "from the points' spacing")
      })
  private String pixelsize = "";

  @Parameter(
      label = "Bounds",
      description = "The image's corners, as x0,y0,x1,y1 or x0,y0,z0,x1,y1,z1.",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.LENGTH),
        @Attr(name = Key.WHEN, value = "like="),
        @Attr(name = Key.UNSET, value = "all points but far outliers")
      })
  private String bounds = "";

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
      label = "Pixel values",
      description =
          "counts is expected points per pixel, density is points per calibrated area or volume,"
              + " and probability integrates to 1.",
      choices = {"counts", "density", "probability"},
      persist = false,
      attrs = @Attr(name = Key.ADVANCED))
  private String values = "counts";

  @Parameter(
      label = "Density per",
      description =
          "The unit of area or volume to count in, such as mm2 for cells per square millimeter.",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.WHEN, value = "values=density"),
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.UNSET, value = "the image's own unit")
      })
  private String per = "";

  @Parameter(
      label = "Weight column",
      description = "A column of each point's mass, such as its photons.",
      style = "column",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "1 for every point")})
  private String weight = "";

  @Parameter(
      label = "Channel column",
      description = "A column whose every value gets a channel of its own.",
      style = "column",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "one channel")})
  private String channel = "";

  @Parameter(
      label = "Time column",
      description = "A column whose every value, or every bin of values, gets a time point.",
      style = "column",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "one time point")})
  private String time = "";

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
  private @Nullable Integer timebins;

  @Override
  public List<OutputKind> outputKinds() {
    return Arrays.asList(DENSITY, ORIENTATION, ANISOTROPY, POINTS, ELEVATION);
  }

  @Override
  void checkSettings() {
    gridRequest();
    PixelValues.check(per);
    if (timebins != null && time.isEmpty()) {
      throw new UsageException("timebins needs a time column. Name one, as in time=frame.");
    }
    if (method.equals("gaussian") && sigma != null && sigma == 0) {
      throw new UsageException("sigma must be above 0. For no blur, use method=histogram.");
    }
  }

  @Override
  void compute(Workers workers, Results made) {
    PointRequest request = request().with(weight, channel, time);
    PointTable table = read(wants(POINTS) ? request.forExport(true) : request, workers, made);
    double[] weights = weight.isEmpty() ? null : weights(table);
    ChannelTimeSplit split = new ChannelTimeSplit(table, channel, time, timebins, made);
    DensitySettings settings = densitySettings();
    int dimensions = table.points().dimensions();
    boolean shapes = wants(ORIENTATION) || wants(ANISOTROPY) || wants(ELEVATION);
    MemoryBudget budget =
        MemoryBudget.require(
            table.points().size(),
            dimensions,
            split.size(),
            settings.method(),
            shapes,
            wants(POINTS));
    CalibratedGrid placing =
        gridRequest().place(table, budget, workers, readsImage() ? note -> {} : made::note);
    made.note(placing.describe());
    PixelValues scale = PixelValues.of(values, per, placing);
    scale.notes().forEach(made::note);
    PointData points =
        PointData.of(dimensions, placing.points.coordinates()).withUnit(placing.unit);
    double[] frames = table.frames();
    points = frames == null ? points : points.withFrames(frames);
    points = weights == null ? points : points.withWeights(weights);
    DensityFitter fitter = DensityFitter.on(points, placing.grid, workers);
    noteOutside(fitter.countOutside(workers), table, placing, made);
    if (fitter.hasPartPixels()) {
      made.note("The outermost pixels reach past the field, so they hold fewer points.");
    }
    StringBuilder info = info(made.notes());
    List<DensityImage> estimates = new ArrayList<>();
    PointMeasures measures = new PointMeasures(dimensions, wants(POINTS) ? points.size() : 0);
    for (int group = 0; group < split.size(); group++) {
      DensityModel model = fitter.fit(split.members(group), settings, workers);
      DensityImage image = DensityRenderer.render(model, placing.grid, shapes, workers);
      if (wants(POINTS)) {
        DensityRenderer.measure(model, image, measures, workers);
      }
      PixelMath.scale(image.mass, scale.factor(image.mass, workers), workers);
      estimates.add(image);
      for (String note : model.notes()) {
        String line = split.size() == 1 ? note : split.label(group) + ": " + note;
        info.append(line).append('\n');
        if (split.size() <= MOST_NOTED_IMAGES) {
          made.note(line);
        }
      }
    }
    if (split.size() > MOST_NOTED_IMAGES) {
      made.note("Made " + split.size() + " images. Image > Show Info has the notes on each.");
    }
    addImages(
        new DensityImages(
            placing, split.channels(), split::label, split.interval, info.toString(), workers),
        estimates,
        scale,
        made);
    if (wants(ELEVATION) && ELEVATION.applies(this) && table.points().dimensions() == 2) {
      made.cannotApply(ELEVATION, "the points are 2D");
    }
    if (wants(POINTS)) {
      made.add(POINTS, new TableOutput(DensityTable.of(table, measures, scale)));
    }
  }

  private GridRequest gridRequest() {
    return new GridRequest(bounds, pixelsize, key("like"));
  }

  private DensitySettings densitySettings() {
    DensitySettings settings =
        DEFAULTS
            .withMethod(Method.valueOf(method.toUpperCase(Locale.ROOT)))
            .withK(k)
            .withMahalanobis(metric.equals("mahalanobis"))
            .withRegularize(regularize);
    return sigma == null || sigma == 0 ? settings : settings.withSigma(sigma);
  }

  private double[] weights(PointTable table) {
    Values column = table.column(weight);
    double[] weights = column.numbers();
    for (int point = 0; point < weights.length; point++) {
      if (!(weights[point] >= 0 && Double.isFinite(weights[point]))) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "Weights must be numbers of at least 0, but %s is \"%s\" in data row %d. Correct"
                    + " it, or name another weight column.",
                column.name(),
                column.label(point),
                table.sourceRow(point) + 1));
      }
    }
    if (Arrays.stream(weights).allMatch(value -> value == 0)) {
      throw new InputException(column.name() + " is 0 in every row. Name another weight column.");
    }
    return weights;
  }

  private void noteOutside(int outside, PointTable table, CalibratedGrid placing, Results made) {
    int count = table.points().size();
    if (outside == count) {
      throw new InputException(
          "None of the points lies in the grid. Check its unit and corners. "
              + placing.describe()
              + " "
              + table.describeRanges());
    }
    if (outside > 0) {
      made.note(
          String.format(
              Locale.ROOT,
              "%,d of the %,d points %s outside the grid%s.",
              outside,
              count,
              outside == 1 ? "lies" : "lie",
              bounds.isEmpty() && key("like").get().isEmpty()
                  ? ", far from the rest. bounds can take them in"
                  : ""));
    }
  }

  /** The settings and the notes so far, for a methods section to quote. */
  private StringBuilder info(List<String> notes) {
    StringBuilder info = new StringBuilder(settingsRecord());
    notes.forEach(note -> info.append(note).append('\n'));
    return info;
  }

  private void addImages(
      DensityImages images, List<DensityImage> estimates, PixelValues scale, Results made) {
    String stem = stem() + "-";
    if (wants(DENSITY)) {
      made.add(
          DENSITY, new ImageOutput(images.density(stem + DENSITY.name(), estimates, scale.unit())));
    }
    if (wants(ORIENTATION)) {
      made.add(ORIENTATION, new ImageOutput(images.angle(stem + ORIENTATION.name(), estimates)));
    }
    if (wants(ANISOTROPY)) {
      made.add(ANISOTROPY, new ImageOutput(images.anisotropy(stem + ANISOTROPY.name(), estimates)));
    }
    if (wants(ELEVATION)) {
      made.add(ELEVATION, new ImageOutput(images.elevation(stem + ELEVATION.name(), estimates)));
    }
  }
}
