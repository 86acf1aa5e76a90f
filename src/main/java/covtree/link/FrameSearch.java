package covtree.link;

import covtree.geometry.PointSet;
import covtree.search.NeighborSearch;
import covtree.tree.CovarianceTree;
import covtree.tree.FlatTree;
import org.jspecify.annotations.Nullable;

/**
 * Finds the row of one frame that is laterally nearest to another row. Depth is left out, because
 * its errors are far larger. Each thread needs its own search.
 */
final class FrameSearch {
  private final PointSet points;
  private final FrameIndex index;
  private final int start;
  private final double[] positions;
  private final @Nullable NeighborSearch search;
  private final double[] query = new double[2];

  private FrameSearch(
      PointSet points,
      FrameIndex index,
      int start,
      double[] positions,
      @Nullable NeighborSearch search) {
    this.points = points;
    this.index = index;
    this.start = start;
    this.positions = positions;
    this.search = search;
  }

  /** A search for rows of other frames. */
  static FrameSearch of(PointSet points, FrameIndex index, int frame) {
    return of(points, index, frame, 1);
  }

  /** A search for the frame's own rows, none of which finds itself. */
  static FrameSearch within(PointSet points, FrameIndex index, int frame) {
    return of(points, index, frame, 2);
  }

  private static FrameSearch of(PointSet points, FrameIndex index, int frame, int neighbors) {
    int start = index.start(frame);
    double[] positions = new double[2 * index.count(frame)];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = clamped(points.get(index.rows[start + i / 2], i % 2));
    }
    // The tree of a small frame would be a single leaf.
    NeighborSearch search =
        index.count(frame) <= FlatTree.LEAF_SIZE
            ? null
            : new NeighborSearch(CovarianceTree.of(2, positions), neighbors);
    return new FrameSearch(points, index, start, positions, search);
  }

  /** A failed fit can lie so far off that its squared distance would overflow. */
  private static double clamped(double coordinate) {
    double limit = CovarianceTree.LARGEST_COORDINATE;
    return coordinate > limit ? limit : coordinate < -limit ? -limit : coordinate;
  }

  /** Takes and gives a place in {@link FrameIndex#rows}; -1 if there is no other row. */
  int nearest(int place) {
    query[0] = clamped(points.get(index.rows[place], 0));
    query[1] = clamped(points.get(index.rows[place], 1));
    if (search != null) {
      search.search(query);
      return start + search.index(start + search.index(0) == place ? 1 : 0);
    }
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; 2 * i < positions.length; i++) {
      double x = positions[2 * i] - query[0];
      double y = positions[2 * i + 1] - query[1];
      if (x * x + y * y < least && start + i != place) {
        least = x * x + y * y;
        nearest = start + i;
      }
    }
    return nearest;
  }
}
