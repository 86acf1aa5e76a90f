package covtree.geometry;

import java.util.Arrays;

/**
 * The mean and covariance of a run of points. One object serves one thread for any number of runs.
 *
 * <p>Sums are taken about the run's first point, so a far origin costs no precision.
 */
public final class PointMoments {
  private final int dimensions;
  private final double[] mean;
  private final double[] covariance;
  private final double[] offset;

  public PointMoments(int dimensions) {
    this.dimensions = dimensions;
    mean = new double[dimensions];
    covariance = new double[dimensions * dimensions];
    offset = new double[dimensions];
  }

  /** Measures points {@code from} up to but not including {@code to} of interleaved coordinates. */
  public void measure(double[] coordinates, int from, int to) {
    int d = dimensions;
    if (d == 2) {
      sumPlane(coordinates, from * d, to * d);
    } else if (d == 3) {
      sumSpace(coordinates, from * d, to * d);
    } else {
      sumAny(coordinates, from * d, to * d);
    }
    double share = 1.0 / (to - from);
    for (int i = 0; i < d; i++) {
      mean[i] *= share;
      for (int j = 0; j <= i; j++) {
        covariance[i * d + j] = covariance[i * d + j] * share - mean[i] * mean[j];
        covariance[j * d + i] = covariance[i * d + j];
      }
    }
  }

  /** The mean less the run's first point. */
  public double meanOffset(int axis) {
    return mean[axis];
  }

  /** The row-major covariance, valid until the next run is measured. */
  public double[] covariance() {
    return covariance;
  }

  private void sumPlane(double[] c, int start, int end) {
    double x0 = c[start];
    double y0 = c[start + 1];
    double sx = 0;
    double sy = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int p = start; p < end; p += 2) {
      double x = c[p] - x0;
      double y = c[p + 1] - y0;
      sx += x;
      sy += y;
      xx += x * x;
      xy += x * y;
      yy += y * y;
    }
    mean[0] = sx;
    mean[1] = sy;
    covariance[0] = xx;
    covariance[2] = xy;
    covariance[3] = yy;
  }

  private void sumSpace(double[] c, int start, int end) {
    double x0 = c[start];
    double y0 = c[start + 1];
    double z0 = c[start + 2];
    double sx = 0;
    double sy = 0;
    double sz = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double xz = 0;
    double yz = 0;
    double zz = 0;
    for (int p = start; p < end; p += 3) {
      double x = c[p] - x0;
      double y = c[p + 1] - y0;
      double z = c[p + 2] - z0;
      sx += x;
      sy += y;
      sz += z;
      xx += x * x;
      xy += x * y;
      yy += y * y;
      xz += x * z;
      yz += y * z;
      zz += z * z;
    }
    mean[0] = sx;
    mean[1] = sy;
    mean[2] = sz;
    covariance[0] = xx;
    covariance[3] = xy;
    covariance[4] = yy;
    covariance[6] = xz;
    covariance[7] = yz;
    covariance[8] = zz;
  }

  private void sumAny(double[] c, int start, int end) {
    int d = dimensions;
    Arrays.fill(mean, 0);
    Arrays.fill(covariance, 0);
    for (int p = start; p < end; p += d) {
      for (int i = 0; i < d; i++) {
        double x = c[p + i] - c[start + i];
        offset[i] = x;
        mean[i] += x;
        for (int j = 0; j <= i; j++) {
          covariance[i * d + j] += x * offset[j];
        }
      }
    }
  }
}
