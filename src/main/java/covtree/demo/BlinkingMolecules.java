package covtree.demo;

import covtree.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * A table of blinking molecules on structures that are finer than its errors: thin filaments, two
 * of which run side by side, and rings of eight spots like nuclear pores. All lengths are in nm.
 */
final class BlinkingMolecules {
  static final int SIDE = 1200;

  private static final int MOLECULES = 5000;
  private static final int FRAMES = 10_000;
  private static final double CHANCE_TO_STAY_ON = 0.6;
  private static final double CHANCE_OF_A_DARK_FRAME = 0.05;
  private static final double BACKGROUND_SHARE = 0.03;
  private static final double RING_SHARE = 0.4;
  private static final double RING_RADIUS = 53;
  private static final int RING_SPOTS = 8;

  /** The deviation of a label from its structure. A filament is 11.8 nm wide at half height. */
  private static final double LABEL_SPREAD = 5;

  /** The true error over the stated one. Fitting programs are often this optimistic. */
  private static final double OPTIMISM = 1.25;

  /** Quadratic Bezier curves, as x and y of the start, the control point and the end. */
  private static final double[][] FILAMENTS = {
    {0, 250, 600, 130, 1200, 130},
    {0, 265, 600, 175, 1200, 200},
    {0, 520, 500, 620, 1200, 380},
    {330, 0, 520, 500, 130, 1200}
  };

  private static final double[][] RING_CENTERS = {
    {560, 740},
    {800, 690},
    {1040, 650},
    {480, 1010},
    {730, 940},
    {1010, 900},
    {880, 1100},
    {140, 760}
  };

  private final Random random = new Random(11);

  /** Rows in order of frame, with ThunderSTORM's headings. */
  Table localizations() {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < MOLECULES; i++) {
      double[] molecule = molecule();
      double brightness = 900 * StrictMath.exp(0.5 * random.nextGaussian());
      int frame = 1 + random.nextInt(FRAMES);
      do {
        double photons = Math.rint(brightness * StrictMath.exp(0.5 * random.nextGaussian()));
        double error = 450 / Math.sqrt(photons);
        double x = rounded(molecule[0] + error * random.nextGaussian());
        double y = rounded(molecule[1] + error * random.nextGaussian());
        if (Math.min(x, y) > 0 && Math.max(x, y) < SIDE) {
          rows.add(new double[] {frame, x, y, rounded(error / OPTIMISM), photons});
        }
        frame += random.nextDouble() < CHANCE_OF_A_DARK_FRAME ? 2 : 1;
      } while (frame <= FRAMES && random.nextDouble() < CHANCE_TO_STAY_ON);
    }
    rows.sort(Comparator.comparingDouble(row -> row[0]));
    return new Table(rows.size())
        .addNumbers("frame", row -> rows.get(row)[0])
        .addNumbers("x [nm]", row -> rows.get(row)[1])
        .addNumbers("y [nm]", row -> rows.get(row)[2])
        .addNumbers("uncertainty [nm]", row -> rows.get(row)[3])
        .addNumbers("intensity [photon]", row -> rows.get(row)[4]);
  }

  private static double rounded(double length) {
    return Math.rint(10 * length) / 10;
  }

  /** The true place of one more molecule. */
  double[] molecule() {
    double kind = random.nextDouble();
    double[] place =
        kind < BACKGROUND_SHARE
            ? new double[] {SIDE * random.nextDouble(), SIDE * random.nextDouble()}
            : kind < BACKGROUND_SHARE + RING_SHARE ? onRing() : onFilament();
    place[0] += LABEL_SPREAD * random.nextGaussian();
    place[1] += LABEL_SPREAD * random.nextGaussian();
    return place;
  }

  private double[] onRing() {
    int ring = random.nextInt(RING_CENTERS.length);
    double angle = ring + 2 * Math.PI * random.nextInt(RING_SPOTS) / RING_SPOTS;
    return new double[] {
      RING_CENTERS[ring][0] + RING_RADIUS * StrictMath.cos(angle),
      RING_CENTERS[ring][1] + RING_RADIUS * StrictMath.sin(angle)
    };
  }

  private double[] onFilament() {
    double[] curve = FILAMENTS[random.nextInt(FILAMENTS.length)];
    double t = random.nextDouble();
    double[] place = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      place[axis] =
          (1 - t) * (1 - t) * curve[axis]
              + 2 * t * (1 - t) * curve[2 + axis]
              + t * t * curve[4 + axis];
    }
    return place;
  }
}
