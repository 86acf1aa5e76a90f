package covtree.imagej.points;

import covtree.geometry.Decimals;
import covtree.geometry.PointSet;
import covtree.imagej.Calibrations;
import covtree.table.Units;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Something to draw on for points from a table: the image they belong to, or their own picture. */
public final class PointCanvas {
  // The sizes and shares here shape only what is shown. They were chosen, not tuned on any data.
  private static final int LONGER_SIDE = 1024;
  private static final int SHORTEST_SIDE = 128;
  private static final double MARGIN = 0.04;
  private static final int MOST_SAMPLED = 100_000;

  /** The share of points at each end of an axis that may be outliers. */
  private static final double TAIL = 0.005;

  /** Points that cover less of an image's side than this probably came from elsewhere. */
  private static final double LEAST_SPAN = 0.25;

  /** A lone point's gray level, which shows beside the green of neighbors. */
  private static final int FAINTEST = 110;

  private PointCanvas() {}

  /** Whether points in that unit can be placed on the image at all. */
  public static boolean sharesUnit(ImagePlus image, String unit) {
    return unit.isEmpty()
        || Calibrations.isPixel(unit)
        || !Double.isNaN(Units.ratio(unit, image.getCalibration().getXUnit()));
  }

  /**
   * A view of the image's pixels that is calibrated in the points' unit. Points with no unit are in
   * the image's. Points in pixels count its pixels, unless it is itself calibrated in pixels, as a
   * finer image of a camera's field is.
   */
  public static ImagePlus inUnit(ImagePlus image, String unit) {
    ImagePlus view = new ImagePlus(image.getTitle(), image.getImageStack());
    view.setDimensions(image.getNChannels(), image.getNSlices(), image.getNFrames());
    Calibration calibration = image.getCalibration().copy();
    if (countsRawPixels(image, unit)) {
      calibration = new Calibration();
    } else if (!unit.isEmpty()) {
      double ratio = Units.ratio(unit, calibration.getXUnit());
      calibration.pixelWidth /= ratio;
      calibration.pixelHeight /= ratioOr(ratio, unit, calibration.getYUnit());
      calibration.pixelDepth /= ratioOr(ratio, unit, calibration.getZUnit());
    }
    Calibrations.assign(view, calibration);
    return view;
  }

  private static boolean countsRawPixels(ImagePlus image, String unit) {
    return Calibrations.isPixel(unit) && !Calibrations.isPixel(image.getCalibration().getXUnit());
  }

  private static double ratioOr(double fallback, String from, String to) {
    double ratio = Units.ratio(from, to);
    return Double.isNaN(ratio) ? fallback : ratio;
  }

  /** Whether {@link #assumptions} says what unit the table was taken to be in. */
  public static boolean assumesUnit(ImagePlus image, String unit) {
    return !unitAssumptions(image, unit).isEmpty();
  }

  /** What had to be assumed to place a table's points on the image, and how to change it. */
  public static List<String> assumptions(ImagePlus image, String unit) {
    List<String> notes = unitAssumptions(image, unit);
    if (Calibrations.isMeasuredUpsideDown(image)) {
      notes.add(
          "Invert Y is on in Set Measurements, but y was taken to run down "
              + image.getTitle()
              + " as usual. If the table was measured with Invert Y, measure it again without.");
    }
    return notes;
  }

  private static List<String> unitAssumptions(ImagePlus image, String unit) {
    Calibration calibration = image.getCalibration();
    String title = image.getTitle();
    String own = Units.symbol(calibration.getXUnit());
    boolean resized = calibration.pixelWidth != 1 || calibration.pixelHeight != 1;
    List<String> notes = new ArrayList<>();
    if (countsRawPixels(image, unit)) {
      notes.add(
          "The table is in pixels, and they were taken to be the pixels of "
              + title
              + ". If they are a camera's, give their size, as in unit=130nm.");
    } else if (resized && Calibrations.isPixel(own)) {
      String size = Decimals.plain(calibration.pixelWidth);
      notes.add(
          String.format(
              "A pixel of %s is %s px wide, and the table was taken to be in those px. If it counts"
                  + " that image's own pixels, set unit=%2$spx.",
              title, size));
    } else if (resized && unit.isEmpty()) {
      notes.add(
          String.format(
              "The table has no unit, so it was taken to be in %s, as %s is. If it counts that"
                  + " image's pixels, as Find Maxima's list does, set unit=pixel.",
              own, title));
    }
    return notes;
  }

