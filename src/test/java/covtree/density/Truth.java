package covtree.density;

import covtree.density.DensitySettings.Method;
import covtree.density.points.PointData;
import covtree.density.render.DensityImage;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Progress;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A known density on a square or cube of unit pixels, to draw points from and to score against. */
record Truth(int dimensions, int side, double[] values) {
  static final Workers WORKERS = new Workers(2, Progress.SILENT);

  static Truth of(int dimensions, int side, ToDoubleFunction<double[]> density) {
    double[] values = new double[(int) Math.pow(side, dimensions)];
    Arrays.setAll(values, i -> density.applyAsDouble(center(i, side)));
    return new Truth(dimensions, side, values);
  }

  static Truth flat(int side) {
    return of(2, side, place -> 1);
  }

  /** Three thin waves that cross, on a faint background. */
  static Truth filaments(int dimensions, int side) {
    return of(
        dimensions,
        side,
        place -> {
          double sum = dimensions == 2 ? 0.003 : 0.0003;
          for (int wave = 0; wave < 3; wave++) {
            double along = place[wave % 2] / side;
            double across =
                place[1 - wave % 2] - side * (0.5 + 0.3 * Math.sin(3 * along + 2 * wave));
            double depth = dimensions == 2 ? 0 : place[2] - side * (0.2 + 0.2 * wave + 0.2 * along);
            sum += Math.exp(-(across * across + depth * depth) / 4.5);
          }
          return sum;
        });
  }

  /** A narrow bright spot and a wide faint one, on a background. */
  static Truth spots(int side) {
    return of(
        2,
        side,
        place ->
            0.01
                + 10 * Math.exp(-Math.pow(Math.hypot(place[0] - 30, place[1] - 30) / 3, 2))
                + 0.2 * Math.exp(-Math.pow(Math.hypot(place[0] - 80, place[1] - 70) / 20, 2)));
  }

  private static double[] center(int pixel, int side) {
    return new double[] {pixel % side + 0.5, pixel / side % side + 0.5, pixel / side / side + 0.5};
  }

  Grid grid() {
    double[] ones = new double[dimensions];
    int[] size = new int[dimensions];
    Arrays.fill(ones, 1);
    Arrays.fill(size, side);
    return new Grid(new double[dimensions], ones, size);
  }

  PointSet draw(int count, long seed) {
    Random random = new Random(seed);
    double[] sums = values.clone();
    Arrays.parallelPrefix(sums, Double::sum);
    double[] coordinates = new double[count * dimensions];
    for (int point = 0; point < count; point++) {
      int pixel = -Arrays.binarySearch(sums, random.nextDouble() * sums[sums.length - 1]) - 1;
      for (int axis = 0; axis < dimensions; axis++) {
        coordinates[point * dimensions + axis] =
            center(pixel, side)[axis] + random.nextDouble() - 0.5;
      }
    }
    return new PointSet(dimensions, coordinates);
  }

  /** The Hellinger distance. */
  double error(double[] image) {
    double scale = Math.sqrt(Arrays.stream(image).sum() * Arrays.stream(values).sum());
    double overlap =
        IntStream.range(0, image.length).mapToDouble(i -> Math.sqrt(image[i] * values[i])).sum();
    return Math.sqrt(Math.max(0, 1 - overlap / scale));
  }

  /** The least error of any Gaussian blur of the points' histogram. */
  double bestBlurError(PointSet points) {
    return IntStream.range(0, 12)
        .mapToDouble(step -> error(blur(points, 0.8 * Math.pow(1.25, step))))
        .min()
        .orElseThrow();
  }

  double[] blur(PointSet points, double sigma) {
    double[] image = new double[values.length];
    for (int point = 0; point < points.size(); point++) {
      image[pixel(points, point)]++;
    }
    int reach = (int) (4 * sigma);
    for (int stride = 1; stride < image.length; stride *= side) {
      double[] blurred = new double[image.length];
      for (int offset = -reach; offset <= reach; offset++) {
        double weight = Math.exp(-offset * offset / (2 * sigma * sigma));
        for (int i = 0; i < image.length; i++) {
          int from = i / stride % side;
          int to = from + offset;
          to = to < 0 ? -to - 1 : to >= side ? 2 * side - 1 - to : to;
          blurred[i + (to - from) * stride] += weight * image[i];
        }
      }
      image = blurred;
    }
    return image;
  }

  int pixel(PointSet points, int point) {
    int z = dimensions == 3 ? (int) points.get(point, 2) : 0;
    return (z * side + (int) points.get(point, 1)) * side + (int) points.get(point, 0);
  }

  static DensitySettings settings(Method method) {
    return DensitySettings.defaults().withMethod(method).withK(24);
  }

  static PointData data(PointSet points) {
    return PointData.of(points.dimensions(), points.coordinates());
  }

  static double[] estimate(PointSet points, Grid grid, DensitySettings settings) {
    return estimate(data(points), grid, settings, WORKERS);
  }

  static double[] estimate(PointData points, Grid grid, DensitySettings settings, Workers workers) {
    return pixels(
        DensityRenderer.render(fit(points, grid, settings, workers), grid, false, workers));
  }

  static DensityModel fit(PointData points, Grid grid, DensitySettings settings, Workers workers) {
    return DensityFitter.on(points, grid, workers)
        .fit(IntStream.range(0, points.size()).toArray(), settings, workers);
  }

  static double[] pixels(DensityImage image) {
    return Arrays.stream(image.mass)
        .flatMapToDouble(plane -> IntStream.range(0, plane.length).mapToDouble(i -> plane[i]))
        .toArray();
  }
}
