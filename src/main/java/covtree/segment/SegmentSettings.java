package covtree.segment;

import covtree.task.InputException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to segment an image. The settings are those of the {@code segment} command, and have the same
 * defaults.
 *
 * <p>An object never changes, so threads may share it. Each {@code with} method returns a changed
 * copy, and throws an {@link InputException} for a value out of range. The order of the calls does
 * not matter: a setting that is given overrides the {@link SegmentPreset}.
 */
public final class SegmentSettings {
  /** The value of {@link #regions()} or {@link #depth()} that sets no limit. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  // All chosen by eye, not tuned.
  private static final double USUAL_TOLERANCE = 0.1;
  private static final int USUAL_MIN_SIZE = 16;
  private static final int SMALLEST_OBJECT = 6;
  private static final int USUAL_SUPERPIXELS = 400;
  // SLIC's usual value.
  private static final double USUAL_COMPACTNESS = 10;

  /** What was given. Null stands for a default that depends on the other settings. */
  private static final class Given {
    SegmentPreset preset = SegmentPreset.PUBLISHED;
    @Nullable CutMethod cuts;
    @Nullable Double compactness;
    double coarseness = 1;
    @Nullable Integer regions;
    @Nullable Double tolerance;
    @Nullable Integer minSize;
    int depth = NO_LIMIT;
    boolean relativeToParent;
    double dimensionality = 0.5;
    @Nullable Boolean merge;
    double[] voxelSize = {1, 1, 1};

    Given copy() {
      Given copy = new Given();
      copy.preset = preset;
      copy.compactness = compactness;
      copy.coarseness = coarseness;
      copy.cuts = cuts;
      copy.regions = regions;
      copy.tolerance = tolerance;
      copy.minSize = minSize;
      copy.depth = depth;
      copy.relativeToParent = relativeToParent;
      copy.dimensionality = dimensionality;
      copy.merge = merge;
      copy.voxelSize = voxelSize;
      return copy;
    }
  }

  private final Given given;

  private SegmentSettings(Given given) {
    this.given = given;
  }

  /**
   * Returns the settings of the published method.
   *
   * @return covariance cuts down to a tolerance of 0.1, with no merging
   */
  public static SegmentSettings defaults() {
    return new SegmentSettings(new Given());
  }

  /**
   * Sets the purpose, which chooses every setting that is not given.
   *
   * @param preset the purpose
   * @return the changed copy
   */
  public SegmentSettings withPreset(SegmentPreset preset) {
    require(preset != null, "preset", "a SegmentPreset", preset);
    return with(copy -> copy.preset = preset);
  }

  /**
   * Sets how clearly objects must stand out from the noise. It has no effect on other presets.
   *
   * @param coarseness from 0.1 to 100; above 1 gives fewer regions, and below 1 more
   * @return the changed copy
   */
  public SegmentSettings withCoarseness(double coarseness) {
    require(coarseness >= 0.1 && coarseness <= 100, "coarseness", "from 0.1 to 100", coarseness);
    return with(copy -> copy.coarseness = coarseness);
  }

  /**
   * Sets how much a region's shape counts against its color. It needs a number of regions, which
   * the superpixels preset has. It has no effect on objects.
   *
   * @param compactness from 0, which ignores shape, to 1000; higher gives rounder regions
   * @return the changed copy
   */
  public SegmentSettings withCompactness(double compactness) {
    require(compactness >= 0 && compactness <= 1000, "compactness", "from 0 to 1000", compactness);
    return with(copy -> copy.compactness = compactness);
  }

  /**
   * Sets how a region is cut.
   *
   * @param cuts the kind of cut
   * @return the changed copy
   */
  public SegmentSettings withCuts(CutMethod cuts) {
    require(cuts != null, "cuts", "a CutMethod", cuts);
    return with(copy -> copy.cuts = cuts);
  }

  /**
   * Sets the most regions to make. The region with the largest squared error is cut first.
   *
   * @param regions at least 1
   * @return the changed copy
   */
  public SegmentSettings withRegions(int regions) {
    require(regions >= 1, "regions", "at least 1", regions);
    return with(copy -> copy.regions = regions);
  }

  /**
   * Sets how even a region must be to stay whole.
   *
   * @param tolerance its largest standard deviation, as a share of the image's, from 0 to 1
   * @return the changed copy
   */
  public SegmentSettings withTolerance(double tolerance) {
    require(tolerance >= 0 && tolerance <= 1, "tolerance", "from 0 to 1", tolerance);
    return with(copy -> copy.tolerance = tolerance);
  }

  /**
   * Sets what the tolerance is a share of.
   *
   * @param relativeToParent true for the standard deviation of the region's parent in the tree,
   *     false for the whole image's
   * @return the changed copy
   */
  public SegmentSettings withRelativeToParent(boolean relativeToParent) {
    return with(copy -> copy.relativeToParent = relativeToParent);
  }

  /**
   * Sets the size of the smallest region.
   *
   * @param minSize in pixels, at least 1
   * @return the changed copy
   */
  public SegmentSettings withMinSize(int minSize) {
    require(minSize >= 1, "minSize", "at least 1", minSize);
    return with(copy -> copy.minSize = minSize);
  }

  /**
   * Sets the most levels of cuts.
   *
   * @param depth at least 0, which leaves the image whole
   * @return the changed copy
   */
  public SegmentSettings withDepth(int depth) {
    require(depth >= 0, "depth", "at least 0", depth);
    return with(copy -> copy.depth = depth);
  }

