package covtree.demo;

import ij.ImagePlus;
import java.util.Random;

/** A dividing cell as a z-stack: a tilted spindle, its two poles, and chromosomes between them. */
final class DividingCell {
  private static final int SIDE = 96;
  private static final int DEPTH = 24;
  private static final double PIXEL_MICRONS = 0.2;
  private static final double SLICE_MICRONS = 0.5;
  private static final double HALF_LENGTH = 6.5;
  private static final int FIBRES = 12;

  private final SimulatedCamera volume = new SimulatedCamera(SIDE, DEPTH);

  private DividingCell() {}

  static ImagePlus image() {
    Random random = new Random(3);
    DividingCell cell = new DividingCell();
    for (int fibre = 0; fibre < FIBRES; fibre++) {
      double around = 2 * Math.PI * (fibre + 0.5 * random.nextDouble()) / FIBRES;
      double bulge = fibre % 3 == 0 ? 1.7 : 4;
      for (int step = -80; step <= 80; step++) {
        double share = step / 80.0;
        cell.glow(HALF_LENGTH * share, bulge * (1 - share * share), around, 0.22, 9);
      }
      cell.glow(0.3 * random.nextGaussian(), bulge, around, 0.55, 110);
    }
    cell.glow(-HALF_LENGTH, 0, 0, 0.5, 10);
    cell.glow(HALF_LENGTH, 0, 0, 0.5, 10);
    ImagePlus image = cell.volume.record(8, 0.2, PIXEL_MICRONS, "micron", random);
    image.getCalibration().pixelDepth = SLICE_MICRONS;
    image.setSlice(DEPTH / 2);
    return image;
  }

  /** Adds a spot at cylindrical coordinates about the spindle's axis, in microns. */
  private void glow(double along, double radius, double around, double sigma, double peak) {
    double across = radius * StrictMath.cos(around);
    double x = SIDE / 2.0 + (0.8 * along + 0.6 * across) / PIXEL_MICRONS;
    double y = SIDE / 2.0 + (0.8 * across - 0.6 * along) / PIXEL_MICRONS;
    double z = DEPTH / 2.0 + (radius * StrictMath.sin(around) + 0.15 * along) / SLICE_MICRONS;
    volume.addSpot(x, y, z, sigma / PIXEL_MICRONS, (sigma + 0.2) / SLICE_MICRONS, peak);
  }
}
