package covtree.menu.windows;

import covtree.command.CovTreeCommand;
import covtree.command.PointCommand;
import covtree.command.Results;
import covtree.geometry.Decimals;
import covtree.imagej.Calibrations;
import covtree.imagej.density.RoundSizes;
import covtree.imagej.picture.DensityPicture;
import covtree.imagej.points.PointCanvas;
import covtree.task.InputException;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import java.awt.Rectangle;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The run that made an open density, kept on the image so that a part can be drawn again. */
public final class DensityOrigin {
  private static final String PROPERTY = "CovTree origin";

  /** How many pixels a zoom's longer side gets: about the height of a laptop's screen. */
  private static final int ZOOM_SIDE = 600;

  private final CovTreeCommand command;
  private final ZoomInputs inputs;

  /** What the calibration holds for: the whole image, or a picture's first panel. */
  private final Rectangle field;

  private final Calibration calibration;
  private final int[] size;

  private DensityOrigin(CovTreeCommand command, ZoomInputs inputs, ImagePlus image) {
    this.command = command;
    this.inputs = inputs;
    Rectangle panel = DensityPicture.firstPanel(image);
    field = panel != null ? panel : new Rectangle(image.getWidth(), image.getHeight());
    calibration = image.getCalibration().copy();
    size = sizeOf(image);
  }

  static void attach(ImagePlus image, String output, CovTreeCommand command, Results made) {
    // Saving is asked for anew each time.
    CovTreeCommand settings = command.copy(key -> !(key.isDelivery() && key.advanced()));
    settings.key("outputs").set(output);
    for (String key : Arrays.asList("fitpixel", "fitbounds")) {
      settings.key(key).set(made.fitKeys(output).getOrDefault(key, ""));
    }
    image.setProperty(
        PROPERTY, new DensityOrigin(settings, new ZoomInputs(command, made.isOnSky()), image));
  }

  /** Null for an image that no run made, or that has been cropped or resized since. */
  public static @Nullable DensityOrigin of(ImagePlus image) {
    Object origin = image.getProperty(PROPERTY);
    boolean usable =
        origin instanceof DensityOrigin
            && Arrays.equals(((DensityOrigin) origin).size, sizeOf(image));
    return usable ? (DensityOrigin) origin : null;
  }

  private static int[] sizeOf(ImagePlus image) {
    return new int[] {image.getWidth(), image.getHeight(), image.getNSlices()};
  }

  /** The same run on a part of the image, given in its pixels, at a finer and round pixel size. */
  public CovTreeCommand zoom(Rectangle selected) {
    Rectangle part = selected.intersection(field);
    if (part.isEmpty()) {
      throw new InputException("Draw the rectangle on the picture's first panel, at its top left.");
    }
    CovTreeCommand zoom = command.copy(key -> true);
    zoom.extendStem("-zoom");
    inputs.find(zoom);
    Calibration scale = zoom.key("like").get().isEmpty() ? calibration : dropLike(zoom);
    double[] x = {scale.getX(part.x), scale.getX(part.x + part.width)};
    double[] y = {
      Calibrations.y(scale, part.y, size[1]), Calibrations.y(scale, part.y + part.height, size[1])
    };
    double longer = Math.max(Math.abs(x[1] - x[0]), Math.abs(y[1] - y[0]));
    BigDecimal pixel =
        RoundSizes.nearest(Math.min(longer / ZOOM_SIDE, Math.abs(scale.pixelWidth) / 2));
    boolean volume = size[2] > 1;
    List<String> depths = depths(zoom, scale);
    StringJoiner bounds = new StringJoiner(",");
    Arrays.sort(x);
    Arrays.sort(y);
    for (int end = 0; end < 2; end++) {
      bounds.add(nearestMultiple(x[end], pixel)).add(nearestMultiple(y[end], pixel));
      if (!depths.isEmpty()) {
        bounds.add(depths.get(end));
      }
    }
    String side = pixel.toPlainString();
    String depth = BigDecimal.valueOf(Math.abs(scale.pixelDepth)).toPlainString();

    zoom.key("bounds").set(bounds.toString());
    zoom.key("pixelsize").set(volume ? side + "," + side + "," + depth : side);
    return zoom;
  }

  /** Whether an axis runs backwards, as it can on another image's grid. A zoom's never does. */
  public boolean isMirrored() {
    return calibration.pixelWidth < 0 || (calibration.pixelHeight < 0) != calibration.getInvertY();
  }

  /** The least and the greatest z of a volume, or those that a picture was given; or none. */
  private List<String> depths(CovTreeCommand first, Calibration scale) {
    if (size[2] > 1) {
      return DoubleStream.of(scale.getZ(0), scale.getZ(size[2]))
          .sorted()
          .mapToObj(z -> Decimals.brief(z, 12))
          .collect(Collectors.toList());
    }
    String[] bounds = first.key("bounds").get().split(",", -1);
    return bounds.length == 6 ? Arrays.asList(bounds[2], bounds[5]) : Collections.emptyList();
  }

  private static String nearestMultiple(double value, BigDecimal step) {
    return BigDecimal.valueOf(value)
        .divide(step, 0, RoundingMode.HALF_EVEN)
        .multiply(step)
        .stripTrailingZeros()
        .toPlainString();
  }

  /**
   * Takes {@code like} out of a zoom, and returns this image's calibration in the points' unit,
   * which is that of bounds.
   */
  private Calibration dropLike(CovTreeCommand zoom) {
    String unit = ((PointCommand) zoom).previewColumns().unit();
    ImagePlus stand = new ImagePlus("", new ByteProcessor(1, 1));
    Calibrations.assign(stand, calibration);
    Calibration scale = PointCanvas.inUnit(stand, unit).getCalibration();
    inputs.requireFreeOfLike(zoom, Math.abs(scale.pixelWidth) / 100);
    zoom.key("like").set("");
    if (unit.isEmpty()) {
      zoom.key("unit").set(calibration.getUnit());
    }
    return scale;
  }
}
