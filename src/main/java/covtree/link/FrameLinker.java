package covtree.link;

import covtree.geometry.PointSet;
import covtree.task.Workers;
import java.util.Arrays;

/**
 * Chains one channel's rows across frames.
 *
 * <p>First each row finds its nearest row in the frames just before, on all threads. Then the
 * frames are taken in order. A row joins that row's emission if it lies close to the emission's
 * mean, so that a chain cannot wander, and if a repeat is likelier there than a new molecule.
 */
final class FrameLinker {
  /** An emission may be dark for two frames. */
  static final int LONGEST_LAG = 3;

  private static final String STAGE = "Linking blinks";

  /** Derived: 99.8% of a chi-squared variable, by the number of axes. */
  private static final double[] SQUARE_REACH = {0, 0, 12.25, 14.6};

  /** A row may be this much farther from the last row than from the mean. Chosen, not tuned. */
  private static final double CANDIDATE_SLACK = 2;

  /** Activity is counted in cells of this many typical deviations: about the reach of a link. */
  private static final double CELL_DEVIATIONS = 4;

  /** An emission is cut at the length that a molecule would outlast with this probability. */
  private static final double OUTLASTING = 1e-4;

  /** Real emissions outlast that law, and beads make it seem endless. Chosen, not tuned. */
  private static final int LEAST_CUT = 50;

  private static final int GREATEST_CUT = 500;

  /** A measured share of 0 would forbid links that are beyond doubt. */
  private static final double LEAST_SHARE = 0.002;

  private static final int ROWS_PER_PIECE = 1 << 14;

  /** An emission that may still grow. */
  private static final class Chain {
    /** For each axis, the sum of weighted positions and then that of weights. */
    final double[] sums;

    int lastRow = -1;
    long lastTick;
    int length;

    /** The best claim of the present frame. */
    int claimant = -1;

    double claimantDistance;

    Chain(int axes) {
      sums = new double[2 * axes];
    }
  }

  private final PointSet points;
  private final FrameIndex index;
  private final RowPrecisions precisions;
  private final int axes;
  private final double repeatShare;
  private final double gapShare;

