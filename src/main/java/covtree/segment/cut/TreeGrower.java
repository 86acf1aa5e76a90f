package covtree.segment.cut;

import covtree.segment.features.RegionMemory;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Grows the tree, the region with the largest squared error first.
 *
 * <p>A region's cut depends on nothing else, so the cuts that will soon be needed are worked out
 * ahead on all threads. They are then taken strictly in order, as one thread would take them.
 */
public final class TreeGrower {
  /** The limit that lets the tree grow until no region can be cut. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  private static final String STAGE = "Cutting";
  // These four are tuned for speed, and never change the tree.
  private static final int LARGEST_BATCH = 1 << 14;
  private static final int SMALLEST_BATCH = 16;
  private static final int MOST_SHARES = 256;
  private static final int REGIONS_PER_SPARE_THREAD = 4;
  // Estimates of memory, from the sizes of the objects.
  private static final int BYTES_PER_PIECE = 320;
  private static final int HEAP_PER_REGION = 700;
  private static final int BYTES_PER_RUN = 12;

  private final Supplier<RegionSplitter> splitters;
  private final int fanOut;
  private final Workers workers;
  private final Workers silent;
  private final List<GrowingRegion> leaves = new ArrayList<>();
  private int cutCount;
  private volatile double done;

  /** Takes the most pieces that one cut can make. */
  public TreeGrower(Supplier<RegionSplitter> splitters, int fanOut, Workers workers) {
    this.splitters = splitters;
    this.fanOut = fanOut;
    this.workers = workers.reportingTo((stage, part) -> workers.report(STAGE, done));
    silent = workers.silent();
  }

  /** The leaves, of which there are at most {@code limit}. The root is used up. */
  public List<GrowingRegion> grow(GrowingRegion root, int limit) {
    splitters.get().judgeRoot(root);
    if (limit == NO_LIMIT) {
      growByLevel(root);
    } else {
      growWorstFirst(root, limit);
    }
    return leaves;
  }

  /** With no limit the order does not matter. */
  private void growByLevel(GrowingRegion root) {
    List<GrowingRegion> level = new ArrayList<>();
    (root.divisible ? level : leaves).add(root);
    double pixels = (double) root.runs.pixels();
    while (!level.isEmpty()) {
      List<GrowingRegion> next = new ArrayList<>();
      for (int from = 0; from < level.size(); from += LARGEST_BATCH) {
        List<GrowingRegion> batch =
            level.subList(from, Math.min(level.size(), from + LARGEST_BATCH));
        computeCuts(batch, (long) leaves.size() + next.size() + level.size() - from);
        long finished = 0;
        for (GrowingRegion region : batch) {
          for (GrowingRegion piece : take(region)) {
            (piece.divisible ? next : leaves).add(piece);
            finished += piece.divisible ? 0 : piece.runs.pixels();
          }
        }
        done = Math.min(1, done + (double) finished / pixels);
        Collections.fill(batch, root); // frees the runs of the regions that were cut
      }
      level = next;
    }
  }

  private void growWorstFirst(GrowingRegion root, int limit) {
    LargestErrorQueue divisible = new LargestErrorQueue();
    LargestErrorQueue uncomputed = new LargestErrorQueue();
    place(root, divisible);
    uncomputed.add(root);
    long ahead = 0;
    for (int count = 1;
        count < limit && divisible.size() > 0;
        count = leaves.size() + divisible.size()) {
      GrowingRegion worst = divisible.remove();
      done = (double) count / limit;
      while (worst.pieces == null) {
        ahead += computeAhead(uncomputed, (limit - count - ahead) / (2L * (fanOut - 1)), count);
      }
      ahead -= Math.max(0, worst.pieces.size() - 1);
      if (count + worst.pieces.size() - 1L > limit) {
        worst.pieces = splitters.get().split(worst, limit - count + 1, workers);
      }
      for (GrowingRegion piece : take(worst)) {
        place(piece, divisible);
      }
    }
    for (GrowingRegion region : divisible.all()) {
      region.pieces = null;
      leaves.add(region);
    }
  }

