package covtree.segment;

import covtree.geometry.Raster;
import covtree.segment.cut.AxisCutRule;
import covtree.segment.cut.CovarianceCutRule;
import covtree.segment.cut.CutLimits;
import covtree.segment.cut.CutRule;
import covtree.segment.cut.FittedCutRule;
import covtree.segment.cut.GrowingRegion;
import covtree.segment.cut.RegionSplitter;
import covtree.segment.cut.TreeCell;
import covtree.segment.cut.TreeGrower;
import covtree.segment.cut.VoxelGeometry;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.segment.merge.RegionGraph;
import covtree.segment.merge.RunLengthLabels;
import covtree.segment.merge.RunSorter;
import covtree.segment.merge.WardMerger;
import covtree.segment.outline.Segmentation;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Runs the steps that segment one image or volume. Internal: {@link ImageSegmenter} is public. */
public final class Segmenter {
  // Merged regions follow edges as closely as their leaves do, so even two need a fine tree. Tuned
  // on ten images of BSDS500, as a trade of fit against time.
  private static final long LEAVES_PER_MERGED_REGION = 16;
  private static final long FEWEST_MERGED_LEAVES = 4096;
  private static final long PLENTY_OF_MERGED_LEAVES = 1 << 17;

  private Segmenter() {}

  /** The result has no regions if no pixel has a value. */
  public static Segmentation segment(Raster raster, SegmentSettings settings, Workers workers) {
    int height = raster.height();
    PixelRuns pixels = PixelRuns.valid(raster, workers);
    if (pixels.size() == 0) {
      RunLengthLabels none = new RunLengthLabels(new int[raster.rows() + 1]);
      return new Segmentation(raster.width(), height, none, new TreeCell[0]);
    }
    boolean fitted = settings.cuts() == CutMethod.FITTED;
    PixelFeatures features =
        fitted
            ? PixelFeatures.colour(raster, pixels, workers)
            : PixelFeatures.gray(raster, pixels, workers);
    VoxelGeometry space = new VoxelGeometry(raster, settings.voxelSize());
    GrowingRegion root = GrowingRegion.root(features, pixels, workers);
    double variance = root.variance();
    CutLimits limits =
        new CutLimits(
            settings.depth(),
            settings.minSize(),
            settings.tolerance(),
            settings.relativeToParent());
    List<GrowingRegion> leaves =
        new TreeGrower(
                () ->
                    new RegionSplitter(
                        features, rules(features, space, settings), limits, variance),
                fitted ? 2 : 1 << space.dimensions,
                workers)
            .grow(root, leafLimit(settings, pixels.pixels()));
    RunLengthLabels runs = RunSorter.sort(leaves, raster.width(), raster.rows(), workers);
    TreeCell[] cells = pick(runs.scatter(leaves.size()), leaf -> leaves.get(leaf).cell);
    leaves.clear();
    Segmentation tree = new Segmentation(raster.width(), height, runs, cells);
    if (!settings.merge()) {
      return tree;
    }
    RunLengthLabels merged = runs.copy();
    double similar = settings.tolerance() * settings.tolerance() * variance;
    RegionGraph graph = RegionGraph.of(features, merged, workers);
    boolean bridged = graph.bridgeIslands(settings.regions());
    WardMerger.merge(graph, settings.regions(), similar, settings.minSize());
    return tree.merged(merged, pick(graph.relabel(), leaf -> cells[leaf]), bridged);
  }

  /** A rule fails when all the weight is at a region's edge, say. The next one then takes over. */
  private static List<CutRule> rules(
      PixelFeatures features, VoxelGeometry space, SegmentSettings settings) {
    List<CutRule> rules = new ArrayList<>();
    if (settings.cuts() == CutMethod.FITTED) {
      rules.add(new FittedCutRule(features, space, settings.minSize()));
    } else if (settings.cuts() == CutMethod.COVARIANCE) {
      rules.add(new CovarianceCutRule(features, space, settings.dimensionality(), true));
      rules.add(new CovarianceCutRule(features, space, settings.dimensionality(), false));
    }
    rules.add(new AxisCutRule(space, features.height));
    return rules;
  }

  private static int leafLimit(SegmentSettings settings, long pixels) {
    long limit = settings.regions();
    if (settings.merge()) {
      long wanted = Math.max(FEWEST_MERGED_LEAVES, LEAVES_PER_MERGED_REGION * limit);
      limit = Math.min(wanted, Math.max(PLENTY_OF_MERGED_LEAVES, 2 * limit));
    }
    return (int) (limit >= pixels ? TreeGrower.NO_LIMIT : Math.min(limit, TreeGrower.NO_LIMIT));
  }

  private static TreeCell[] pick(int[] indices, IntFunction<TreeCell> cells) {
    return Arrays.stream(indices).mapToObj(cells).toArray(TreeCell[]::new);
  }
}