  /**
   * Sets when a covariance cut makes two pieces instead of four.
   *
   * @param dimensionality from 0 to 1: an axis shorter than this share of the major axis is not cut
   * @return the changed copy
   */
  public SegmentSettings withDimensionality(double dimensionality) {
    require(
        dimensionality >= 0 && dimensionality <= 1,
        "dimensionality",
        "from 0 to 1",
        dimensionality);
    return with(copy -> copy.dimensionality = dimensionality);
  }

  /**
   * Sets whether similar neighbors are joined after cutting.
   *
   * @param merge true for regions of any shape, false for convex ones
   * @return the changed copy
   */
  public SegmentSettings withMerge(boolean merge) {
    return with(copy -> copy.merge = merge);
  }

  /**
   * Sets the size of a pixel or voxel, in any one unit. Only the ratios matter.
   *
   * @param width along x, above 0
   * @param height along y, above 0
   * @param depth along z, above 0; it has no effect on a flat image
   * @return the changed copy
   */
  public SegmentSettings withVoxelSize(double width, double height, double depth) {
    double[] size = {width, height, depth};
    for (double side : size) {
      require(side > 0 && Double.isFinite(side), "A voxel's side", "a number above 0", side);
    }
    return with(copy -> copy.voxelSize = size);
  }

  /**
   * Returns the purpose.
   *
   * @return the one given; otherwise the published method
   */
  public SegmentPreset preset() {
    return given.preset;
  }

  /**
   * Returns how clearly objects must stand out from the noise.
   *
   * @return 1, unless another was given
   */
  public double coarseness() {
    return given.coarseness;
  }

  /**
   * Returns the compactness.
   *
   * @return the one given; otherwise 10 for superpixels, or else 0
   */
  public double compactness() {
    if (given.compactness != null) {
      return given.compactness;
    }
    return given.preset == SegmentPreset.SUPERPIXELS ? USUAL_COMPACTNESS : 0;
  }

  /**
   * Returns how a region is cut.
   *
   * @return the kind given; otherwise covariance for the published method, or else fitted
   */
  public CutMethod cuts() {
    if (given.cuts != null) {
      return given.cuts;
    }
    return isPublished() ? CutMethod.COVARIANCE : CutMethod.FITTED;
  }

  /**
   * Returns the most regions to make.
   *
   * @return the limit given; otherwise 400 for superpixels, of which a small image gets fewer, or
   *     else {@link #NO_LIMIT}
   */
  public int regions() {
    if (given.regions != null) {
      return given.regions;
    }
    return hasDefaultCount() ? USUAL_SUPERPIXELS : NO_LIMIT;
  }

  /**
   * Returns the tolerance.
   *
   * @return the one given; otherwise 0.1 for the published method without a number of regions, or
   *     else 0
   */
  public double tolerance() {
    if (given.tolerance != null) {
      return given.tolerance;
    }
    return isPublished() && given.regions == null ? USUAL_TOLERANCE : 0;
  }

  /**
   * Returns what the tolerance is a share of.
   *
   * @return true for the parent's standard deviation, false for the image's
   */
  public boolean relativeToParent() {
    return given.relativeToParent;
  }

  /**
   * Returns the size of the smallest region, in pixels.
   *
   * @return the one given; otherwise 6 for objects, 16 with a tolerance but no limit on regions, or
   *     else 1
   */
  public int minSize() {
    if (given.minSize != null) {
      return given.minSize;
    }
    if (given.preset == SegmentPreset.OBJECTS) {
      return SMALLEST_OBJECT;
    }
    // Noise never meets a tolerance, so without a floor it would be cut into single pixels.
    return regions() == NO_LIMIT && tolerance() > 0 ? USUAL_MIN_SIZE : 1;
  }

  /**
   * Returns the most levels of cuts.
   *
   * @return the limit, or {@link #NO_LIMIT}
   */
  public int depth() {
    return given.depth;
  }

  /**
   * Returns the share of the major axis below which covariance cuts leave an axis uncut.
   *
   * @return 0.5, unless another was given
   */
  public double dimensionality() {
    return given.dimensionality;
  }

  /**
   * Returns whether similar neighbors are joined.
   *
   * @return what was given; otherwise true, except for the published method
   */
  public boolean merge() {
    return given.merge != null ? given.merge : !isPublished();
  }

  /**
   * Returns the size of a voxel.
   *
   * @return a new array of its width, height and depth
   */
  public double[] voxelSize() {
    return given.voxelSize.clone();
  }

  /** Whether the number of regions is the preset's, which a small image may lower. */
  boolean hasDefaultCount() {
    return given.preset == SegmentPreset.SUPERPIXELS && given.regions == null;
  }

  /** Throws for settings that are wrong together. */
  void requireConsistent() {
    if (isPublished() && compactness() > 0 && regions() == NO_LIMIT) {
      throw new InputException(
          "compactness needs a number of regions. Set regions, or use preset=superpixels.");
    }
  }

  private boolean isPublished() {
    return given.preset == SegmentPreset.PUBLISHED;
  }

  private SegmentSettings with(Consumer<Given> change) {
    Given copy = given.copy();
    change.accept(copy);
    return new SegmentSettings(copy);
  }

  private static void require(boolean valid, String name, String wanted, @Nullable Object value) {
    if (!valid) {
      throw new InputException(name + " must be " + wanted + ", not " + value + ".");
    }
  }
}