  private void place(GrowingRegion region, LargestErrorQueue divisible) {
    if (region.divisible) {
      divisible.add(region);
    } else {
      leaves.add(region);
    }
  }

  /** Works out the cuts of the worst few regions, and returns how many regions they would add. */
  private int computeAhead(LargestErrorQueue uncomputed, long wanted, int count) {
    List<GrowingRegion> batch = new ArrayList<>();
    double least = uncomputed.worstError() / 3;
    long size = Math.min(LARGEST_BATCH, Math.max(SMALLEST_BATCH, wanted));
    // Far better regions may never be cut, but a few keep threads busy beside a large one.
    long few = Math.min(wanted, REGIONS_PER_SPARE_THREAD * (workers.threads() - 1L));
    while (batch.size() < size
        && uncomputed.size() > 0
        && (uncomputed.worstError() >= least || batch.size() <= few)) {
      batch.add(uncomputed.remove());
    }
    computeCuts(batch, count);
    int added = 0;
    for (GrowingRegion region : batch) {
      List<GrowingRegion> pieces = Objects.requireNonNull(region.pieces);
      added += Math.max(0, pieces.size() - 1);
      for (GrowingRegion piece : pieces) {
        if (piece.divisible) {
          uncomputed.add(piece);
        }
      }
    }
    return added;
  }

  /** Accepts a region's cut, and returns its pieces. One that has none becomes a leaf. */
  private List<GrowingRegion> take(GrowingRegion region) {
    List<GrowingRegion> pieces = Objects.requireNonNull(region.pieces);
    region.pieces = null;
    if (pieces.isEmpty()) {
      leaves.add(region);
    } else {
      region.cell.number = ++cutCount;
    }
    return pieces;
  }

  private void requireRoom(List<GrowingRegion> batch, long count) {
    // Refusing on the count alone is far quicker than filling the heap first.
    long most = Runtime.getRuntime().maxMemory() / HEAP_PER_REGION;
    if (count > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The image gives over %d regions, which is all that fits in memory. %s, or give Java"
                  + " more memory.",
              most,
              RegionMemory.REMEDY));
    }
    double bytes = 16.0 * (double) count;
    for (GrowingRegion region : batch) {
      bytes += (double) fanOut * (BYTES_PER_PIECE + BYTES_PER_RUN * (double) region.runs.size());
    }
    RegionMemory.require(bytes, "Going beyond " + count + " regions");
  }

  /** Threads that run out of regions join in the loops of any large ones that remain. */
  private void computeCuts(List<GrowingRegion> batch, long count) {
    requireRoom(batch, count);
    List<GrowingRegion> order = largeFirst(batch);
    int shares = Math.min(order.size(), MOST_SHARES);
    workers.forRanges(
        STAGE,
        shares,
        1,
        () -> {
          RegionSplitter splitter = splitters.get();
          return (share, end) -> {
            for (int i = share; i < order.size(); i += shares) {
              order.get(i).pieces = splitter.split(order.get(i), fanOut, silent);
            }
          };
        });
  }

  /** A large region that began last would keep one thread busy after the rest is done. */
  private static List<GrowingRegion> largeFirst(List<GrowingRegion> batch) {
    long pixels = 0;
    for (GrowingRegion region : batch) {
      pixels += region.runs.pixels();
    }
    List<GrowingRegion> large = new ArrayList<>();
    List<GrowingRegion> small = new ArrayList<>(batch.size());
    for (GrowingRegion region : batch) {
      (region.runs.pixels() > pixels / MOST_SHARES ? large : small).add(region);
    }
    large.sort(Comparator.comparingLong(region -> -region.runs.pixels()));
    large.addAll(small);
    return large;
  }
}
