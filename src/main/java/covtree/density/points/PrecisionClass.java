package covtree.density.points;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Those points of a cloud that have about the same precision. They all see a kernel widened by the
 * same error, so it can be packed once for all of them.
 */
public final class PrecisionClass {
  /** More classes cost time, and gained under 1% on simulated filaments. */
  private static final int MOST_CLASSES = 5;

  /** A class is split while the logarithms of its precisions scatter by more than this. */
  private static final double WIDEST_SCATTER = 0.22;

  /** In working units. Precisions far under a pixel are all alike. */
  private static final double NEGLIGIBLE_VARIANCE = 0.5;

  public final PointSubset points;

  /** The mean variance of the points' errors along x, y and z, in working units. */
  public final double[] errorVariances;

  private PrecisionClass(PointSubset points, double[] errorVariances) {
    this.points = points;
    this.errorVariances = errorVariances;
  }

  private static PrecisionClass of(PointCloud cloud, int[] indices) {
    PointSubset points = PointSubset.of(cloud, indices);
    double[] variances = new double[3];
    for (int point : indices) {
      for (int axis = 0; axis < cloud.domain.dimensions; axis++) {
        variances[axis] += cloud.weight(point) * cloud.errorVariance(point, axis) / points.mass;
      }
    }
    return new PrecisionClass(points, variances);
  }

  /** Divides points into classes. Those with no precisions are one class, with no error. */
  public static List<PrecisionClass> divide(PointSubset points, Workers workers) {
    if (!points.hasPrecisions()) {
      return Collections.singletonList(new PrecisionClass(points, new double[3]));
    }
    PointCloud cloud = points.cloud;
    float[][] logs = new float[cloud.domain.dimensions][cloud.size];
    Passes.each(
        cloud.size,
        workers,
        point -> {
          for (int axis = 0; axis < logs.length; axis++) {
            logs[axis][point] =
                (float) (Math.log(cloud.errorVariance(point, axis) + NEGLIGIBLE_VARIANCE) / 2);
          }
        });
    List<Group> groups = new ArrayList<>();
    groups.add(Group.of(IntStream.range(0, points.size).map(points::index).toArray(), logs));
    while (groups.size() < MOST_CLASSES) {
      Group widest = Collections.max(groups, Comparator.comparingDouble(Group::excessScatter));
      if (widest.excessScatter() <= 0) {
        break;
      }
      float[] along = logs[widest.axis];
      groups.remove(widest);
      groups.add(
          Group.of(
              Arrays.stream(widest.points).filter(i -> along[i] < widest.mean).toArray(), logs));
      groups.add(
          Group.of(
              Arrays.stream(widest.points).filter(i -> along[i] >= widest.mean).toArray(), logs));
    }
    return groups.stream().map(group -> of(cloud, group.points)).collect(Collectors.toList());
  }

  /** The least deviation of the errors along any axis. */
  public double leastDeviation() {
    return Math.sqrt(Arrays.stream(errorVariances, 0, points.domain.dimensions).min().orElse(0));
  }

  /**
   * Groups the points into cells. Each cell's spread is corrected for how far its points' own
   * errors are from the class's, so that the rounding into classes biases no kernel's width.
   */
  public PointCells cells(double mostPoints, double width, Workers workers) {
    PointCloud cloud = points.cloud;
    PointCells cells = PointCells.of(points, 0, points.size, mostPoints, width, workers);
    int dimensions = cloud.domain.dimensions;
    Passes.each(
        cloud.data.hasPrecisions() ? cells.size : 0,
        workers,
        cell -> {
          for (int axis = 0; axis < dimensions; axis++) {
            double excess = 0;
            for (int i = cells.starts[cell]; i < cells.starts[cell + 1]; i++) {
              int point = points.index(i);
              excess +=
                  cloud.weight(point) * (cloud.errorVariance(point, axis) - errorVariances[axis]);
            }
            int at = cell * SymmetricMatrix.length(dimensions) + SymmetricMatrix.index(axis, axis);
            cells.spreads[at] -= (float) (excess / cells.weights[cell]);
          }
        });
    return cells;
  }

  /** Some points, and the axis along which the logarithms of their precisions scatter most. */
  private static final class Group {
    final int[] points;
    final int axis;
    final double mean;
    final double variance;

    private Group(int[] points, int axis, double mean, double variance) {
      this.points = points;
      this.axis = axis;
      this.mean = mean;
      this.variance = variance;
    }

    static Group of(int[] points, float[][] logs) {
      Group widest = new Group(points, 0, 0, 0);
      for (int axis = 0; axis < logs.length; axis++) {
        double sum = 0;
        double squares = 0;
        for (int point : points) {
          sum += logs[axis][point];
          squares += logs[axis][point] * logs[axis][point];
        }
        double mean = sum / points.length;
        double variance = squares / points.length - mean * mean;
        widest = variance > widest.variance ? new Group(points, axis, mean, variance) : widest;
      }
      return widest;
    }

    double excessScatter() {
      return points.length * (variance - WIDEST_SCATTER * WIDEST_SCATTER);
    }
  }
}
