package covtree.link;

import covtree.geometry.PointSet;
import covtree.task.Progress;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Localizations of molecules whose true places are known. */
final class SimulatedMovie {
  static final Workers WORKERS = new Workers(2, Progress.SILENT);

  /** The axial error is this many times the lateral one. */
  static final double AXIAL = 2.5;

  record Row(int molecule, double[] truth, double[] seen, double frame, double precision) {}

  final List<Row> rows = new ArrayList<>();
  final Random random;
  private final int dimensions;
  private int molecules;

  SimulatedMovie(int dimensions, long seed) {
    this.dimensions = dimensions;
    random = new Random(seed);
  }

  /** Molecules in a square, which shine for 2.5 frames on average, with errors of about 10. */
  SimulatedMovie blinking(int count, double side, int frames, double darkShare) {
    for (int i = 0; i < count; i++) {
      double[] truth = random.doubles(dimensions, 0, side).toArray();
      int frame = random.nextInt(frames);
      double brightness = Math.exp(0.4 * random.nextGaussian());
      molecules++;
      do {
        double precision = 10 * brightness * Math.exp(0.2 * random.nextGaussian());
        add(truth, frame, precision, random.doubles(3).map(u -> random.nextGaussian()).toArray());
        frame += random.nextDouble() < darkShare ? 2 : 1;
      } while (random.nextDouble() < 0.6);
    }
    return this;
  }

  /** One molecule whose consecutive errors have that correlation. */
  SimulatedMovie steady(double[] truth, int first, int length, double precision, double memory) {
    molecules++;
    double[] errors = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
    for (int i = 0; i < length; i++) {
      add(truth, first + i, precision, errors);
      for (int axis = 0; axis < errors.length; axis++) {
        errors[axis] =
            memory * errors[axis] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      }
    }
    return this;
  }

  private void add(double[] truth, int frame, double precision, double[] errors) {
    double[] seen = truth.clone();
    for (int axis = 0; axis < dimensions; axis++) {
      seen[axis] += precision * (axis == 2 ? AXIAL : 1) * errors[axis];
    }
    rows.add(new Row(molecules - 1, truth, seen, frame, precision));
  }

  double[] column(ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }

  Localizations positions() {
    double[] coordinates = new double[rows.size() * dimensions];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = rows.get(i / dimensions).seen[i % dimensions];
    }
    return new Localizations(new PointSet(dimensions, coordinates));
  }

  Localizations withFrames() {
    return positions().frames(column(Row::frame));
  }

  /** With the true precisions, multiplied by these factors. */
  Localizations stating(double lateral, double axial) {
    double[] across = column(row -> lateral * row.precision);
    return dimensions == 2
        ? withFrames().precisions(across, across)
        : withFrames().precisions(across, across, column(row -> axial * AXIAL * row.precision));
  }

  int[] molecules() {
    return rows.stream().mapToInt(Row::molecule).toArray();
  }

  /** The share of links that join two molecules. */
  double falseLinks(Emissions emissions) {
    int wrong = 0;
    for (int row = 0; row < rows.size(); row++) {
      int next = emissions.nextRow(row);
      wrong += next >= 0 && rows.get(next).molecule != rows.get(row).molecule ? 1 : 0;
    }
    return wrong / (double) (rows.size() - emissions.size());
  }

  /** The root mean square of the true errors over the stated precisions: 1 if those are honest. */
  double errorOverPrecision(Emissions emissions, int axis) {
    double sum = 0;
    for (int i = 0; i < emissions.size(); i++) {
      double error = emissions.points().get(i, axis) - rows.get(emissions.firstRow(i)).truth[axis];
      sum += Math.pow(error / emissions.precisions()[i * dimensions + axis], 2);
    }
    return Math.sqrt(sum / emissions.size());
  }
}
