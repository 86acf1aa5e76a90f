package covtree.segment;

/** A purpose, which chooses every setting that is not given. */
public enum SegmentPreset {
  /** The regions that stand out from the image's own noise, such as cells on a background. */
  OBJECTS,
  /** A few hundred compact regions of like size, whose borders follow edges. */
  SUPERPIXELS,
  /** The covariance quadtree of Marinho and Andreazza: convex cells of nearly even intensity. */
  PUBLISHED
}