  /**
   * Prepares to link.
   *
   * @param axes 3 if z has a precision to be compared by, and otherwise 2
   * @param repeatShare the share of rows that are repeated in the next frame
   * @param gapShare the share of the others that are repeated after a dark frame
   */
  FrameLinker(
      PointSet points,
      FrameIndex index,
      RowPrecisions precisions,
      int axes,
      double repeatShare,
      double gapShare) {
    this.points = points;
    this.index = index;
    this.precisions = precisions;
    this.axes = axes;
    this.repeatShare = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, repeatShare));
    this.gapShare = Math.max(LEAST_SHARE, gapShare);
  }

  /** The most rows of one emission. */
  int longest() {
    double length = Math.log(OUTLASTING) / Math.log(repeatShare);
    return (int) Math.max(LEAST_CUT, Math.min(GREATEST_CUT, length));
  }

  /** Sets each row's successor, and returns how many emissions were cut for their length. */
  int chain(int[] successors, Workers workers) {
    int[] candidates = candidates(workers);
    double typical = RowPrecisions.median(index.rows, precisions::lateral);
    LocalActivity activity = LocalActivity.of(points, index, CELL_DEVIATIONS * typical);
    int longest = longest();
    int cuts = 0;
    Chain[][] recent = new Chain[LONGEST_LAG + 1][0];
    for (int frame = 0; frame < index.size(); frame++) {
      if (frame % 64 == 0) {
        workers.report(STAGE, (double) frame / index.size());
      }
      int start = index.start(frame);
      long tick = index.tick(frame);
      Chain[] chains = new Chain[index.count(frame)];
      for (int i = 0; i < chains.length; i++) {
        int candidate = candidates[start + i];
        if (candidate >= 0) {
          int earlier = frame - 1;
          while (index.start(earlier) > candidate) {
            earlier--;
          }
          chains[i] = recent[earlier % recent.length][candidate - index.start(earlier)];
          claim(chains[i], index.rows[start + i], tick, activity);
        }
      }
      for (int i = 0; i < chains.length; i++) {
        int row = index.rows[start + i];
        boolean won = chains[i] != null && chains[i].claimant == row;
        if (won) {
          chains[i].claimant = -1;
        }
        if (won && chains[i].length < longest) {
          successors[chains[i].lastRow] = row;
        } else {
          cuts += won ? 1 : 0;
          chains[i] = new Chain(axes);
        }
        add(chains[i], row, tick);
      }
      recent[frame % recent.length] = chains;
    }
    return cuts;
  }

  /** For each place in the index, that of a close row in the latest frame that has one, or -1. */
  private int[] candidates(Workers workers) {
    int[] candidates = new int[index.rows.length];
    Arrays.fill(candidates, -1);
    long framesPerPiece = (long) ROWS_PER_PIECE * index.size() / index.rows.length;
    workers.forRanges(
        STAGE,
        index.size(),
        (int) Math.max(4L * LONGEST_LAG, framesPerPiece),
        () -> (from, to) -> findCandidates(from, to, candidates));
    return candidates;
  }

  private void findCandidates(int from, int to, int[] candidates) {
    for (int earlier = to - 2; earlier >= Math.max(0, from - LONGEST_LAG); earlier--) {
      FrameSearch search = null;
      for (int lag = 1; lag <= LONGEST_LAG; lag++) {
        int frame = index.shifted(earlier, lag);
        if (frame >= from && frame < to) {
          search = search == null ? FrameSearch.of(points, index, earlier) : search;
          for (int place = index.start(frame); place < index.start(frame + 1); place++) {
            if (candidates[place] < 0) {
              int nearest = search.nearest(place);
              candidates[place] = areClose(index.rows[place], index.rows[nearest]) ? nearest : -1;
            }
          }
        }
      }
    }
  }

  private boolean areClose(int a, int b) {
    double square = 0;
    for (int axis = 0; axis < axes; axis++) {
      square += precisions.squareStep(a, b, axis);
    }
    return square <= CANDIDATE_SLACK * SQUARE_REACH[axes];
  }

  private void claim(Chain chain, int row, long tick, LocalActivity activity) {
    double square = 0;
    double lateralSquare = 0;
    double lateralVariances = 1;
    for (int axis = 0; axis < axes; axis++) {
      double weight = chain.sums[2 * axis + 1];
      double step = points.get(row, axis) - chain.sums[2 * axis] / weight;
      double variance = precisions.get(row, axis) * precisions.get(row, axis) + 1 / weight;
      square += step * step / variance;
      if (axis < 2) {
        lateralSquare = square;
        lateralVariances *= variance;
      }
    }
    if (square > SQUARE_REACH[axes] || (chain.claimant >= 0 && square >= chain.claimantDistance)) {
      return;
    }
    double ending = 1 - repeatShare;
    double prior = tick - chain.lastTick == 1 ? repeatShare : ending * gapShare;
    double newMolecules = ending * activity.rate(row, tick, chain.length + 1 + 1 / ending);
    if (newMolecules == 0
        || prior * Math.exp(-lateralSquare / 2) / (2 * Math.PI * Math.sqrt(lateralVariances))
            > (1 - prior) * newMolecules) {
      chain.claimant = row;
      chain.claimantDistance = square;
    }
  }

  private void add(Chain chain, int row, long tick) {
    for (int axis = 0; axis < axes; axis++) {
      double weight = 1 / (precisions.get(row, axis) * precisions.get(row, axis));
      chain.sums[2 * axis] += weight * points.get(row, axis);
      chain.sums[2 * axis + 1] += weight;
    }
    chain.lastRow = row;
    chain.lastTick = tick;
    chain.length++;
  }
}
