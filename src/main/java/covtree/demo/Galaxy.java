package covtree.demo;

import ij.ImagePlus;
import java.util.Random;

/** A tilted two-armed spiral with star-forming knots, a companion and foreground stars. */
final class Galaxy {
  private static final int SIDE = 384;
  private static final double CENTRE = SIDE / 2.0;
  private static final double WINDING = 0.29; // the tangent of the arms' pitch angle
  private static final double FLATTENING = 0.8;
  private static final double TILT_COS = 0.8;
  private static final double TILT_SIN = -0.6;

  private Galaxy() {}

  static ImagePlus image() {
    Random random = new Random(51);
    SimulatedCamera sky = new SimulatedCamera(SIDE, 1);
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        sky.add(x, y, 0, disc(x + 0.5 - CENTRE, y + 0.5 - CENTRE));
      }
    }
    for (int knot = 0; knot < 520; knot++) {
      double radius = 24 + 175 * StrictMath.pow(random.nextDouble(), 1.3);
      double angle = armAngle(radius) + Math.PI * (knot % 2) + 0.15 * random.nextGaussian();
      double u = radius * StrictMath.cos(angle);
      double v = radius * StrictMath.sin(angle) * FLATTENING;
      double x = CENTRE + TILT_COS * u - TILT_SIN * v;
      double y = CENTRE + TILT_SIN * u + TILT_COS * v;
      double peak = 520 * StrictMath.exp(0.6 * random.nextGaussian() - radius / 130);
      sky.addSpot(x, y, 0.9 + 1.6 * random.nextDouble(), peak);
    }
    sky.addSpot(326, 322, 13, 420);
    sky.addSpot(326, 322, 4.5, 1300);
    for (int star = 0; star < 36; star++) {
      double x = SIDE * random.nextDouble();
      double y = SIDE * random.nextDouble();
      sky.addSpot(x, y, 1.1, 700 * StrictMath.exp(0.7 * random.nextGaussian()));
    }
    ImagePlus image = sky.record(16, 12, 0.5, "arcsec", random);
    image.setDisplayRange(0, 2000);
    return image;
  }

  private static double disc(double x, double y) {
    double u = TILT_COS * x + TILT_SIN * y;
    double v = (TILT_COS * y - TILT_SIN * x) / FLATTENING;
    double radius = Math.sqrt(u * u + v * v);
    double phase = 2 * (StrictMath.atan2(v, u) - armAngle(radius));
    double arms = StrictMath.exp(1.9 * (StrictMath.cos(phase) - 1));
    double dust = StrictMath.exp(28 * (StrictMath.cos(phase - 0.6) - 1));
    double outsideBulge = 1 - SimulatedCamera.bell(radius / 16);
    double fading = StrictMath.exp(-radius / 85 - StrictMath.pow(radius / 190, 6));
    double stars = fading * (620 + 1400 * arms * outsideBulge) * (1 - 0.6 * dust * outsideBulge);
    return stars + 2800 * StrictMath.exp(-radius / 12);
  }

  private static double armAngle(double radius) {
    return StrictMath.log(radius / 20) / WINDING;
  }
}
