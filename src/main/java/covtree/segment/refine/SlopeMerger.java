package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;
import covtree.segment.features.RegionMemory;
import covtree.segment.merge.RunLengthLabels;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes the borders that are not edges.
 *
 * <p>Regions of constant value cut a slope into bands, and put rings along a blurred edge. Across
 * such a border the intensity rises smoothly, with no step. In each round a region joins at most
 * one neighbor, and the changed borders are then measured again. So a ring never joins the two
 * sides of its edge.
 */
public final class SlopeMerger {
  // A region may take in several others in one round if they are this many times smaller. Tuned,
  // as a trade of leaks against rounds.
  private static final int MUCH_LARGER = 2;
  // A bound on the time. The candidates about halve in each round.
  private static final int MOST_ROUNDS = 30;

  // A large image is measured on every second, third or fourth line. Tuned for speed.
  private static final int PIXELS_PER_SPACING = 1 << 22;
  private static final int WIDEST_SPACING = 4;

  /** A border that is not an edge. */
  private static final class Candidate {
    final int smaller;
    final int larger;
    final double gradient;

    /** Whether the border is only a small part of the smaller region's outline. */
    final boolean narrow;

    Candidate(int smaller, int larger, double gradient, boolean narrow) {
      this.narrow = narrow;
      this.smaller = smaller;
      this.larger = larger;
      this.gradient = gradient;
    }
  }

  private final long[] sizes;
  private final int spacing;
  private final boolean volume;
  private final EdgeCriterion edges;

  private SlopeMerger(int regions, int spacing, boolean volume, EdgeCriterion edges) {
    this.spacing = spacing;
    this.volume = volume;
    this.edges = edges;
    sizes = new long[regions];
  }

  /**
   * Gives regions that belong together the same label.
   *
   * @param strictness the factor by which a squared step must be larger than usual
   */
  public static void merge(
      PixelFeatures features,
      RunLengthLabels runs,
      int regions,
      double noiseVariance,
      double strictness,
      Workers workers) {
    RegionMemory.require((800.0 + 80 * features.channels) * regions, "Finding edges");
    int spacing =
        (int)
            Math.min(WIDEST_SPACING, 1 + (long) features.width * runs.rows() / PIXELS_PER_SPACING);
    SlopeMerger merger =
        new SlopeMerger(
            regions,
            spacing,
            features.depth > 1,
            new EdgeCriterion(spacing, noiseVariance, strictness));
    for (int run = 0; run < runs.label.length; run++) {
      merger.sizes[runs.label[run]] += runs.to[run] - runs.from[run];
    }
    boolean[] changed = new boolean[regions];
    Arrays.fill(changed, true);
    List<Candidate> candidates = new ArrayList<>();
    int[] regionOfLabel = IntStream.range(0, regions).toArray();
    int[][] labels = LabelGrid.decode(runs, features.width, workers);
    BorderProfiler profiler =
        new BorderProfiler(
            features, labels, regionOfLabel, changed, spacing, strictness * noiseVariance);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      workers.report("Finding edges", (double) round / MOST_ROUNDS);
      profiler.measure(workers).forEach(border -> merger.judge(border, candidates));
      if (candidates.isEmpty()) {
        break;
      }
      int[] joined = merger.join(candidates, changed);
      Arrays.setAll(regionOfLabel, label -> joined[regionOfLabel[label]]);
      candidates.removeIf(candidate -> changed[candidate.smaller] || changed[candidate.larger]);
    }
    Arrays.setAll(runs.label, run -> regionOfLabel[runs.label[run]]);
  }

  private void judge(BorderProfile border, List<Candidate> candidates) {
    int smaller = sizes[border.regions[0]] < sizes[border.regions[1]] ? 0 : 1;
    if (!edges.isEdge(border, smaller, sizes[border.regions[smaller]])) {
      double size = (double) sizes[border.regions[smaller]];
      double across = volume ? StrictMath.cbrt(size * size) : Math.sqrt(size);
      candidates.add(
          new Candidate(
              border.regions[smaller],
              border.regions[1 - smaller],
              border.gradient(),
              spacing * border.length < across));
    }
  }

  /**
   * Takes the gentlest borders first, as a watershed does, so that the steepest is left as the
   * outline. Marks the regions that change, and returns the region that each becomes.
   */
  private int[] join(List<Candidate> candidates, boolean[] changed) {
    candidates.sort(
        Comparator.comparing((Candidate candidate) -> candidate.narrow)
            .thenComparingDouble(candidate -> candidate.gradient));
    Arrays.fill(changed, false);
    int[] joined = IntStream.range(0, sizes.length).toArray();
    // A region that cannot have its best neighbor in this round waits for the next.
    boolean[] waits = new boolean[sizes.length];
    for (Candidate candidate : candidates) {
      int smaller = candidate.smaller;
      int larger = candidate.larger;
      boolean free =
          !waits[larger]
              || (joined[larger] == larger && sizes[larger] >= MUCH_LARGER * sizes[smaller]);
      if (!waits[smaller] && free && !(candidate.narrow && waits[larger])) {
        joined[smaller] = larger;
        changed[smaller] = true;
        changed[larger] = true;
      }
      waits[smaller] = true;
      waits[larger] = true;
    }
    for (int region = 0; region < joined.length; region++) {
      sizes[joined[region]] += joined[region] == region ? 0 : sizes[region];
    }
    return joined;
  }
}
