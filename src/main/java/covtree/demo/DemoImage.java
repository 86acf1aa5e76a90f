package covtree.demo;

import covtree.imagej.Calibrations;
import covtree.table.Table;
import covtree.task.InputException;
import covtree.task.Memory;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.plugin.filter.GaussianBlur;
import ij.process.Blitter;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The demo's image, as one small plane, and the true density that its points are drawn from. */
final class DemoImage {
  // A few thousand points hold no finer detail, and the published estimator works pixel by pixel.
  private static final int LONGEST_SIDE = 448;

  private static final double DARK_SHARE = 0.25;
  private static final int LANDMARKS = 9;
  private static final double MARGIN = 0.08;
  private static final int CANDIDATES = 4000;

  private final ImagePlus image;
  private final FloatProcessor truth;
  private final double background;

  DemoImage(ImagePlus original, Consumer<String> log) {
    ImageProcessor plane = flatten(original, log);
    Calibration calibration = original.getCalibration().copy();
    calibration.disableDensityCalibration();
    double shrink = Math.max(plane.getWidth(), plane.getHeight()) / (double) LONGEST_SIDE;
    if (shrink > 1) {
      int width = (int) Math.max(1, Math.round(plane.getWidth() / shrink));
      int height = (int) Math.max(1, Math.round(plane.getHeight() / shrink));
      calibration.pixelWidth *= shrink;
      calibration.pixelHeight *= shrink;
      calibration.xOrigin /= shrink;
      calibration.yOrigin /= shrink;
      plane.setInterpolationMethod(ImageProcessor.BILINEAR);
      plane = plane.resize(width, height, true);
      log.accept("Shrank the image to " + width + " x " + height + " pixels.");
    }
    image = new ImagePlus(original.getTitle(), plane);
    Calibrations.assign(image, calibration);
    truth = intensity(plane);
    background = findBackground(truth);
    for (int i = 0; i < truth.getPixelCount(); i++) {
      double light = truth.getf(i) - background;
      truth.setf(i, Double.isFinite(light) ? (float) Math.max(0, light) : 0);
    }
    if (sum(truth) == 0) {
      throw new InputException(original.getTitle() + " is blank. Name another image.");
    }
  }

  /** The sky or a camera's offset would spend most of the points on nothing. */
  private static double findBackground(ImageProcessor plane) {
    double[] levels =
        IntStream.range(0, plane.getPixelCount())
            .mapToDouble(plane::getf)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (levels.length == 0) {
      return 0;
    }
    double dark = levels[(int) (DARK_SHARE * levels.length)];
    return dark < levels[levels.length - 1] ? dark : Math.min(0, levels[0]);
  }

  private static ImageProcessor flatten(ImagePlus original, Consumer<String> log) {
    ImageProcessor shown = original.getProcessor();
    if (original.getStackSize() == 1) {
      boolean colour = shown instanceof ColorProcessor || original.getType() == ImagePlus.COLOR_256;
      return colour ? shown.duplicate().convertToColorProcessor() : intensity(shown);
    }
    log.accept(
        "Added up the channels and slices" + (original.getNFrames() > 1 ? " of one frame." : "."));
    FloatProcessor sum = new FloatProcessor(original.getWidth(), original.getHeight());
    for (int z = 1; z <= original.getNSlices(); z++) {
      for (int c = 1; c <= original.getNChannels(); c++) {
        int index = original.getStackIndex(c, z, original.getT());
        sum.copyBits(intensity(original.getStack().getProcessor(index)), 0, 0, Blitter.ADD);
      }
    }
    return sum;
  }

  /** A copy in gray levels, or in R + G + B. */
  private static FloatProcessor intensity(ImageProcessor plane) {
    Memory.require(4.0 * plane.getPixelCount(), "The demo on this image", "Crop or bin it");
    FloatProcessor gray = new FloatProcessor(plane.getWidth(), plane.getHeight());
    for (int i = 0; i < gray.getPixelCount(); i++) {
      int rgb = plane.get(i);
      gray.setf(
          i,
          plane instanceof ColorProcessor
              ? ((rgb >> 16) & 0xff) + ((rgb >> 8) & 0xff) + (rgb & 0xff)
              : plane.getf(i));
    }
    return gray;
  }

  ImagePlus image() {
    return image;
  }

  double background() {
    return background;
  }

  /** The intensity above the background. */
  FloatProcessor truth() {
    return truth;
  }

  /** In pixels, the position of a calibrated x and y. */
  double[] pixel(double x, double y) {
    Calibration calibration = image.getCalibration();
    return new double[] {
      calibration.getRawX(x), Calibrations.rawY(calibration, y, image.getHeight())
    };
  }

  /** In pixels, the position in a row of a table that starts with x and y. */
  double[] pixel(Table points, int row) {
    return pixel(points.columns().get(0).number(row), points.columns().get(1).number(row));
  }

  /** The Hellinger distance from the truth: 0 for the same picture, 1 for nothing in common. */
  double error(ImageProcessor estimate) {
    double overlap = 0;
    for (int i = 0; i < truth.getPixelCount(); i++) {
      overlap += Math.sqrt(Math.max(0, (double) estimate.getf(i) * truth.getf(i)));
    }
    return Math.sqrt(Math.max(0, 1 - overlap / Math.sqrt(sum(estimate) * sum(truth))));
  }

  static double sum(ImageProcessor plane) {
    return IntStream.range(0, plane.getPixelCount()).mapToDouble(plane::getf).sum();
  }

  /** Some of the points, well apart, where the image stands out most from its surroundings. */
  Table landmarks(Table points) {
    double side = Math.max(image.getWidth(), image.getHeight());
    ImageProcessor near = blurred(side / 60);
    ImageProcessor far = blurred(side / 12);
    Comparator<Integer> byProminence =
        Comparator.comparingDouble(
            row -> {
              double[] at = pixel(points, row);
              double around = far.getInterpolatedValue(at[0], at[1]);
              return (around - near.getInterpolatedValue(at[0], at[1])) / Math.sqrt(around);
            });
    List<Integer> chosen = new ArrayList<>();
    for (Integer row :
        IntStream.range(0, CANDIDATES).boxed().sorted(byProminence).toArray(Integer[]::new)) {
      double[] at = pixel(points, row);
      boolean apart =
          chosen.stream()
              .map(other -> pixel(points, other))
              .allMatch(other -> Math.hypot(other[0] - at[0], other[1] - at[1]) > side / 6);
      if (apart && isInside(at) && chosen.size() < LANDMARKS) {
        chosen.add(row);
      }
    }
    if (chosen.isEmpty()) {
      chosen.add(0);
    }
    Table landmarks = new Table(chosen.size());
    points
        .columns()
        .forEach(
            column -> landmarks.addNumbers(column.name(), row -> column.number(chosen.get(row))));
    return landmarks;
  }

  /** At an edge, a neighborhood takes its shape from the edge. */
  private boolean isInside(double[] at) {
    return Math.abs(at[0] / image.getWidth() - 0.5) < 0.5 - MARGIN
        && Math.abs(at[1] / image.getHeight() - 0.5) < 0.5 - MARGIN;
  }

  private ImageProcessor blurred(double sigma) {
    ImageProcessor copy = truth.duplicate();
    new GaussianBlur().blurGaussian(copy, sigma);
    return copy;
  }
}
