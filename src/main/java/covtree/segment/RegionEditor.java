package covtree.segment;

import covtree.segment.features.PixelFeatures;
import covtree.segment.merge.NoiseMerger;
import covtree.segment.merge.RegionGraph;
import covtree.segment.merge.RunLengthLabels;
import covtree.segment.merge.StrayPieces;
import covtree.segment.merge.WardMerger;
import covtree.segment.noise.ImageNoise;
import covtree.segment.outline.Segmentation;
import covtree.segment.refine.BorderSmoother;
import covtree.segment.refine.RingEraser;
import covtree.segment.refine.SlopeMerger;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The labels of an image while they are merged and smoothed, and the leaf that each stems from. */
final class RegionEditor {
  // The price of a border's length, in variances of the noise: while regions are being found, and
  // for their final outlines. Tuned on simulated cells.
  private static final double EARLY_SMOOTHNESS = 3;
  private static final double FINAL_SMOOTHNESS = 6;
  // The first merge is this much less strict, because smoothing may yet sharpen a weak border.
  // Chosen, not tuned.
  private static final double FIRST_STRICTNESS = 0.5;
  // Beyond this many pixels, a second pass of each smoothing costs too much for its gain.
  private static final long MOST_PIXELS_TO_SMOOTH_TWICE = 1 << 22;
  // The price of a border's length, in variances within a region, and the passes that move
  // borders. Tuned on ten images of BSDS500.
  private static final double SUPERPIXEL_SMOOTHNESS = 1;
  private static final int SUPERPIXEL_PASSES = 3;
  // A piece that smoothing cuts off a superpixel stays apart only if it has this share of the usual
  // size.
  private static final double SMALLEST_PIECE = 0.25;

  private final Segmentation tree;
  private final PixelFeatures features;
  private final SegmentSettings settings;
  private final int limit;
  private final Workers workers;
  private RunLengthLabels runs;
  private int[] leafOfRegion;
  private boolean bridged;

  /** Starts from a tree's leaves. Takes the most regions to leave. */
  RegionEditor(
      Segmentation tree,
      PixelFeatures features,
      SegmentSettings settings,
      int limit,
      Workers workers) {
    this.tree = tree;
    this.features = features;
    this.settings = settings;
    this.limit = limit;
    this.workers = workers;
    runs = tree.copyOfLabels();
    leafOfRegion = IntStream.range(0, tree.count()).toArray();
  }

  /** The leaves, each made one connected piece. */
  Segmentation connectedLeaves() {
    int[] leafOfPiece = runs.separatePieces(features.height, true, workers);
    if (leafOfPiece.length == tree.count()) {
      return tree;
    }
    RegionGraph graph = RegionGraph.ofPieces(features, runs, leafOfPiece, workers);
    bridged = graph.bridgeIslands(limit);
    StrayPieces.merge(graph, limit, settings.minSize());
    boolean[] enlarged = graph.enlargedLabels();
    leafOfRegion = graph.relabel();
    if (IntStream.of(leafOfRegion).distinct().count() == tree.count()
        && leafOfRegion.length == tree.count()) {
      // Only stray pixels have moved, so every region can keep its number.
      Arrays.setAll(runs.label, run -> leafOfRegion[runs.label[run]]);
      Arrays.setAll(leafOfRegion, leaf -> leaf);
    }
    return tree.edited(runs, leafOfRegion, leaf -> !enlarged[leaf], bridged);
  }

  /** Joins regions down to the limit, and then those whose variance together is at most this. */
  Segmentation mergedRegions(double similarVariance) {
    mergeToLimit(similarVariance);
    return result();
  }

  /** Takes features that include the position. */
  Segmentation superpixels(double similarVariance) {
    RegionGraph graph = mergeToLimit(similarVariance);
    BorderSmoother smoother =
        new BorderSmoother(
            features, settings.voxelSize(), SUPERPIXEL_SMOOTHNESS * graph.varianceWithin(), 0);
    int count = leafOfRegion.length;
    for (int pass = 0; pass < SUPERPIXEL_PASSES; pass++) {
      runs = smoother.byRegionMeans(runs, count, pass, workers);
    }
    merge(
        pieces -> {
          bridged = pieces.bridgeIslands(limit);
          StrayPieces.merge(
              pieces,
              count,
              Math.max(
                  settings.minSize(), (int) (SMALLEST_PIECE * (double) pieces.pixels() / count)));
          WardMerger.merge(pieces, limit, 0, settings.minSize());
        });
    return result();
  }

  /** Takes the noise that the features were scaled by. */
  Segmentation objects(ImageNoise imageNoise, double similarVariance) {
    double noise = (double) ImageNoise.UNIT * ImageNoise.UNIT;
    double strictness = settings.coarseness() * settings.coarseness();
    int minSize = settings.minSize();
    double[] voxel = settings.voxelSize();
    BorderSmoother early =
        new BorderSmoother(features, voxel, EARLY_SMOOTHNESS * strictness * noise, noise);
    BorderSmoother last =
        new BorderSmoother(features, voxel, FINAL_SMOOTHNESS * strictness * noise, noise);
    merge(graph -> NoiseMerger.merge(graph, noise, FIRST_STRICTNESS * strictness, minSize));
    int passes = tree.pixels() > MOST_PIXELS_TO_SMOOTH_TWICE ? 1 : 2;
    for (int pass = 0; pass < passes; pass++) {
      runs = early.byRegionMeans(runs, leafOfRegion.length, pass, workers);
      merge(graph -> NoiseMerger.merge(graph, noise, strictness, minSize));
    }
    keepEdgesOnly(noise, strictness);
    // Merging leaves borders off their edges, and moving them back can leave new slivers.
    for (int pass = 0; pass < passes; pass++) {
      runs = last.byLocalMeans(runs, passes + pass, imageNoise.curvatures(), workers);
      keepEdgesOnly(noise, strictness);
    }
    merge(graph -> NoiseMerger.absorbSmall(graph, minSize));
    if (leafOfRegion.length > limit || similarVariance > 0) {
      mergeToLimit(similarVariance);
    }
    return result();
  }

  private void keepEdgesOnly(double noiseVariance, double strictness) {
    runs = RingEraser.erase(features, runs, leafOfRegion.length, workers);
    merge(graph -> NoiseMerger.absorbSmall(graph, settings.minSize()));
    SlopeMerger.merge(features, runs, leafOfRegion.length, noiseVariance, strictness, workers);
  }

  private RegionGraph mergeToLimit(double similarVariance) {
    return merge(
        graph -> {
          bridged = graph.bridgeIslands(limit);
          WardMerger.merge(graph, limit, similarVariance, settings.minSize());
        });
  }

  /** Makes a region of each connected piece, and lets a merger join them. */
  private RegionGraph merge(Consumer<RegionGraph> merger) {
    int[] labelOfPiece = runs.separatePieces(features.height, false, workers);
    RegionGraph graph = RegionGraph.ofPieces(features, runs, labelOfPiece, workers);
    merger.accept(graph);
    int[] leaves = leafOfRegion;
    leafOfRegion = IntStream.of(graph.relabel()).map(label -> leaves[label]).toArray();
    return graph;
  }

  private Segmentation result() {
    return tree.edited(runs, leafOfRegion, leaf -> false, bridged);
  }
}