  /** Whether nearly all the points lie on the image, and spread over a fair part of it. */
  public static boolean belongsTo(ImagePlus image, PointSet points) {
    Calibration calibration = image.getCalibration();
    double[] x = core(sample(points, 0));
    double[] y = core(sample(points, 1));
    double left = calibration.getRawX(x[0]) / image.getWidth();
    double right = calibration.getRawX(x[1]) / image.getWidth();
    double top = Calibrations.rawY(calibration, y[0], image.getHeight()) / image.getHeight();
    double bottom = Calibrations.rawY(calibration, y[1], image.getHeight()) / image.getHeight();
    boolean inside =
        Arrays.stream(new double[] {left, right, top, bottom}).allMatch(e -> e >= 0 && e <= 1);
    return inside && Math.max(Math.abs(right - left), Math.abs(bottom - top)) >= LEAST_SPAN;
  }

  /** How many points lie off the image, seen along z. */
  public static long countOutside(ImagePlus image, PointSet points) {
    return IntStream.range(0, points.size()).filter(p -> pixel(image, points, p) < 0).count();
  }

  /** A calibrated 8-bit picture of the points seen along z, framed to hold the queries too. */
  public static ImagePlus render(String title, PointSet points, PointSet queries, String unit) {
    double[] x = frame(points, queries, 0);
    double[] y = frame(points, queries, 1);
    double span = Math.max(x[1] - x[0], y[1] - y[0]);
    double size = (span > 0 ? span : 1) * (1 + 2 * MARGIN) / LONGER_SIDE;
    int margins = (int) (2 * MARGIN / (1 + 2 * MARGIN) * LONGER_SIDE) + 1;
    int width = Math.max(SHORTEST_SIDE, (int) ((x[1] - x[0]) / size) + margins);
    int height = Math.max(SHORTEST_SIDE, (int) ((y[1] - y[0]) / size) + margins);
    ByteProcessor gray = new ByteProcessor(width, height);
    ImagePlus picture = new ImagePlus(title, gray);
    Calibration calibration = new Calibration();
    calibration.pixelWidth = size;
    calibration.pixelHeight = size;
    calibration.xOrigin = 0.5 * (width - (x[0] + x[1]) / size);
    calibration.yOrigin = 0.5 * (height - (y[0] + y[1]) / size);
    calibration.setUnit(Calibrations.unitName(unit, true));
    Calibrations.assign(picture, calibration);
    int[] counts = new int[width * height];
    for (int point = 0; point < points.size(); point++) {
      int pixel = pixel(picture, points, point);
      if (pixel >= 0) {
        counts[pixel]++;
      }
    }
    int most = IntStream.of(counts).max().orElse(0);
    double step = (255 - FAINTEST) / StrictMath.log(Math.max(2, most));
    for (int i = 0; i < counts.length; i++) {
      gray.set(i, counts[i] == 0 ? 0 : FAINTEST + (int) (step * StrictMath.log(counts[i])));
    }
    return picture;
  }

  /** The index of the pixel that holds a point, or -1. */
  private static int pixel(ImagePlus image, PointSet points, int point) {
    int width = image.getWidth();
    int height = image.getHeight();
    double x = image.getCalibration().getRawX(points.get(point, 0));
    double y = Calibrations.rawY(image.getCalibration(), points.get(point, 1), height);
    return x >= 0 && x < width && y >= 0 && y < height ? ((int) y) * width + (int) x : -1;
  }

  /** The range of an axis, without outliers that would shrink the rest to a speck. */
  private static double[] frame(PointSet points, PointSet queries, int axis) {
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (PointSet set : Arrays.asList(points, queries)) {
      double[] core = core(sample(set, axis));
      double reach = 0.5 * (core[1] - core[0]);
      for (int point = 0; point < set.size(); point++) {
        double value = set.get(point, axis);
        if (value >= core[0] - reach && value <= core[1] + reach) {
          range[0] = Math.min(range[0], value);
          range[1] = Math.max(range[1], value);
        }
      }
    }
    return range;
  }

  private static double[] sample(PointSet points, int axis) {
    int count = Math.min(points.size(), MOST_SAMPLED);
    return IntStream.range(0, count)
        .mapToDouble(i -> points.get((int) ((long) i * points.size() / count), axis))
        .sorted()
        .toArray();
  }

  private static double[] core(double[] sorted) {
    int tail = (int) (TAIL * sorted.length);
    return new double[] {sorted[tail], sorted[sorted.length - 1 - tail]};
  }
}
