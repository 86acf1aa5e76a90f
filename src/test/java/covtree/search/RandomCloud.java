package covtree.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Awkward point sets, and brute force over them. */
record RandomCloud(int dimensions, double[] coordinates) {
  /** How the points are laid out. */
  enum Kind {
    UNIFORM,
    LATTICE,
    FEW_POSITIONS,
    ONE_POSITION,
    LINE,
    PLANE,
    CURVE,
    SPARSE,
    MANY_SCALES
  }

  static RandomCloud of(Kind kind, int d, int size, double origin, Random random) {
    double[] basis = random.ints(5L * d, -3, 4).asDoubleStream().toArray();
    double[] c = new double[size * d];
    for (int p = 0; p < size; p++) {
      int s = random.nextInt(300);
      double t = random.nextGaussian() * 50;
      for (int i = 0; i < d; i++) {
        c[p * d + i] =
            origin
                + switch (kind) {
                  case UNIFORM -> random.nextDouble();
                  case LATTICE -> random.nextInt(d > 3 ? 2 : 9);
                  case FEW_POSITIONS -> basis[s % 5 * d + i];
                  case ONE_POSITION -> 0.1;
                  case LINE -> s * basis[i];
                  case PLANE -> s * basis[i] + t * basis[d + i];
                  case CURVE -> Math.sin(t / 50 * (i + 1));
                  case SPARSE -> s == 0 && i == d - 1 - p % 2 ? t : 0;
                  case MANY_SCALES -> random.nextGaussian() * Math.pow(10, s % 24 - 12);
                };
      }
    }
    return new RandomCloud(d, c);
  }

  int size() {
    return coordinates.length / dimensions;
  }

  double[] point(int index) {
    return Arrays.copyOfRange(coordinates, index * dimensions, (index + 1) * dimensions);
  }

  /** One of the points, a place halfway between lattice points, or one well outside. */
  double[] query(Random random) {
    double[] query = point(random.nextInt(size()));
    int kind = random.nextInt(4);
    for (int i = 0; i < dimensions; i++) {
      query[i] += new double[] {0, 0.5, random.nextGaussian() / 9, random.nextInt(999)}[kind];
    }
    return query;
  }

  double squareDistance(int index, double[] query) {
    double sum = 0;
    for (int i = 0; i < dimensions; i++) {
      double offset = coordinates[index * dimensions + i] - query[i];
      sum += offset * offset;
    }
    return sum;
  }

  /** The k nearest indices, with ties in order of index. */
  int[] nearest(int k, IntToDoubleFunction distance) {
    double[] distances = IntStream.range(0, size()).mapToDouble(distance).toArray();
    return IntStream.range(0, size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> distances[i]))
        .limit(k)
        .mapToInt(i -> i)
        .toArray();
  }

  /** A covariance along random axes, whose longest is {@code ratio} times its shortest. */
  static double[] covariance(int d, double ratio, Random random) {
    double[] mirror = random.doubles(d, -1, 1).toArray();
    double norm = Arrays.stream(mirror).map(x -> x * x).sum();
    double[] tensor = new double[d * d];
    for (int axis = 0; axis < d; axis++) {
      double variance = Math.pow(ratio, 2.0 * axis / Math.max(1, d - 1));
      double[] u = new double[d];
      for (int i = 0; i < d; i++) {
        u[i] = (i == axis ? 1 : 0) - 2 * mirror[axis] * mirror[i] / norm;
      }
      for (int i = 0; i < d * d; i++) {
        tensor[i] += variance * (u[i / d] * u[i % d]);
      }
    }
    return tensor;
  }
}
