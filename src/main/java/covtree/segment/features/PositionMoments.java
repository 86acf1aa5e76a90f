package covtree.segment.features;

/** The weighted mean and covariance of pixel positions, summed about one of the pixels. */
public final class PositionMoments {
  private final int originX;
  private final int originY;
  private final int originZ;
  private double weight;
  private double sx;
  private double sy;
  private double sz;
  private double xx;
  private double xy;
  private double xz;
  private double yy;
  private double yz;
  private double zz;

  public PositionMoments(int originX, int originY, int originZ) {
    this.originX = originX;
    this.originY = originY;
    this.originZ = originZ;
  }

  /** Adds a run of pixels of weight 1. */
  public void addRun(int from, int to, int y, int z) {
    double n = to - from;
    add(from, y, z, n, n * (n - 1) / 2, n * (n - 1) * (2 * n - 1) / 6);
  }

  /** Adds a run that is weighted by one channel. */
  public void addRun(PixelFeatures gray, int row, int from, int to) {
    int[] totals = gray.rows[row];
    RowPrefixSums prefixSums = gray.prefixSums;
    boolean skips = prefixSums.covers(from, to);
    int first = skips ? RowPrefixSums.after(from) : to;
    // Running sums of running sums give the moments about the run's end, with no multiplication.
    long sum = 0;
    long second = 0;
    long third = 0;
    for (int x = from; x < first; x++) {
      sum += totals[x + 1] - totals[x];
      second += sum;
      third += second;
    }
    if (skips) {
      int last = RowPrefixSums.before(to);
      long n = (long) last - first;
      third += n * second + n * (n + 1) / 2 * sum + prefixSums.third(row, first, last);
      second += n * sum + prefixSums.second(row, first, last);
      sum += prefixSums.sum(row, first, last);
      for (int x = last; x < to; x++) {
        sum += totals[x + 1] - totals[x];
        second += sum;
        third += second;
      }
    }
    int y = row % gray.height;
    int z = row / gray.height;
    add(to, y, z, (double) sum, (double) -second, (double) (2 * third - second));
  }

  /** Adds weights along a row, from their sum and first two moments about {@code x}. */
  public void add(int x, int y, int z, double sum, double first, double second) {
    double dx = x - originX;
    double dy = y - originY;
    double dz = z - originZ;
    double moment = first + dx * sum;
    weight += sum;
    sx += moment;
    sy += dy * sum;
    sz += dz * sum;
    xx += second + dx * (first + moment);
    xy += dy * moment;
    xz += dz * moment;
    yy += dy * dy * sum;
    yz += dy * dz * sum;
    zz += dz * dz * sum;
  }

  /** Adds moments that have the same origin. */
  public void add(PositionMoments other) {
    weight += other.weight;
    sx += other.sx;
    sy += other.sy;
    sz += other.sz;
    xx += other.xx;
    xy += other.xy;
    xz += other.xz;
    yy += other.yy;
    yz += other.yz;
    zz += other.zz;
  }

  public double weight() {
    return weight;
  }

  public double mean(int axis) {
    if (axis == 0) {
      return originX + sx / weight;
    }
    return axis == 1 ? originY + sy / weight : originZ + sz / weight;
  }

  /** The row-major covariance, with each axis stretched by the voxel's size. */
  public double[] covariance(int dimensions, double[] voxel) {
    double[] first = {sx / weight, sy / weight, sz / weight};
    double[] second = {xx, xy, xz, xy, yy, yz, xz, yz, zz};
    double[] covariance = new double[dimensions * dimensions];
    for (int i = 0; i < dimensions; i++) {
      for (int j = 0; j < dimensions; j++) {
        covariance[i * dimensions + j] =
            (second[3 * i + j] / weight - first[i] * first[j]) * (voxel[i] * voxel[j]);
      }
    }
    return covariance;
  }
}
