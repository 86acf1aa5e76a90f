package covtree.segment;

import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Grows the tree, the worst region first.
 *
 * <p>A region's cut depends on nothing else, so the cuts that will soon be needed are worked out
 * ahead on all threads. They are then taken strictly in order, as one thread would take them.
 */
final class TreeGrower {
  private static final String STAGE = "Cutting";
  private static final int LARGEST_BATCH = 1 << 14;
  private static final int SMALLEST_BATCH = 16;
  private static final int MOST_SHARES = 256;
  private static final int REGIONS_PER_SPARE_THREAD = 4;
  private static final int BYTES_PER_PIECE = 320;
  private static final int HEAP_PER_REGION = 700;
  private static final int BYTES_PER_RUN = 12;

  private final Supplier<Splitter> splitters;
  private final int fanOut;
  private final Workers workers;
  private final Workers silent;
  private final List<Region> leaves = new ArrayList<>();
  private int cutCount;
  private volatile double done;

  /** Takes the most pieces that one cut can make. */
  TreeGrower(Supplier<Splitter> splitters, int fanOut, Workers workers) {
    this.splitters = splitters;
    this.fanOut = fanOut;
    this.workers = workers.reportingTo((stage, part) -> workers.report(STAGE, done));
    silent = workers.silent();
  }

  /** The leaves, of which there are at most {@code limit}. The root is used up. */
  List<Region> grow(Region root, int limit) {
    splitters.get().judge(root, root.variance());
    if (limit == Settings.NO_LIMIT) {
      growByLevel(root);
    } else {
      growWorstFirst(root, limit);
    }
    return leaves;
  }

  /** With no limit the order does not matter. */
  private void growByLevel(Region root) {
    List<Region> level = new ArrayList<>();
    (root.open ? level : leaves).add(root);
    double pixels = (double) root.runs.pixels();
    while (!level.isEmpty()) {
      List<Region> next = new ArrayList<>();
      for (int from = 0; from < level.size(); from += LARGEST_BATCH) {
        List<Region> batch = level.subList(from, Math.min(level.size(), from + LARGEST_BATCH));
        workOut(batch, (long) leaves.size() + next.size() + level.size() - from);
        long finished = 0;
        for (Region region : batch) {
          for (Region piece : take(region)) {
            (piece.open ? next : leaves).add(piece);
            finished += piece.open ? 0 : piece.runs.pixels();
          }
        }
        done = Math.min(1, done + (double) finished / pixels);
        Collections.fill(batch, root); // frees the runs of the regions that were cut
      }
      level = next;
    }
  }

  private void growWorstFirst(Region root, int limit) {
    WorstFirst open = new WorstFirst();
    WorstFirst unknown = new WorstFirst();
    file(root, open);
    unknown.add(root);
    long ahead = 0;
    for (int count = 1; count < limit && open.size() > 0; count = leaves.size() + open.size()) {
      Region worst = open.remove();
      done = (double) count / limit;
      while (worst.pieces == null) {
        ahead += workAhead(unknown, (limit - count - ahead) / (2L * (fanOut - 1)), count);
      }
      ahead -= Math.max(0, worst.pieces.size() - 1);
      if (count + worst.pieces.size() - 1L > limit) {
        worst.pieces = splitters.get().split(worst, limit - count + 1, workers);
      }
      for (Region piece : take(worst)) {
        file(piece, open);
      }
    }
    for (Region region : open.all()) {
      region.pieces = null;
      leaves.add(region);
    }
  }

  private void file(Region region, WorstFirst open) {
    if (region.open) {
      open.add(region);
    } else {
      leaves.add(region);
    }
  }

  /** Works out the cuts of the worst few regions, and returns how many regions they would add. */
  private int workAhead(WorstFirst unknown, long wanted, int count) {
    List<Region> batch = new ArrayList<>();
    double least = unknown.worstError() / 3;
    long size = Math.min(LARGEST_BATCH, Math.max(SMALLEST_BATCH, wanted));
    // Far better regions may never be cut, but a few keep threads busy beside a large one.
    long few = Math.min(wanted, REGIONS_PER_SPARE_THREAD * (workers.threads() - 1L));
    while (batch.size() < size
        && unknown.size() > 0
        && (unknown.worstError() >= least || batch.size() <= few)) {
      batch.add(unknown.remove());
    }
    workOut(batch, count);
    int added = 0;
    for (Region region : batch) {
      List<Region> pieces = Objects.requireNonNull(region.pieces);
      added += Math.max(0, pieces.size() - 1);
      for (Region piece : pieces) {
        if (piece.open) {
          unknown.add(piece);
        }
      }
    }
    return added;
  }

  /** Accepts a region's cut, and returns its pieces. One that has none becomes a leaf. */
  private List<Region> take(Region region) {
    List<Region> pieces = Objects.requireNonNull(region.pieces);
    region.pieces = null;
    if (pieces.isEmpty()) {
      leaves.add(region);
    } else {
      region.node.number = ++cutCount;
    }
    return pieces;
  }

  private void requireRoom(List<Region> batch, long count) {
    // Refusing on the count alone is far quicker than filling the heap first.
    long most = Runtime.getRuntime().maxMemory() / HEAP_PER_REGION;
    if (count > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The image gives over %d regions, which is all that fits in memory. %s, or give Java"
                  + " more memory.",
              most,
              Segmenter.FEWER));
    }
    double bytes = 16.0 * (double) count;
    for (Region region : batch) {
      bytes += (double) fanOut * (BYTES_PER_PIECE + BYTES_PER_RUN * (double) region.runs.size());
    }
    Memory.require(bytes, "Going beyond " + count + " regions", Segmenter.FEWER);
  }

  /** Threads that run out of regions join in the loops of any large ones that remain. */
  private void workOut(List<Region> batch, long count) {
    requireRoom(batch, count);
    List<Region> order = largeFirst(batch);
    int shares = Math.min(order.size(), MOST_SHARES);
    workers.forRanges(
        STAGE,
        shares,
        1,
        () -> {
          Splitter splitter = splitters.get();
          return (share, end) -> {
            for (int i = share; i < order.size(); i += shares) {
              order.get(i).pieces = splitter.split(order.get(i), fanOut, silent);
            }
          };
        });
  }

  /** A large region that began last would keep one thread busy after the rest is done. */
  private static List<Region> largeFirst(List<Region> batch) {
    long pixels = 0;
    for (Region region : batch) {
      pixels += region.runs.pixels();
    }
    List<Region> large = new ArrayList<>();
    List<Region> small = new ArrayList<>(batch.size());
    for (Region region : batch) {
      (region.runs.pixels() > pixels / MOST_SHARES ? large : small).add(region);
    }
    large.sort(Comparator.comparingLong(region -> -region.runs.pixels()));
    large.addAll(small);
    return large;
  }
}
