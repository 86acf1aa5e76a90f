package covtree.segment.refine;

import covtree.segment.features.FeatureSums;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.RegionMemory;
import covtree.segment.merge.RunLengthLabels;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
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
  // A region may take in several others in one round if they are this many times smaller. Chosen,
  // not tuned: without it a background would take in one ring a round.
  private static final int MUCH_LARGER = 2;
  // A bound on the time. The candidates about halve in each round.
  private static final int MOST_ROUNDS = 30;

  // A large image is measured on only some of its lines, which are further apart while it has many
  // regions. Tuned for speed.
  private static final int PIXELS_PER_SPACING = 1 << 22;
  private static final int LARGE_IMAGE_SPACING = 4;
  private static final int MANY_REGIONS = 1 << 14;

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

  private final FeatureSums[] sums;
  private final int spacing;
  private final boolean volume;
  private final EdgeCriterion edges;

  private SlopeMerger(int regions, int spacing, boolean volume, EdgeCriterion edges) {
    this.spacing = spacing;
    this.volume = volume;
    this.edges = edges;
    sums = new FeatureSums[regions];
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
    RegionMemory.require((1500.0 + 160 * features.channels) * regions, "Finding edges");
    int usual =
        (int)
            Math.min(
                LARGE_IMAGE_SPACING, 1 + (long) features.width * runs.rows() / PIXELS_PER_SPACING);
    int spacing = usual == LARGE_IMAGE_SPACING && regions > MANY_REGIONS ? 2 * usual : usual;
    SlopeMerger merger =
        new SlopeMerger(
            regions,
            spacing,
            features.depth > 1,
            new EdgeCriterion(spacing, noiseVariance, strictness));
    Arrays.setAll(merger.sums, region -> new FeatureSums(features.channels));
    runs.addTo(merger.sums, features, workers);
    boolean[] changed = new boolean[regions];
    Arrays.fill(changed, true);
    List<Candidate> candidates = new ArrayList<>();
    int[] regionOfLabel = IntStream.range(0, regions).toArray();
    int[][] labels = LabelGrid.decode(runs, features.width, workers);
    Supplier<BorderProfiler> profilers =
        () ->
            new BorderProfiler(
                features, labels, regionOfLabel, changed, spacing, strictness * noiseVariance);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      workers.report("Finding edges", (double) round / MOST_ROUNDS);
      BorderProfiler.measure(profilers, workers)
          .forEach(border -> merger.judge(border, candidates));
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
    int smaller = sums[border.regions[0]].count() < sums[border.regions[1]].count() ? 0 : 1;
    double size = (double) sums[border.regions[smaller]].count();
    double across = volume ? StrictMath.cbrt(size * size) : Math.sqrt(size);
    boolean narrow = spacing * border.length < across;
    if (edges.isProminent(
        border, sums[border.regions[smaller]], sums[border.regions[1 - smaller]])) {
      return;
    }
    if (narrow ? edges.isOpenGap(border, smaller, size) : !edges.isEdge(border, smaller, size)) {
      candidates.add(
          new Candidate(
              border.regions[smaller], border.regions[1 - smaller], border.gradient(), narrow));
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
    int[] joined = IntStream.range(0, sums.length).toArray();
    // A region that cannot have its best neighbor in this round waits for the next.
    boolean[] waits = new boolean[sums.length];
    for (Candidate candidate : candidates) {
      int smaller = candidate.smaller;
      int larger = candidate.larger;
      boolean free =
          !waits[larger]
              || (joined[larger] == larger
                  && sums[larger].count() >= MUCH_LARGER * sums[smaller].count());
      if (!waits[smaller] && free && !(candidate.narrow && waits[larger])) {
        joined[smaller] = larger;
        changed[smaller] = true;
        changed[larger] = true;
      }
      waits[smaller] = true;
      waits[larger] = true;
    }
    for (int region = 0; region < joined.length; region++) {
      if (joined[region] != region) {
        sums[joined[region]].add(sums[region], 1);
      }
    }
    return joined;
  }
}
