package covtree.imagej.window;

import covtree.geometry.PointSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A quick test of whether points seem to fill an outline, so that a run may suggest a window. It
 * changes no result. Its limits were set on even points in outlines, on a Gaussian cloud and on
 * filaments, of which only the first should pass.
 */
public final class OutlineHint {
  private static final int FEWEST_POINTS = 500;
  private static final int MOST_SAMPLED = 20_000;
  private static final int POINTS_PER_CELL = 15;
  private static final int MOST_CELLS = 24;

  /** At least this share of the points' box is empty. */
  private static final double EMPTY_SHARE = 0.15;

  /** At least this share of the occupied cells is away from the edge, unlike a filament's. */
  private static final double INNER_SHARE = 0.55;

  /** The cells on the edge hold this share of a typical inner one's points, unlike a cloud's. */
  private static final double EDGE_LEVEL = 0.25;

  private OutlineHint() {}

  public static boolean fillsAnOutline(PointSet points) {
    int sampled = Math.min(points.size(), MOST_SAMPLED);
    if (sampled < FEWEST_POINTS) {
      return false;
    }
    int side = (int) Math.min(MOST_CELLS, Math.sqrt((double) sampled / POINTS_PER_CELL) + 3);
    int[] counts = histogram(points, sampled, side);
    int[] occupied = IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
    int[] inner =
        Arrays.stream(occupied)
            .filter(i -> isInner(counts, side, i))
            .map(i -> counts[i])
            .sorted()
            .toArray();
    int edgeCells = occupied.length - inner.length;
    return occupied.length <= (1 - EMPTY_SHARE) * counts.length
        && inner.length >= INNER_SHARE * occupied.length
        && sampled - Arrays.stream(inner).sum() >= EDGE_LEVEL * edgeCells * inner[inner.length / 2];
  }

  private static int[] histogram(PointSet points, int sampled, int side) {
    double[] box = CoveragePlane.emptyBox();
    int[] chosen = new int[sampled];
    Arrays.setAll(chosen, i -> (int) ((long) i * points.size() / sampled));
    for (int point : chosen) {
      CoveragePlane.include(box, points.get(point, 0), points.get(point, 1));
    }
    int[] counts = new int[side * side];
    for (int point : chosen) {
      int x = (int) (side * (points.get(point, 0) - box[0]) / (box[2] - box[0]));
      int y = (int) (side * (points.get(point, 1) - box[1]) / (box[3] - box[1]));
      counts[Math.min(side - 1, y) * side + Math.min(side - 1, x)]++;
    }
    return counts;
  }

  /** Whether none of a cell's four neighbors is empty. */
  private static boolean isInner(int[] counts, int side, int cell) {
    return (cell % side == 0 || counts[cell - 1] > 0)
        && (cell % side == side - 1 || counts[cell + 1] > 0)
        && (cell < side || counts[cell - side] > 0)
        && (cell + side >= counts.length || counts[cell + side] > 0);
  }
}
