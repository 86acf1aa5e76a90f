package covtree.demo;

import covtree.table.Table;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** One field of curved filaments, as an image and as a table of blinking molecules. */
final class Filaments {
  private static final int SIDE = 384;
  private static final double PIXEL_NM = 20;
  private static final double STEP_PIXELS = 0.5;
  private static final int FILAMENTS = 13;
  private static final int LOCALISATIONS = 10_000;
  private static final int FRAMES = 4000;
  private static final double BACKGROUND_SHARE = 0.06;
  private static final double LABEL_SPREAD_NM = 14;
  private static final double CHANCE_TO_STAY_ON = 0.3;

  private final Random random = new Random(7);
  private final List<double[]> path = new ArrayList<>();

  /** Grows each filament both ways from a seed, fanning out from beyond one corner. */
  Filaments() {
    for (int filament = 0; filament < FILAMENTS; filament++) {
      double x = SIDE * (0.1 + 0.8 * random.nextDouble());
      double y = SIDE * (0.1 + 0.8 * random.nextDouble());
      double across = filament % 4 == 3 ? Math.PI / 2 : 0;
      double heading =
          StrictMath.atan2(y - 1.2 * SIDE, x + 0.2 * SIDE) + across + 0.3 * random.nextGaussian();
      double bend = 0.002 * random.nextGaussian();
      grow(x, y, heading, bend);
      grow(x, y, heading + Math.PI, -bend);
    }
  }

  private void grow(double startX, double startY, double startHeading, double startBend) {
    double x = startX;
    double y = startY;
    double heading = startHeading;
    double bend = startBend;
    for (int step = 0; step < 2 * SIDE && inside(x, y, SIDE); step++) {
      path.add(new double[] {x, y});
      bend = 0.99 * bend + 0.0004 * random.nextGaussian();
      heading += bend;
      x += STEP_PIXELS * StrictMath.cos(heading);
      y += STEP_PIXELS * StrictMath.sin(heading);
    }
  }

  private static boolean inside(double x, double y, double side) {
    return x >= 0 && y >= 0 && x < side && y < side;
  }

  ImagePlus image() {
    SimulatedCamera field = new SimulatedCamera(SIDE, 1);
    for (double[] place : path) {
      field.addSpot(place[0], place[1], 1.4, 110);
    }
    ImagePlus image = field.record(16, 10, PIXEL_NM, "nm", random);
    image.setDisplayRange(0, 1200);
    return image;
  }

  /** Rows in order of frame. A molecule may stay on for a few frames, and is found in each. */
  Table localisations() {
    double side = SIDE * PIXEL_NM;
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < LOCALISATIONS) {
      double[] molecule = molecule();
      int frame = 1 + random.nextInt(FRAMES);
      do {
        double photons = Math.rint(900 * StrictMath.exp(0.5 * random.nextGaussian()));
        double precision = 400 / Math.sqrt(photons);
        double x = Math.rint(10 * (molecule[0] + precision * random.nextGaussian())) / 10;
        double y = Math.rint(10 * (molecule[1] + precision * random.nextGaussian())) / 10;
        if (inside(x, y, side) && rows.size() < LOCALISATIONS) {
          rows.add(new double[] {frame, x, y, photons});
        }
      } while (++frame <= FRAMES && random.nextDouble() < CHANCE_TO_STAY_ON);
    }
    rows.sort(Comparator.comparingDouble(row -> row[0]));
    return new Table(rows.size())
        .addNumbers("frame", row -> rows.get(row)[0])
        .addNumbers("x [nm]", row -> rows.get(row)[1])
        .addNumbers("y [nm]", row -> rows.get(row)[2])
        .addNumbers("intensity [photon]", row -> rows.get(row)[3]);
  }

  private double[] molecule() {
    boolean stray = random.nextDouble() < BACKGROUND_SHARE;
    double[] anchor = path.get(random.nextInt(path.size()));
    double[] molecule = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      double pixels = stray ? SIDE * random.nextDouble() : anchor[axis];
      molecule[axis] = PIXEL_NM * pixels + LABEL_SPREAD_NM * random.nextGaussian();
    }
    return molecule;
  }
}
