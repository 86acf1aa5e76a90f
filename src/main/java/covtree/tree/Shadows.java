package covtree.tree;

/**
 * The three-dimensional subspaces in which a tree's nodes are cut, when its points are not in two
 * or three dimensions. A subspace is known by its start in {@link #axes}. Internal, like {@link
 * FlatTree}.
 */
public final class Shadows {
  /** Three orthonormal axes of the whole space for each subspace. In 1D, two are zero. */
  public final double[] axes;

  /** Each position's subspace: the one that its leaf was cut in. */
  public final int[] subspaces;

  /** Each position's three coordinates in that subspace. */
  public final double[] coordinates;

  /** The most that rounding moves a coordinate of one shadow against another's. */
  public final double rounding;

  Shadows(double[] axes, int[] subspaces, double[] coordinates, double rounding) {
    this.axes = axes;
    this.subspaces = subspaces;
    this.coordinates = coordinates;
    this.rounding = rounding;
  }
}
