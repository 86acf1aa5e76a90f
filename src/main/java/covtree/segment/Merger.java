package covtree.segment;

import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Joins touching regions, the pair that adds the least squared error first (Ward's cost).
 *
 * <p>Each round prices every border and takes the cheapest share of them. That is close to the
 * strict order, and unlike it stays fast when one region has a million neighbours.
 */
final class Merger {
  private static final String STAGE = "Merging";
  private static final double SHARE_PER_ROUND = 0.15;
  private static final int BORDERS_PER_PIECE = 1 << 12;
  // How far a cost may rise within a round, so that a busy region can still merge many times.
  private static final float SLACK = 1.25f;
  private static final double SIZE_WEIGHT = 0.7;
  private static final double LARGEST_SIZE_FACTOR = 30;

  private final Features features;
  private final LabelRuns runs;
  private final Workers workers;
  private final Borders borders;
  private final int[] leafOfPiece;
  private final Spread[] spreads;
  private final DisjointSets sets;
  private int count;
  private double sizeCost;

  /** Starts from the connected pieces of the leaves, which a mask or a thin shape can break up. */
  Merger(Features features, LabelRuns runs, Workers workers) {
    this.features = features;
    this.runs = runs;
    this.workers = workers;
    leafOfPiece = labelPieces();
    count = leafOfPiece.length;
    Memory.require(
        (136.0 + 8 * features.channels) * count, "Merging " + count + " regions", Segmenter.FEWER);
    sets = new DisjointSets(count);
    borders = new Borders(count);
    spreads = new Spread[count];
    workers.overlap(this::findBorders, this::measurePieces);
  }

  private void measurePieces() {
    Arrays.setAll(spreads, piece -> new Spread(features.channels));
    for (int row = 0; row < runs.rows(); row++) {
      workers.checkCancelled();
      for (int run = runs.rowStart[row]; run < runs.rowStart[row + 1]; run++) {
        spreads[runs.label[run]].addRun(features, row, runs.from[run], runs.to[run]);
      }
    }
  }

  private void findBorders() {
    for (int row = 0; row < runs.rows(); row++) {
      workers.checkCancelled();
      runs.contacts(
          row,
          features.height,
          (run, other, length) -> {
            if (runs.label[run] != runs.label[other]) {
              borders.add(runs.label[run], runs.label[other], length);
            }
          });
    }
  }

  private int[] labelPieces() {
    int size = runs.label.length;
    Memory.require(20.0 * size, "Merging", Segmenter.FEWER);
    DisjointSets pieces = new DisjointSets(size);
    for (int row = 0; row < runs.rows(); row++) {
      workers.checkCancelled();
      runs.contacts(
          row,
          features.height,
          (run, other, length) -> {
            if (runs.label[run] == runs.label[other]) {
              pieces.join(run, other);
            }
          });
    }
    int[] leaves = runs.label.clone();
    Arrays.setAll(runs.label, pieces::find);
    return Arrays.stream(runs.renumber(size)).map(run -> leaves[run]).toArray();
  }

  /**
   * If the pixels form more islands than the limit, lets regions join across the gaps.
   *
   * @return whether it did
   */
  boolean bridgeIslands(int limit) {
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

  /**
   * Merges and relabels the runs.
   *
   * @param limit the most regions to leave
   * @param variance the variance up to which regions count as similar
   * @return for each region, the leaf that gave it its largest piece
   */
  int[] merge(int limit, double variance, int minSize) {
    long[] pieceSizes = Arrays.stream(spreads).mapToLong(Spread::count).toArray();
    double pixels = 0;
    double error = 0;
    for (Spread spread : spreads) {
      pixels += (double) spread.count();
      error += spread.error();
    }
    // The variance within the pieces, for each pixel of a region of the average final size.
    sizeCost = SIZE_WEIGHT * (error / pixels) * (Math.min(limit, count) / pixels);
    mergeWhile(1, (a, b) -> Math.min(a.count(), b.count()) < minSize);
    mergeWhile(limit, (a, b) -> true);
    mergeWhile(1, (a, b) -> areSimilar(a, b, variance));
    int[] largest = new int[spreads.length];
    for (int piece = 0; piece < largest.length; piece++) {
      int set = sets.find(piece);
      if (piece == set || pieceSizes[piece] > pieceSizes[largest[set]]) {
        largest[set] = piece;
      }
    }
    Arrays.setAll(runs.label, run -> sets.find(runs.label[run]));
    return Arrays.stream(runs.scatter(largest.length)).map(s -> leafOfPiece[largest[s]]).toArray();
  }

  private interface Rule {
    boolean allows(Spread a, Spread b);
  }

  private void mergeWhile(int fewest, Rule rule) {
    while (count > fewest) {
      workers.report(STAGE, 1 - (double) count / spreads.length);
      borders.update(sets, spreads.length);
      long[] offers = cheapestOffers(rule);
      if (offers.length == 0) {
        return;
      }
      float ceiling = SLACK * Float.intBitsToFloat((int) (offers[offers.length - 1] >> 32));
      for (int i = 0; i < offers.length && count > fewest; i++) {
        int border = (int) offers[i];
        int a = sets.find(borders.low[border]);
        int b = sets.find(borders.high[border]);
        if (a != b
            && cost(spreads[a], spreads[b], border) <= ceiling
            && rule.allows(spreads[a], spreads[b])) {
          sets.join(a, b);
          spreads[Math.min(a, b)].add(spreads[Math.max(a, b)], 1);
          count--;
        }
      }
    }
  }

  /** This round's borders in order, each as the bits of its cost followed by its index. */
  private long[] cheapestOffers(Rule rule) {
    Memory.require(28.0 * borders.size, STAGE, Segmenter.FEWER);
    long[] offers = new long[borders.size];
    workers
        .silent()
        .forRanges(
            STAGE,
            offers.length,
            BORDERS_PER_PIECE,
            () ->
                (from, to) -> {
                  for (int i = from; i < to; i++) {
                    Spread a = spreads[borders.low[i]];
                    Spread b = spreads[borders.high[i]];
                    offers[i] =
                        rule.allows(a, b)
                            ? ((long) Float.floatToIntBits(cost(a, b, i)) << 32) | i
                            : -1;
                  }
                });
    return Cheapest.of(offers, (int) (offers.length * SHARE_PER_ROUND) + 1);
  }

  /**
   * Ward's cost with two corrections, without which regions wander across faint edges. Growing
   * large costs extra, though never so much that it keeps equal regions apart. And a border that is
   * short for the regions' size counts against joining them.
   */
  private float cost(Spread a, Spread b, int border) {
    double pixels = (double) (a.count() + b.count());
    double pair = (double) a.count() * (double) b.count() / pixels;
    double distance = squareDistance(a, b);
    double size = Math.min(LARGEST_SIZE_FACTOR * distance, sizeCost * pixels);
    return (float) (pair * (distance + size) * Math.sqrt(Math.sqrt(pair) / borders.length[border]));
  }

  /** Close means keep a large region from swallowing small objects that barely change it. */
  private static boolean areSimilar(Spread a, Spread b, double variance) {
    return squareDistance(a, b) <= 4 * variance
        && a.copy().add(b, 1).variance()
            <= Math.max(variance, Math.max(a.variance(), b.variance()));
  }

  private static double squareDistance(Spread a, Spread b) {
    double sum = 0;
    for (int c = 0; c < a.sums.length; c++) {
      double difference = a.mean(c) - b.mean(c);
      sum += difference * difference;
    }
    return sum;
  }
}
