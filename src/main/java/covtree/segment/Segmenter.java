package covtree.segment;

import covtree.geometry.Raster;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Cuts one image or volume into regions. */
public final class Segmenter {
  static final String FEWER = "Ask for fewer with regions, tolerance or minsize";

  // Merged regions follow edges as closely as their leaves do, so even two need a fine tree.
  private static final long LEAVES_PER_MERGED_REGION = 16;
  private static final long FEWEST_MERGED_LEAVES = 4096;
  private static final long PLENTY_OF_MERGED_LEAVES = 1 << 17;

  private Segmenter() {}

  /** The result has no regions if no pixel has a value. */
  public static Segmentation segment(Raster raster, Settings settings, Workers workers) {
    int height = raster.height();
    Runs pixels = Runs.valid(raster, workers);
    if (pixels.size() == 0) {
      LabelRuns none = new LabelRuns(new int[raster.rows() + 1]);
      return new Segmentation(raster.width(), height, none, new Node[0]);
    }
    Features features =
        settings.cuts == Cuts.FITTED
            ? Features.colour(raster, pixels, workers)
            : Features.gray(raster, pixels, workers);
    Space space = new Space(raster, settings.voxel);
    Region root = new Region(new Node(null), pixels, Spread.of(features, pixels, workers));
    double variance = root.variance();
    List<Region> leaves =
        new TreeGrower(
                () -> new Splitter(features, space, settings, variance),
                settings.cuts == Cuts.FITTED ? 2 : 1 << space.dimensions,
                workers)
            .grow(root, leafLimit(settings, pixels.pixels()));
    LabelRuns runs = RunSorter.sort(leaves, raster.width(), raster.rows(), workers);
    Node[] nodes = pick(runs.scatter(leaves.size()), leaf -> leaves.get(leaf).node);
    leaves.clear();
    Segmentation tree = new Segmentation(raster.width(), height, runs, nodes);
    if (!settings.merge) {
      return tree;
    }
    LabelRuns merged = new LabelRuns(runs);
    double similar = settings.tolerance * settings.tolerance * variance;
    Merger merger = new Merger(features, merged, workers);
    boolean bridged = merger.bridgeIslands(settings.regions);
    int[] largest = merger.merge(settings.regions, similar, settings.minSize);
    return tree.merged(merged, pick(largest, leaf -> nodes[leaf]), bridged);
  }

  private static int leafLimit(Settings settings, long pixels) {
    long limit = settings.regions;
    if (settings.merge) {
      long wanted = Math.max(FEWEST_MERGED_LEAVES, LEAVES_PER_MERGED_REGION * limit);
      limit = Math.min(wanted, Math.max(PLENTY_OF_MERGED_LEAVES, 2 * limit));
    }
    return (int) (limit >= pixels ? Settings.NO_LIMIT : Math.min(limit, Settings.NO_LIMIT));
  }

  private static Node[] pick(int[] indices, IntFunction<Node> nodes) {
    return Arrays.stream(indices).mapToObj(nodes).toArray(Node[]::new);
  }
}
