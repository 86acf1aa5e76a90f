package covtree.imagej;

import covtree.table.Units;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.measure.Measurements;
import ij.plugin.filter.Analyzer;

/**
 * Reads and sets calibrations so that two of ImageJ's global options cannot change a result.
 *
 * <p>With Set Scale's Global, every image answers with the global scale in place of its own. An
 * input is read with the scale that ImageJ shows for it, but an output must keep the one it was
 * given. With Set Measurements' Invert Y, {@link Calibration#getY(double, int)} and its inverse
 * mirror every image. The methods here mirror only an image whose own calibration says so.
 */
public final class Calibrations {
  private Calibrations() {}

  /** Gives a new image a copy of a calibration, which no global scale will replace. */
  public static void assign(ImagePlus image, Calibration calibration) {
    image.setCalibration(calibration);
    // An image with no scale has none to lose, and may take a global one that is set later.
    image.setIgnoreGlobalCalibration(
        calibration.scaled()
            || calibration.scaledOrOffset()
            || ImagePlus.getStaticGlobalCalibration() != null);
  }

  /** The calibrated y of a raw one, in an image of that height. */
  public static double y(Calibration calibration, double rawY, int height) {
    return calibration.getInvertY()
        ? (invertedOrigin(calibration, height) - rawY) * calibration.pixelHeight
        : calibration.getY(rawY);
  }

  /** The raw y of a calibrated one, in an image of that height. */
  public static double rawY(Calibration calibration, double y, int height) {
    return calibration.getInvertY()
        ? invertedOrigin(calibration, height) - y / calibration.pixelHeight
        : calibration.getRawY(y);
  }

  /** ImageJ counts an inverted y from the last row, unless the image has an origin. */
  private static double invertedOrigin(Calibration calibration, int height) {
    return calibration.yOrigin != 0 ? calibration.yOrigin : height - 1;
  }

  /** Whether ImageJ's own measurements of this image are mirrored, while CovTree's are not. */
  public static boolean isMeasuredUpsideDown(ImagePlus image) {
    return (Analyzer.getMeasurements() & Measurements.INVERT_Y) != 0
        && !image.getCalibration().getInvertY();
  }

  /** Whether the unit is a pixel, however it is spelled. */
  public static boolean isPixel(String unit) {
    return Units.symbol(unit).equals("pixel");
  }

  /**
   * What to call the unit of a new image's calibration. ImageJ takes an image in "pixel" to have no
   * scale, so pixels of any other size go by another name.
   *
   * @param unit the unit of the coordinates; empty if unknown
   */
  public static String unitName(String unit, boolean scaled) {
    if (!unit.isEmpty() && !isPixel(unit)) {
      return unit;
    }
    return !scaled ? "pixel" : unit.isEmpty() ? "unit" : "px";
  }
}
