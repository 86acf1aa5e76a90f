package covtree.imagej.window;

import covtree.imagej.Calibrations;
import covtree.imagej.io.FitsHeader;
import covtree.sky.SkyMapping;
import covtree.sky.SkyProjection;
import covtree.table.PointTable;
import covtree.table.Units;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Images that say where they lie on the sky: FITS images, and densities of projected points. */
public final class SkyImages {
  private SkyImages() {}

  /**
   * The sky mapping of ImageJ's pixel coordinates, from the FITS cards in the image's info. Null if
   * there are none, or the image has been cropped or resized since.
   */
  static @Nullable SkyMapping mapping(ImagePlus image) {
    Map<String, String> cards = FitsHeader.parse(String.valueOf(image.getInfoProperty()));
    String prefix = cards.containsKey("ZIMAGE") ? "Z" : "";
    boolean sameSize =
        Integer.toString(image.getWidth()).equals(cards.get(prefix + "NAXIS1"))
            && Integer.toString(image.getHeight()).equals(cards.get(prefix + "NAXIS2"));
    SkyMapping fits = sameSize ? SkyMapping.ofImage(cards) : null;
    // FITS counts from 1 at the center of the bottom left pixel.
    return fits == null
        ? null
        : fits.inPlane(new double[] {0.5, image.getHeight() + 0.5}, new double[] {1, -1});
  }

  /** The points in an image's calibrated coordinates, if both are on the sky; else null. */
  public static @Nullable PointTable placeOn(
      @Nullable ImagePlus image, PointTable table, Consumer<String> notes) {
    SkyMapping points = SkyMapping.of(table);
    SkyMapping pixels = points == null || image == null ? null : mapping(image);
    if (points == null || pixels == null || image == null) {
      return null;
    }
    pixels.requireFrameOf(points, image.getTitle());
    notes.accept("Placed the points on " + image.getTitle() + " by its sky coordinates.");
    Calibration calibration = image.getCalibration();
    if (!(Units.ratio(calibration.getXUnit(), "deg") > 0)) {
      return SkyProjection.onto(pixels, "pixel", table);
    }
    double ratio = Units.ratio(table.unit(), calibration.getXUnit());
    double scale = ratio > 0 ? ratio : 1;
    double firstRow = Calibrations.rawY(calibration, 0, image.getHeight());
    double[] origin = {calibration.getRawX(0), firstRow};
    double[] step = {
      scale / calibration.pixelWidth,
      scale / calibration.pixelHeight * (calibration.getInvertY() ? -1 : 1)
    };
    String unit = ratio > 0 ? table.unit() : Units.symbol(calibration.getXUnit());
    return SkyProjection.onto(pixels.inPlane(origin, step), unit, table);
  }
}
