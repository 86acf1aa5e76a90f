package covtree.imagej.window;

import covtree.density.points.BulkExtent;
import covtree.geometry.PointSet;
import covtree.search.NeighborSearch;
import covtree.task.InputException;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import ij.plugin.filter.EDM;
import ij.plugin.filter.GaussianBlur;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the outline of the area that points were collected in, seen along z.
 *
 * <p>Outside is whatever an empty disc can reach, for a disc too large to fit between the points by
 * chance. That is a morphological closing, or alpha hull. It runs through the outermost points, and
 * so lies inside the true edge. It is therefore smoothed, and moved out by the expected gap.
 */
public final class OutlineFinder {
  private static final int FEWEST_PLACES = 50;

  /** The work is done on a raster of at most this many cells along the points' longer side. */
  private static final int MOST_CELLS = 1024;

  /** A coarser raster is enough once the disc's radius is this many cells. */
  private static final int CELLS_PER_RADIUS = 24;

  /**
   * The disc reaches this many neighbors from all but the sparsest 2% of the points. Among even
   * points it then expects 25 or more, and is empty by chance about once in 10^10 places.
   */
  private static final int NEIGHBORS = 16;

  private static final double SPARSEST = 0.02;
  private static final int MOST_QUERIES = 4096;

  /**
   * With d points per area and radius r, the gap to a straight edge is in proportion to the cube
   * root of 1 / (d d r). The factor was tuned on 24 sets of 700 even points in lobed outlines, so
   * that little of the true rim is cut off. The area then comes out 5% too large; 1% with 20,000.
   */
  private static final double GAP_FACTOR = 1.4;

  /** A hole smaller than this many discs is taken for a sparse place, and filled. */
  private static final double SMALLEST_HOLE = 2;

  /** A piece smaller than this share of the points' box is a cluster, and no piece of a sample. */
  private static final double SMALLEST_PIECE = 0.003;

  /** If more than this share of the points is in such clusters, the disc grows. */
  private static final double MOST_CLUSTERED = 0.02;

  private final double left;
  private final double top;
  private final double cell;
  private final int width;
  private final int height;
  private final float[] counts;

  /** An empty raster around a box, with a margin of some cells. */
  private OutlineFinder(double[] box, double cell, int margin) {
    this.cell = cell;
    left = box[0] - margin * cell;
    top = box[1] - margin * cell;
    width = (int) ((box[2] - box[0]) / cell) + 1 + 2 * margin;
    height = (int) ((box[3] - box[1]) / cell) + 1 + 2 * margin;
    counts = new float[width * height];
  }

  public static Coverage find(PointSet points, Workers workers) {
    double[] corners = BulkExtent.of(points, workers).corners();
    int far = points.dimensions();
    double[] box = {corners[0], corners[1], corners[far], corners[far + 1]};
    double finest = Math.max(box[2] - box[0], box[3] - box[1]) / MOST_CELLS;
    if (!(Math.min(box[2] - box[0], box[3] - box[1]) > finest)) {
      throw new InputException("The points lie on a line, so window=auto finds no outline.");
    }
    OutlineFinder fine = new OutlineFinder(box, finest, 0).count(points, box);
    // Measured between occupied cells, so that repeats and tight clusters count once.
    int[] occupied =
        IntStream.range(0, fine.counts.length).filter(i -> fine.counts[i] > 0).toArray();
    double radius = fine.discRadius(occupied, workers);
    double area = (box[2] - box[0]) * (box[3] - box[1]);
    while (true) {
      workers.checkCancelled();
      double cell = Math.max(finest, radius / CELLS_PER_RADIUS);
      OutlineFinder raster = new OutlineFinder(box, cell, (int) (2 * radius / cell) + 3);
      boolean[] hull = raster.count(points, box).close(radius / cell);
      IntStream.Builder seeds = IntStream.builder();
      double clustered = raster.removeClusters(hull, SMALLEST_PIECE * area / (cell * cell), seeds);
      if (clustered <= MOST_CLUSTERED || radius > finest * MOST_CELLS) {
        return raster.widen(clustered < 1 ? hull : raster.close(radius / cell), radius / cell);
      }
      // If most points are in clusters, the disc must not fit between those either.
      int[] clusters = seeds.build().toArray();
      boolean many = clustered > 0.5 && clusters.length >= FEWEST_PLACES;
      radius = Math.max(1.5 * radius, many ? raster.discRadius(clusters, workers) : 0);
    }
  }

