package covtree.benchmark;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** The point sets of the search benchmarks. Queries are further points of the same scene. */
public enum Scene {
  /** Sixty curves in a 2048 x 2048 field, blurred by 1.5, with one point in twenty anywhere. */
  FILAMENTS(2, 1_000_000) {
    @Override
    void draw(Random random, double[] point) {
      if (random.nextInt(20) == 0) {
        point[0] = 2048 * random.nextDouble();
        point[1] = 2048 * random.nextDouble();
        return;
      }
      int at = 6 * random.nextInt(60);
      double t = random.nextDouble();
      for (int i = 0; i < 2; i++, at += 3) {
        double curve =
            (1 - t) * (1 - t) * FIXED[at] + 2 * t * (1 - t) * FIXED[at + 1] + t * t * FIXED[at + 2];
        point[i] = 2048 * curve + 1.5 * random.nextGaussian();
      }
    }
  },

  /** The unit cube. */
  UNIFORM(3, 1_000_000) {
    @Override
    void draw(Random random, double[] point) {
      for (int i = 0; i < 3; i++) {
        point[i] = random.nextDouble();
      }
    }
  },

  /** A wavy unit sheet in 3D, rotated into 16D, with noise of 0.001 in every dimension. */
  SHEET(16, 200_000) {
    @Override
    void draw(Random random, double[] point) {
      double u = random.nextDouble();
      double v = random.nextDouble();
      double w = 0.2 * StrictMath.sin(6 * u) * StrictMath.cos(5 * v);
      for (int i = 0; i < 16; i++) {
        point[i] = u * BASIS[0][i] + v * BASIS[1][i] + w * BASIS[2][i];
        point[i] += 0.001 * random.nextGaussian();
      }
    }
  },

  /** Half the points at one position, and the rest on a 30 x 30 lattice. */
  REPEATS(2, 1_000_000) {
    @Override
    void draw(Random random, double[] point) {
      boolean heap = random.nextBoolean();
      point[0] = heap ? 7 : random.nextInt(30);
      point[1] = heap ? 7 : random.nextInt(30);
    }
  };

  /** Enough that their leaves do not stay in the processor's cache. */
  static final int QUERIES = 100_000;

  private static final double[] FIXED = new Random(0).doubles(360).toArray();
  private static final double[][] BASIS = orthonormal(3, 16, new Random(0));

  final int dimensions;
  final int size;

  Scene(int dimensions, int size) {
    this.dimensions = dimensions;
    this.size = size;
  }

  abstract void draw(Random random, double[] point);

  /** Interleaved coordinates, in random order. */
  double[] points(int count) {
    double[] coordinates = new double[count * dimensions];
    double[] point = new double[dimensions];
    Random random = new Random(1);
    for (int p = 0; p < count; p++) {
      draw(random, point);
      System.arraycopy(point, 0, coordinates, p * dimensions, dimensions);
    }
    return coordinates;
  }

  double[][] queries() {
    double[][] queries = new double[QUERIES][dimensions];
    Random random = new Random(2);
    for (double[] query : queries) {
      draw(random, query);
    }
    return queries;
  }

  /** As many queries, drawn at random from the points themselves. */
  double[][] ownPoints(double[] coordinates) {
    return new Random(2)
        .ints(QUERIES, 0, coordinates.length / dimensions)
        .mapToObj(p -> Arrays.copyOfRange(coordinates, p * dimensions, (p + 1) * dimensions))
        .toArray(double[][]::new);
  }

  /** A covariance along random axes of the given lengths. */
  double[] covariance(IntToDoubleFunction lengths, Random random) {
    double[][] axes = orthonormal(dimensions, dimensions, random);
    double[] tensor = new double[dimensions * dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      double variance = Math.pow(lengths.applyAsDouble(axis), 2);
      for (int i = 0; i < tensor.length; i++) {
        tensor[i] += variance * (axes[axis][i / dimensions] * axes[axis][i % dimensions]);
      }
    }
    return tensor;
  }

  private static double[][] orthonormal(int count, int dimensions, Random random) {
    double[][] vectors = new double[count][dimensions];
    for (int n = 0; n < count; n++) {
      double[] vector = vectors[n];
      for (int i = 0; i < dimensions; i++) {
        vector[i] = random.nextGaussian();
      }
      for (int earlier = 0; earlier < n; earlier++) {
        double overlap = dot(vector, vectors[earlier]);
        for (int i = 0; i < dimensions; i++) {
          vector[i] -= overlap * vectors[earlier][i];
        }
      }
      double length = Math.sqrt(dot(vector, vector));
      for (int i = 0; i < dimensions; i++) {
        vector[i] /= length;
      }
    }
    return vectors;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
