package covtree.demo;

import covtree.imagej.Calibrations;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.util.Random;

/** Light gathered on a grid of voxels, and the noisy image that a camera makes of it. */
final class SimulatedCamera {
  private static final double SPOT_REACH = 3.5;

  private final int side;
  private final int depth;
  private final double[] light;

  SimulatedCamera(int side, int depth) {
    this.side = side;
    this.depth = depth;
    this.light = new double[side * side * depth];
  }

  void add(int x, int y, int z, double photons) {
    light[(z * side + y) * side + x] += photons;
  }

  /** Adds a Gaussian spot to a single plane. */
  void addSpot(double x, double y, double sigma, double peak) {
    addSpot(x, y, 0.5, sigma, 1, peak);
  }

  /** Adds a Gaussian spot. Positions and widths are in voxels, whose centers are at halves. */
  void addSpot(double x, double y, double z, double sigma, double sigmaZ, double peak) {
    double[] alongX = profile(x, sigma, side);
    double[] alongY = profile(y, sigma, side);
    double[] alongZ = profile(z, sigmaZ, depth);
    for (int k = 0; k < alongZ.length; k++) {
      for (int j = 0; j < alongY.length; j++) {
        for (int i = 0; i < alongX.length; i++) {
          double photons = peak * alongX[i] * alongY[j] * alongZ[k];
          add(first(x, sigma) + i, first(y, sigma) + j, first(z, sigmaZ) + k, photons);
        }
      }
    }
  }

  private static int first(double centre, double sigma) {
    return Math.max(0, (int) (centre - SPOT_REACH * sigma));
  }

  private static double[] profile(double centre, double sigma, int size) {
    int first = first(centre, sigma);
    int end = Math.min(size, (int) Math.ceil(centre + SPOT_REACH * sigma));
    double[] profile = new double[Math.max(0, end - first)];
    for (int i = 0; i < profile.length; i++) {
      profile[i] = bell((first + i + 0.5 - centre) / sigma);
    }
    return profile;
  }

  static double bell(double sigmas) {
    return StrictMath.exp(-0.5 * sigmas * sigmas);
  }

  /** The light and a flat background, with shot noise, as a calibrated image of 8 or 16 bits. */
  ImagePlus record(int bits, double background, double pixelSize, String unit, Random random) {
    ImageStack stack = ImageStack.create(side, side, depth, bits);
    for (int z = 0; z < depth; z++) {
      ImageProcessor plane = stack.getProcessor(z + 1);
      for (int i = 0; i < side * side; i++) {
        double photons = background + light[z * side * side + i];
        long counted = Math.round(photons + Math.sqrt(photons) * random.nextGaussian());
        plane.set(i, (int) Math.max(0, Math.min((1 << bits) - 1, counted)));
      }
    }
    ImagePlus image = new ImagePlus("", stack);
    Calibration calibration = new Calibration();
    calibration.pixelWidth = pixelSize;
    calibration.pixelHeight = pixelSize;
    calibration.setUnit(unit);
    Calibrations.assign(image, calibration);
    return image;
  }
}
