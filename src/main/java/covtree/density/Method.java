package covtree.density;

/** The ways to turn points into a density. */
public enum Method {
  /** The blend of kernels that predicts held-out points best. */
  AUTO,

  /** Each point spreads its mass over the ellipsoid of its k neighbours. */
  SCATTER,

  /** Marinho and Andreazza's: each pixel sums over its own k neighbours. */
  GATHER,

  /** One Gaussian for every point. */
  GAUSSIAN,

  /** Each point counts in its own pixel. */
  HISTOGRAM
}
