package covtree.segment;

/** How to segment. The defaults make no limit of any kind. */
public final class Settings {
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  public Cuts cuts = Cuts.COVARIANCE;
  public int regions = NO_LIMIT;
  public int depth = NO_LIMIT;
  public int minSize = 1;
  public double tolerance;
  public boolean relativeToParent;
  public double dimensionality;
  public boolean merge;

  /** A voxel's width, height and depth, in any one unit. */
  public double[] voxel = {1, 1, 1};
}
