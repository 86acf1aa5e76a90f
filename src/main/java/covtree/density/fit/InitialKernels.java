package covtree.density.fit;

import covtree.density.kernel.KernelList;
import covtree.density.points.PointCells;
import covtree.density.points.PointCloud;
import covtree.density.points.PointSubset;
import covtree.density.points.Quantiles;
import covtree.search.NeighborSearch;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.Arrays;

/** Where the kernels of one k start: on cells of a few close points, as wide as their k nearest. */
public final class InitialKernels {
  /** A kernel starts on a cell of at most k over this many points. */
  private static final double KERNELS_PER_NEIGHBORHOOD = 4;

  /**
   * In a larger table fewer kernels save a fifth of the time, for about 1% more error. Both were
   * tuned on simulated filaments and spots.
   */
  private static final double KERNELS_IF_MANY = 3;

  private static final int MANY_POINTS = 20_000;

  /** Enough cells to hold k points, unless they are nearly all lone ones. */
  private static final int NEAREST_CELLS = 12;

  private final PointCells cells;
  private final Workers workers;
  private final float[] squareRadii;

  private InitialKernels(PointCells cells, float[] squareRadii, Workers workers) {
    this.cells = cells;
    this.squareRadii = squareRadii;
    this.workers = workers;
  }

  /** Points within {@code finest} of each other start no more than one kernel. */
  static InitialKernels of(PointSubset points, int k, double finest, Workers workers) {
    int dimensions = points.domain.dimensions;
    PointCells cells =
        PointCells.of(
            points,
            0,
            points.size,
            k / (points.size < MANY_POINTS ? KERNELS_PER_NEIGHBORHOOD : KERNELS_IF_MANY),
            finest,
            workers);
    float[] squareRadii = new float[cells.size];
    double[] coordinates = PointCloud.coordinates(cells.positions, dimensions);
    CovarianceTree tree = CovarianceTree.of(dimensions, coordinates, workers);
    workers.forRanges(
        "Finding neighbors",
        cells.size,
        1024,
        () -> {
          NeighborSearch search = new NeighborSearch(tree, NEAREST_CELLS);
          double[] query = new double[dimensions];
          return (from, to) -> {
            for (int cell = from; cell < to; cell++) {
              System.arraycopy(coordinates, cell * dimensions, query, 0, dimensions);
              search.search(query);
              squareRadii[cell] = (float) squareRadius(cells, search, k);
            }
          };
        });
    return new InitialKernels(cells, squareRadii, workers);
  }

  /** Round kernels whose deviation is a share of the distance to the k-th neighbor. */
  KernelList kernels(double share) {
    return KernelList.onCells(cells, cell -> share * share * squareRadii[cell], workers);
  }

  /** The median distance to the k-th neighbor. */
  public double typicalRadius() {
    double[] values = new double[squareRadii.length];
    Arrays.setAll(values, i -> squareRadii[i]);
    return Math.sqrt(Quantiles.share(values, 0.5));
  }

  /** Interpolates, taking half of each cell's points to be nearer than its centroid. */
  private static double squareRadius(PointCells cells, NeighborSearch search, int k) {
    double passed = 0;
    double lastCount = 0;
    double lastSquare = 0;
    for (int rank = 0; rank < search.size(); rank++) {
      int cell = search.index(rank);
      int members = cells.starts[cell + 1] - cells.starts[cell];
      double count = passed + members / 2.0;
      double square = search.squareDistance(rank);
      if (count >= k) {
        return lastSquare + (square - lastSquare) * (k - lastCount) / (count - lastCount);
      }
      passed += members;
      lastCount = count;
      lastSquare = square;
    }
    return lastSquare;
  }
}
