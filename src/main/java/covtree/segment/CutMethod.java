package covtree.segment;

/** The ways to cut a region. */
public enum CutMethod {
  /** Through the center of intensity, along its principal axes. */
  COVARIANCE,
  /** In two, where the squared color error falls most. */
  FITTED,
  /** Through the middle, along the image's axes. */
  AXIS
}
