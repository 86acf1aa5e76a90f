package covtree.tree;

import java.util.Arrays;
import java.util.SortedMap;

/**
 * The three-dimensional subspaces in which a tree's nodes are cut, when its points are not in two
 * or three dimensions. A subspace is known by its start in {@link #axes}. Internal, like {@link
 * FlatTree}.
 */
public final class Shadows {
  /** After a subspace's axes come an origin in it, and then a unit of length. */
  static final int PLACING = 4;

  /** No query is so far away that it overflows in this unit. */
  private static final double LEAST_UNIT = 0x1p-500;

  /**
   * For each subspace, three orthonormal axes of the whole space, and its {@link #PLACING}. In 1D,
   * two of the axes are zero.
   */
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

  /** Takes each run's start and subspace, and fills in the subspaces' placings. */
  Shadows(OrderedPoints points, double[] axes, SortedMap<Integer, Integer> runs, double rounding) {
    this.axes = axes;
    dimensions = points.dimensions;
    projectionRounding = rounding;
    runStarts = runs.keySet().stream().mapToInt(Integer::intValue).toArray();
    runSubspaces = runs.values().stream().mapToInt(Integer::intValue).toArray();
    coordinates = new float[points.projected ? points.shadows.length : 0];
    for (int run = 0; run < runStarts.length; run++) {
      cover(run, points.shadows);
    }
    for (int run = 0; run < runStarts.length; run++) {
      pack(run, points.shadows);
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

  /** The most that rounding moves a coordinate of one shadow against another's. */
  public double rounding(int subspace) {
    return projectionRounding + Math.ulp(1f) * unit(subspace);
  }

  /** Takes a subspace's first shadow for its origin, and keeps all within two units of that. */
  private void cover(int run, double[] exact) {
    int placing = runSubspaces[run] + 3 * dimensions;
    int from = 3 * runStarts[run];
    int to = end(run);
    if (from == to) {
      return;
    }
    if (axes[placing + 3] == 0) {
      System.arraycopy(exact, from, axes, placing, 3);
    }
    double reach = Math.max(LEAST_UNIT, axes[placing + 3]);
    for (int at = from; at < to; at++) {
      double offset = Math.abs(exact[at] - axes[placing + at % 3]);
      if (offset > reach) {
        reach = offset;
      }
    }
    axes[placing + 3] = Math.scalb(1.0, Math.getExponent(reach));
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
