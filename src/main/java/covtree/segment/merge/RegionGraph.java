package covtree.segment.merge;

import covtree.segment.features.DisjointSets;
import covtree.segment.features.FeatureSums;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.RegionMemory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The region adjacency graph of a label image, in which touching regions can be joined.
 *
 * <p>Each round of merging prices every border and takes the cheapest share of them. That is close
 * to the strict order, and unlike it stays fast when one region has a million neighbors.
 */
public final class RegionGraph {
  /** The cost that keeps two regions apart. */
  static final float FORBIDDEN = -1;

  private static final String STAGE = "Merging";
  // Both tuned, as a trade of speed against the fit that the strict order gives. The slack is how
  // far a cost may rise within a round, so that a region with many neighbors can merge many times.
  private static final double SHARE_PER_ROUND = 0.15;
  private static final float SLACK = 1.25f;
  private static final int BORDERS_PER_PIECE = 1 << 12;

  /** What it costs to join two regions across a border of some length: 0 or more, or forbidden. */
  interface MergeCost {
    float of(int a, int b, float borderLength);
  }

  private final PixelFeatures features;
  private final RunLengthLabels runs;
  private final Workers workers;
  private final RegionAdjacency borders;
  private final int[] labelOfPiece;
  private final long[] pieceSizes;
  private final FeatureSums[] sums;
  private final DisjointSets sets;
  private final double[] variances;
  private final boolean[] stray;
  private int count;

  private RegionGraph(
      PixelFeatures features, RunLengthLabels runs, int[] labelOfPiece, Workers workers) {
    this.features = features;
    this.runs = runs;
    this.labelOfPiece = labelOfPiece;
    this.workers = workers;
    count = labelOfPiece.length;
    sets = new DisjointSets(count);
    borders = new RegionAdjacency(count);
    sums = new FeatureSums[count];
    pieceSizes = new long[count];
    variances = new double[count];
    stray = new boolean[count];
  }

  /** Takes labels whose pieces have just been separated, and the old label of each piece. */
  public static RegionGraph ofPieces(
      PixelFeatures features, RunLengthLabels runs, int[] labelOfPiece, Workers workers) {
    int count = labelOfPiece.length;
    RegionMemory.require((152.0 + 8 * features.channels) * count, "Merging " + count + " regions");
    RegionGraph graph = new RegionGraph(features, runs, labelOfPiece, workers);
    workers.overlap(graph::findBorders, graph::measurePieces);
    return graph;
  }

  private void measurePieces() {
    Arrays.setAll(sums, piece -> new FeatureSums(features.channels));
    runs.addTo(sums, features, workers);
    Arrays.setAll(pieceSizes, piece -> sums[piece].count());
    Arrays.setAll(variances, piece -> sums[piece].variance());
    int[] largest = new int[labelCount()];
    Arrays.fill(largest, -1);
    for (int piece = 0; piece < count; piece++) {
      int known = largest[labelOfPiece[piece]];
      largest[labelOfPiece[piece]] =
          known < 0 || pieceSizes[piece] > pieceSizes[known] ? piece : known;
    }
    for (int piece = 0; piece < count; piece++) {
      stray[piece] = largest[labelOfPiece[piece]] != piece;
    }
  }

  private int labelCount() {
    return IntStream.of(labelOfPiece).max().orElse(0) + 1;
  }

  private void findBorders() {
    for (int row = 0; row < runs.rows(); row++) {
      workers.checkCancelled();
      runs.contacts(
          row,
          features.height,
          false,
          (run, other, length) -> {
            if (runs.label[run] != runs.label[other]) {
              borders.add(runs.label[run], runs.label[other], length);
            }
          });
    }
  }

  /** The variance of a region's pixels, summed over the channels. */
  double variance(int region) {
    return variances[region];
  }

  /** Whether a region holds no old label's largest piece. */
  boolean isStray(int region) {
    return stray[region];
  }

  boolean isVolume() {
    return features.depth > 1;
  }

  /** The number of pixels in all regions. */
  public long pixels() {
    return Arrays.stream(pieceSizes).sum();
  }

  /** The mean squared distance of a pixel from the mean of its region. */
  public double varianceWithin() {
    double error = 0;
    for (int piece = 0; piece < sums.length; piece++) {
      error += sets.find(piece) == piece ? sums[piece].error() : 0;
    }
    return error / (double) pixels();
  }

