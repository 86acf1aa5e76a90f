package covtree.segment;

import covtree.geometry.Raster;
import covtree.segment.cut.AxisCutRule;
import covtree.segment.cut.CovarianceCutRule;
import covtree.segment.cut.CutLimits;
import covtree.segment.cut.CutRule;
import covtree.segment.cut.FittedCutRule;
import covtree.segment.cut.GrowingRegion;
import covtree.segment.cut.RegionSplitter;
import covtree.segment.cut.RoughCutRule;
import covtree.segment.cut.ToleranceScale;
import covtree.segment.cut.TreeCell;
import covtree.segment.cut.TreeGrower;
import covtree.segment.cut.VoxelGeometry;
import covtree.segment.features.FeatureSums;
import covtree.segment.features.HotPixels;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.segment.features.PositionChannels;
import covtree.segment.merge.RunLengthLabels;
import covtree.segment.merge.RunSorter;
import covtree.segment.noise.ImageNoise;
import covtree.segment.outline.Segmentation;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the steps that segment one image or volume. Internal: {@link ImageSegmenter} is public. */
public final class Segmenter {
  // Merged regions follow edges as closely as their leaves do, so even two need a fine tree. Tuned
  // on ten images of BSDS500, as a trade of fit against time. Superpixels need fewer leaves,
  // because their borders are moved afterwards.
  private static final long LEAVES_PER_MERGED_REGION = 16;
  private static final long LEAVES_PER_SUPERPIXEL = 6;
  private static final long FEWEST_MERGED_LEAVES = 4096;
  private static final long PLENTY_OF_MERGED_LEAVES = 1 << 17;
  // Tuned on simulated cells: the leaves must be smaller than the smallest faint object.
  private static final long PIXELS_PER_OBJECT_LEAF = 24;
  // A large image gets larger leaves, to save time, unless a finer result is asked for.
  private static final long PLENTY_OF_OBJECT_LEAVES = 1 << 16;
  private static final long MOST_PIXELS_PER_OBJECT_LEAF = 256;
  // Superpixels are at least this large on average, unless their number is given.
  private static final long FEWEST_PIXELS_PER_SUPERPIXEL = 144;
  // At a compactness of 1, a step of a region's width is worth this many standard deviations of
  // color. Tuned on BSDS500, so that 10 gives regions of like size that still follow edges.
  private static final double POSITION_WEIGHT = 0.06;
  // Without merging, objects are cut until their variance is this many times the noise's. Chosen to
  // exceed the error of the estimate of the noise.
  private static final double NOISE_MARGIN = 1.5;

  private final Raster raster;
  private final PixelRuns pixels;
  private final SegmentSettings settings;
  private final Workers workers;

  private Segmenter(Raster raster, PixelRuns pixels, SegmentSettings settings, Workers workers) {
    this.raster = raster;
    this.pixels = pixels;
    this.settings = settings;
    this.workers = workers;
  }

  /** The result has no regions if no pixel has a value. */
  public static Segmentation segment(Raster raster, SegmentSettings settings, Workers workers) {
    settings.requireConsistent();
    PixelRuns pixels = PixelRuns.valid(raster, workers);
    if (pixels.size() == 0) {
      RunLengthLabels none = new RunLengthLabels(new int[raster.rows() + 1]);
      return new Segmentation(raster.width(), raster.height(), none, new TreeCell[0]);
    }
    Segmenter segmenter = new Segmenter(raster, pixels, settings, workers);
    if (settings.preset() == SegmentPreset.OBJECTS) {
      return segmenter.findObjects();
    }
    return settings.compactness() > 0 ? segmenter.makeSuperpixels() : segmenter.cutByColor();
  }

  private Segmentation cutByColor() {
    PixelFeatures features =
        isFitted()
            ? PixelFeatures.color(raster, pixels, workers)
            : PixelFeatures.gray(raster, pixels, workers);
    ToleranceScale scale = scaleOf(features);
    Segmentation tree =
        grow(features, scale, 0, leafLimit(LEAVES_PER_MERGED_REGION, FEWEST_MERGED_LEAVES));
    RegionEditor editor = new RegionEditor(tree, features, settings, regionLimit(), workers);
    return settings.merge() ? editor.mergedRegions(scale.ofImage()) : editor.connectedLeaves();
  }

  private Segmentation makeSuperpixels() {
    PixelFeatures features = colorsAndPositions();
    ToleranceScale scale = scaleOf(features);
    Segmentation tree = grow(features, scale, 0, leafLimit(LEAVES_PER_SUPERPIXEL, 0));
    RegionEditor editor = new RegionEditor(tree, features, settings, regionLimit(), workers);
    return settings.merge() ? editor.superpixels(scale.ofImage()) : editor.connectedLeaves();
  }

  private PixelFeatures colorsAndPositions() {
    PixelFeatures colors = PixelFeatures.color(raster, pixels, workers);
    colors =
        HotPixels.withoutDominant(colors, pixels, FeatureSums.of(colors, pixels, workers), workers);
    double[] weights = Arrays.copyOf(settings.voxelSize(), raster.depth() > 1 ? 3 : 2);
    double size =
        Arrays.stream(weights).reduce((double) pixels.pixels() / regionLimit(), (a, b) -> a * b);
    double width = StrictMath.pow(size, 1.0 / weights.length);
    Arrays.setAll(
        weights, axis -> POSITION_WEIGHT * settings.compactness() * weights[axis] / width);
    FeatureSums all = FeatureSums.of(colors, pixels, workers);
    return PositionChannels.scaledFor(colors, all.variance(), weights)
        .appendTo(colors, all, workers);
  }

