package covtree.tree;

import java.util.Arrays;
import java.util.SortedMap;

/**
 * The three-dimensional subspaces in which a tree's nodes are cut, when its points are not in two
 * or three dimensions. A subspace is known by its start in {@link #axes}. Internal, like {@link
 * FlatTree}.
 */
public final class Shadows {
  /** Three orthonormal axes of the whole space for each subspace. In 1D, two are zero. */
  public final double[] axes;

  /** Each position's three coordinates in {@link #subspaceAt its subspace}. */
  public final double[] coordinates;

  /** The most that rounding moves a coordinate of one shadow against another's. */
  public final double rounding;

  /** Where each run of positions that share a subspace starts. Few runs stay in the cache. */
  private final int[] runStarts;

  private final int[] runSubspaces;

  Shadows(double[] axes, SortedMap<Integer, Integer> runs, double[] coordinates, double rounding) {
    this.axes = axes;
    runStarts = runs.keySet().stream().mapToInt(Integer::intValue).toArray();
    runSubspaces = runs.values().stream().mapToInt(Integer::intValue).toArray();
    this.coordinates = coordinates;
    this.rounding = rounding;
  }

  /** The subspace that a position's leaf was cut in. */
  public int subspaceAt(int position) {
    int found = Arrays.binarySearch(runStarts, position);
    return runSubspaces[found >= 0 ? found : -found - 2];
  }
}
