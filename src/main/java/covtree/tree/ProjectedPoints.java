package covtree.tree;

import java.util.Arrays;
import java.util.SortedMap;

/**
 * The three-dimensional subspaces in which a tree's nodes are cut, and each point's projection on
 * one of them. Empty in two and three dimensions. Internal, like {@link FlatTree}.
 *
 * <p>A subspace is known by its start in {@link #axes}. For points in d dimensions it is:
 *
 * <pre>
 * 0        d        2d       3d       3d + 3
 * | axis 0 | axis 1 | axis 2 | origin | unit |
 * </pre>
 *
 * <p>The origin is a projection, and the unit a length. Both keep the {@link #coordinates} small
 * enough for floats.
 */
public final class ProjectedPoints {
  /** The entries that follow a subspace's axes. */
  static final int ORIGIN_AND_UNIT = 4;

  /** Derived: no coordinate up to 1e100 overflows when divided by this unit. */
  private static final double LEAST_UNIT = 0x1p-500;

  /** The subspaces, one after another. In 1D, two of the three axes are zero. */
  public final double[] axes;

  /**
   * Each position's three coordinates in {@link #subspaceAt its subspace}, from the origin and in
   * the unit. They only rule points out, and floats take half as long to fetch.
   */
  public final float[] coordinates;

  private final int dimensions;
  private final double projectionRounding;

  /** Where each run of positions that share a subspace starts. Few runs stay in the cache. */
  private final int[] runStarts;

  private final int[] runSubspaces;

  /** Takes each run's start and subspace, and fills in the subspaces' origins and units. */
  ProjectedPoints(
      OrderedPoints points, double[] axes, SortedMap<Integer, Integer> runs, double rounding) {
    this.axes = axes;
    dimensions = points.dimensions;
    projectionRounding = rounding;
    runStarts = runs.keySet().stream().mapToInt(Integer::intValue).toArray();
    runSubspaces = runs.values().stream().mapToInt(Integer::intValue).toArray();
    coordinates = new float[points.projected ? points.projections.length : 0];
    for (int run = 0; run < runStarts.length; run++) {
      fitOriginAndUnit(run, points.projections);
    }
    for (int run = 0; run < runStarts.length; run++) {
      pack(run, points.projections);
    }
  }

  /** The subspace that a position's leaf was cut in. */
  public int subspaceAt(int position) {
    int found = Arrays.binarySearch(runStarts, position);
    return runSubspaces[found >= 0 ? found : -found - 2];
  }

  public double origin(int subspace, int axis) {
    return axes[subspace + 3 * dimensions + axis];
  }

  /** A power of two, so that scaling by it is exact. */
  public double unit(int subspace) {
    return axes[subspace + 3 * dimensions + 3];
  }

  /** The most that rounding moves a coordinate of one projection against another's. */
  public double rounding(int subspace) {
    return projectionRounding + Math.ulp(1f) * unit(subspace);
  }

  /** Takes a subspace's first projection for its origin, and keeps all within two units of that. */
  private void fitOriginAndUnit(int run, double[] exact) {
    int originAt = runSubspaces[run] + 3 * dimensions;
    int from = 3 * runStarts[run];
    int to = end(run);
    if (from == to) {
      return;
    }
    if (axes[originAt + 3] == 0) {
      System.arraycopy(exact, from, axes, originAt, 3);
    }
    double reach = Math.max(LEAST_UNIT, axes[originAt + 3]);
    for (int at = from; at < to; at++) {
      double offset = Math.abs(exact[at] - axes[originAt + at % 3]);
      if (offset > reach) {
        reach = offset;
      }
    }
    axes[originAt + 3] = Math.scalb(1.0, Math.getExponent(reach));
  }

  private void pack(int run, double[] exact) {
    int subspace = runSubspaces[run];
    for (int at = 3 * runStarts[run], to = end(run); at < to; at++) {
      coordinates[at] = (float) ((exact[at] - origin(subspace, at % 3)) / unit(subspace));
    }
  }

  private int end(int run) {
    return run + 1 < runStarts.length ? 3 * runStarts[run + 1] : coordinates.length;
  }
}