  private Segmentation findObjects() {
    ImageNoise imageNoise = ImageNoise.measure(raster, workers);
    PixelFeatures features = imageNoise.features(pixels, workers);
    ToleranceScale scale = scaleOf(features);
    double noise = ImageNoise.UNIT * settings.coarseness();

    Segmentation tree =
        settings.merge()
            ? grow(features, scale, 0, objectLeaves())
            : grow(
                features, scale, NOISE_MARGIN * features.channels * noise * noise, regionLimit());
    RegionEditor editor = new RegionEditor(tree, features, settings, regionLimit(), workers);
    return settings.merge()
        ? editor.objects(imageNoise, scale.ofImage())
        : editor.connectedLeaves();
  }

  private ToleranceScale scaleOf(PixelFeatures features) {
    return ToleranceScale.of(
        features, pixels, settings.tolerance(), settings.relativeToParent(), workers);
  }

  private boolean isFitted() {
    return settings.cuts() == CutMethod.FITTED;
  }

  private boolean isByColor() {
    return settings.preset() != SegmentPreset.OBJECTS && settings.compactness() == 0;
  }

  /** Whether fitted cuts may be rough, because the borders are moved after merging. */
  private boolean isRough() {
    return isFitted() && settings.merge() && !isByColor();
  }

  private int regionLimit() {
    return settings.hasDefaultCount()
        ? (int)
            Math.max(
                1, Math.min(settings.regions(), pixels.pixels() / FEWEST_PIXELS_PER_SUPERPIXEL))
        : settings.regions();
  }

  private long objectLeaves() {
    long fine = Math.max(FEWEST_MERGED_LEAVES / 4, pixels.pixels() / PIXELS_PER_OBJECT_LEAF);
    double quick =
        (double) Math.max(PLENTY_OF_OBJECT_LEAVES, pixels.pixels() / MOST_PIXELS_PER_OBJECT_LEAF);
    double finer = Math.min(1, settings.coarseness());
    return Math.min(fine, (long) (quick / (finer * finer)));
  }

  private long leafLimit(long leavesPerRegion, long fewest) {
    long limit = regionLimit();
    long wanted = Math.max(fewest, leavesPerRegion * limit);
    return settings.merge()
        ? Math.min(wanted, Math.max(PLENTY_OF_MERGED_LEAVES, 2 * limit))
        : limit;
  }

  /** Grows the tree until it has that many leaves, or they are within tolerance or noise. */
  private Segmentation grow(
      PixelFeatures features, ToleranceScale scale, double noiseVariance, long limit) {
    VoxelGeometry space = new VoxelGeometry(raster, settings.voxelSize());
    // Covariance cuts weigh pixels by their gray level, whatever else judges the regions.

    PixelFeatures weights =
        isByColor() || settings.cuts() != CutMethod.COVARIANCE
            ? features
            : PixelFeatures.gray(raster, pixels, workers);
    // Shifted cuts keep the leaves connected and convex. But with no limit they would change the
    // published method's count and so every label, for the sake of a few pixels that can be moved.
    boolean keepConnected = !settings.merge() && (isFitted() || limit < pixels.pixels());
    CutLimits limits =
        new CutLimits(settings.depth(), settings.minSize(), scale, noiseVariance, keepConnected);
    List<GrowingRegion> leaves =
        new TreeGrower(
                () -> new RegionSplitter(features, rules(weights, space, limit), limits),
                isFitted() && !isRough() ? 2 : 1 << space.dimensions,
                workers)
            .grow(
                GrowingRegion.root(features, pixels, workers),
                (int)
                    (limit >= pixels.pixels()
                        ? TreeGrower.NO_LIMIT
                        : Math.min(limit, TreeGrower.NO_LIMIT)));
    RunLengthLabels runs = RunSorter.sort(leaves, raster.width(), raster.rows(), workers);
    TreeCell[] cells =
        IntStream.of(runs.scatter(leaves.size()))
            .mapToObj(leaf -> leaves.get(leaf).cell)
            .toArray(TreeCell[]::new);
    return new Segmentation(raster.width(), raster.height(), runs, cells);
  }

  /** A rule fails when all the weight is at a region's edge, say. The next one then takes over. */
  private List<CutRule> rules(PixelFeatures features, VoxelGeometry space, long leaves) {
    List<CutRule> rules = new ArrayList<>();
    if (isRough()) {
      rules.add(
          new RoughCutRule(
              features, space, settings.minSize(), (double) pixels.pixels() / (double) leaves));
    } else if (isFitted()) {
      rules.add(new FittedCutRule(features, space, settings.minSize()));
    } else if (settings.cuts() == CutMethod.COVARIANCE) {
      rules.add(new CovarianceCutRule(features, space, settings.dimensionality(), true));
      rules.add(new CovarianceCutRule(features, space, settings.dimensionality(), false));
    }
    rules.add(new AxisCutRule(space, features.height));
    return rules;
  }
}