  private OutlineFinder count(PointSet points, double[] box) {
    for (int point = 0; point < points.size(); point++) {
      double x = points.get(point, 0);
      double y = points.get(point, 1);
      if (x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3]) {
        int row = Math.min(height - 1, (int) ((y - top) / cell));
        counts[row * width + Math.min(width - 1, (int) ((x - left) / cell))]++;
      }
    }
    return this;
  }

  private double discRadius(int[] cells, Workers workers) {
    double[] places =
        Arrays.stream(cells)
            .flatMap(i -> IntStream.of(i % width, i / width))
            .asDoubleStream()
            .toArray();
    int count = places.length / 2;
    if (count < FEWEST_PLACES) {
      throw new InputException(
          "window=auto needs points in at least "
              + FEWEST_PLACES
              + " places, and these are in "
              + count
              + ". Give the outline as a selection or a file.");
    }
    NeighborSearch search =
        new NeighborSearch(CovarianceTree.of(2, places, workers), NEIGHBORS + 1);
    double[] squares = new double[Math.min(count, MOST_QUERIES)];
    for (int i = 0; i < squares.length; i++) {
      int place = (int) ((long) i * count / squares.length);
      search.search(new double[] {places[2 * place], places[2 * place + 1]});
      squares[i] = search.squareDistance(NEIGHBORS);
    }
    Arrays.sort(squares);
    return cell * Math.sqrt(squares[(int) ((1 - SPARSEST) * squares.length)]);
  }

  /** The cells that no empty disc reaches, with small holes filled. */
  private boolean[] close(double radius) {
    float[] toPoint = distanceTo(i -> counts[i] > 0);
    float[] toDiscCenter = distanceTo(i -> toPoint[i] > radius);
    boolean[] hull = new boolean[counts.length];
    for (int i = 0; i < hull.length; i++) {
      hull[i] = toDiscCenter[i] > radius || counts[i] > 0;
    }
    forEachRegion(
        i -> !hull[i],
        gap -> {
          if (gap[0] != 0 && gap.length < SMALLEST_HOLE * Math.PI * radius * radius) {
            Arrays.stream(gap).forEach(i -> hull[i] = true);
          }
        });
    return hull;
  }

  /**
   * Clears the pieces of fewer cells than that, and returns the share of the points they held.
   *
   * @param seeds given one cell of each such piece
   */
  private double removeClusters(boolean[] hull, double fewestCells, IntConsumer seeds) {
    double[] removed = {0};
    forEachRegion(
        i -> hull[i],
        piece -> {
          if (piece.length < fewestCells) {
            seeds.accept(piece[0]);
            for (int i : piece) {
              hull[i] = false;
              removed[0] += counts[i];
            }
          }
        });
    return removed[0] / IntStream.range(0, counts.length).mapToDouble(i -> counts[i]).sum();
  }

  private Coverage widen(boolean[] hull, double radius) {
    float[] toHull = distanceTo(i -> hull[i]);
    float[] toOutside = distanceTo(i -> !hull[i]);
    float[] signed = new float[hull.length];
    float[] area = new float[hull.length];
    for (int i = 0; i < hull.length; i++) {
      signed[i] = hull[i] ? 0.5f - toOutside[i] : toHull[i] - 0.5f;
      area[i] = hull[i] ? 1 : 0;
    }
    float[] nearby = counts.clone();
    blur(signed, radius / 3);
    blur(area, radius);
    blur(nearby, radius);
    BitSet inside = new BitSet(hull.length);
    for (int i = 0; i < hull.length; i++) {
      double spacing = area[i] / nearby[i];
      double gap = GAP_FACTOR * StrictMath.cbrt(spacing * spacing / radius);
      // The gap is measured from the points, which lie half a cell inside the hull's edge.
      inside.set(i, hull[i] || (toHull[i] < radius && signed[i] + 0.5 < gap));
    }
    return Coverage.of(
        new RasterPlane(
            width, height, i -> inside.get(i) ? 1 : 0, ImagePlacement.linear(left, top, cell)));
  }

  private float[] distanceTo(IntPredicate target) {
    ByteProcessor others = new ByteProcessor(width, height);
    for (int i = 0; i < counts.length; i++) {
      others.set(i, target.test(i) ? 0 : 255);
    }
    return (float[]) new EDM().makeFloatEDM(others, 0, false).getPixels();
  }

  private void blur(float[] values, double sigma) {
    GaussianBlur blur = new GaussianBlur();
    blur.showProgress(false);
    blur.blurFloat(new FloatProcessor(width, height, values), sigma, sigma, 0.002);
  }

  /** Gives the cells of each region that is connected through sides, lowest index first. */
  private void forEachRegion(IntPredicate member, Consumer<int[]> action) {
    BitSet seen = new BitSet(counts.length);
    int[] queue = new int[counts.length];
    for (int seed = 0; seed < counts.length; seed++) {
      if (seen.get(seed) || !member.test(seed)) {
        continue;
      }
      seen.set(seed);
      queue[0] = seed;
      int size = 1;
      for (int head = 0; head < size; head++) {
        for (int side = 0; side < 4; side++) {
          // The margin is all outside, so a step that wraps around a row joins nothing new.
          int next = queue[head] + (side < 2 ? 1 : width) * (side % 2 == 0 ? 1 : -1);
          if (next >= 0 && next < counts.length && !seen.get(next) && member.test(next)) {
            seen.set(next);
            queue[size++] = next;
          }
        }
      }
      action.accept(Arrays.copyOf(queue, size));
    }
  }
}