  /** For each old label, whether a piece of it has been joined to a piece of another. */
  public boolean[] enlargedLabels() {
    boolean[] enlarged = new boolean[labelCount()];
    for (int piece = 0; piece < sums.length; piece++) {
      enlarged[labelOfPiece[piece]] |= sums[sets.find(piece)].count() > pieceSizes[piece];
    }
    return enlarged;
  }

  /** The number of regions that are left. */
  int count() {
    return count;
  }

  /** The sums over a region's pixels. A merged region is named by its first piece. */
  FeatureSums sums(int region) {
    return sums[region];
  }

  /**
   * If the pixels form more islands than the limit, lets regions join across the gaps.
   *
   * @return whether it did
   */
  public boolean bridgeIslands(int limit) {
    DisjointSets islands = new DisjointSets(count);
    for (int i = 0; i < borders.size; i++) {
      islands.join(borders.low[i], borders.high[i]);
    }
    if (IntStream.range(0, count).filter(piece -> islands.find(piece) == piece).count() <= limit) {
      return false;
    }
    int firstAbove = 0;
    for (int row = 0; row < runs.rows(); row++) {
      for (int run = runs.rowStart[row]; run < runs.rowStart[row + 1]; run++) {
        int other = run == runs.rowStart[row] ? firstAbove : run - 1;
        if (islands.find(runs.label[run]) != islands.find(runs.label[other])) {
          borders.add(runs.label[run], runs.label[other], 1);
        }
      }
      firstAbove = runs.rowStart[row] < runs.rowStart[row + 1] ? runs.rowStart[row] : firstAbove;
    }
    return true;
  }

  /** Joins the cheapest neighbors until that many regions are left, or all joins are forbidden. */
  void mergeDownTo(int fewest, MergeCost cost) {
    while (count > fewest) {
      workers.report(STAGE, 1 - (double) count / sums.length);
      borders.update(sets, sums.length);
      long[] cheapest = cheapestBorders(cost);
      if (cheapest.length == 0) {
        return;
      }
      float ceiling = SLACK * Float.intBitsToFloat((int) (cheapest[cheapest.length - 1] >> 32));
      for (int i = 0; i < cheapest.length && count > fewest; i++) {
        int border = (int) cheapest[i];
        int a = sets.find(borders.low[border]);
        int b = sets.find(borders.high[border]);
        float now = a == b ? FORBIDDEN : cost.of(a, b, borders.length[border]);
        if (now >= 0 && now <= ceiling) {
          join(a, b);
        }
      }
    }
  }

  private void join(int a, int b) {
    sets.join(a, b);
    int kept = Math.min(a, b);
    variances[kept] = sums[kept].add(sums[Math.max(a, b)], 1).variance();
    stray[kept] = stray[a] && stray[b];
    count--;
  }

  /**
   * This round's borders, the cheapest first. Each is packed so that it sorts as a number:
   *
   * <pre>
   * bit 63              32 31             0
   *    | cost, as a float | border's index |
   * </pre>
   */
  private long[] cheapestBorders(MergeCost cost) {
    RegionMemory.require(28.0 * borders.size, STAGE);
    long[] priced = new long[borders.size];
    workers
        .silent()
        .forRanges(
            STAGE,
            priced.length,
            BORDERS_PER_PIECE,
            () ->
                (from, to) -> {
                  for (int i = from; i < to; i++) {
                    float price = cost.of(borders.low[i], borders.high[i], borders.length[i]);
                    priced[i] = ((long) Float.floatToIntBits(price) << 32) | i;
                  }
                });
    return PartialSort.smallest(priced, (int) (priced.length * SHARE_PER_ROUND) + 1);
  }

  /**
   * Writes the merged regions into the labels.
   *
   * @return for each region, the old label that gave it its largest piece
   */
  public int[] relabel() {
    int[] largest = new int[sums.length];
    for (int piece = 0; piece < largest.length; piece++) {
      int set = sets.find(piece);
      if (piece == set || pieceSizes[piece] > pieceSizes[largest[set]]) {
        largest[set] = piece;
      }
    }
    Arrays.setAll(runs.label, run -> sets.find(runs.label[run]));
    return Arrays.stream(runs.scatter(largest.length)).map(s -> labelOfPiece[largest[s]]).toArray();
  }
}
