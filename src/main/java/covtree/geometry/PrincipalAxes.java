package covtree.geometry;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues and unit eigenvectors of a symmetric matrix, largest eigenvalue first.
 *
 * <p>One object serves one thread for any number of matrices, and allocates nothing in two or three
 * dimensions. A multiple of the identity gets the coordinate axes.
 */
public final class PrincipalAxes {
  private static final double ROOT_3 = Math.sqrt(3);

  private final int dimensions;
  private final double[] variances;
  private final double[] axes;

  public PrincipalAxes(int dimensions) {
    this.dimensions = dimensions;
    variances = new double[dimensions];
    axes = new double[dimensions * dimensions];
  }

  /** Decomposes a row-major symmetric matrix, which is left as it was. */
  public void solve(double[] matrix) {
    if (dimensions == 2) {
      solvePlane(matrix[0], matrix[1], matrix[3]);
    } else if (dimensions == 3) {
      solveSpace(matrix);
    } else {
      solveAny(matrix);
    }
  }

  /** The eigenvalue of an axis. Rounding can leave a zero slightly negative. */
  public double variance(int axis) {
    return variances[axis];
  }

  /** The standard deviation along an axis. */
  public double deviation(int axis) {
    return variances[axis] > 0 ? Math.sqrt(variances[axis]) : 0;
  }

  /** One coordinate of an axis's unit vector. */
  public double axis(int axis, int coordinate) {
    return axes[axis * dimensions + coordinate];
  }

  /** Leaves two eigenvalues and a row-major 2 x 2 rotation at the start of the arrays. */
  private void solvePlane(double xx, double xy, double yy) {
    double half = 0.5 * (xx - yy);
    double scale = Math.abs(half) + Math.abs(xy);
    double cos = 1;
    double sin = 0;
    double spread = 0;
    if (scale >= Double.MIN_NORMAL) {
      double a = half / scale;
      double b = xy / scale;
      double root = Math.sqrt(a * a + b * b);
      double large = root + Math.abs(a);
      double norm = 1 / Math.sqrt(2 * root * large);
      cos = norm * (a >= 0 ? large : Math.abs(b));
      sin = norm * (a >= 0 ? b : Math.copySign(large, b));
      spread = root * scale;
    }
    variances[0] = 0.5 * (xx + yy) + spread;
    variances[1] = 0.5 * (xx + yy) - spread;
    axes[0] = cos;
    axes[1] = sin;
    axes[2] = -sin;
    axes[3] = cos;
  }

  /**
   * Finds the eigenvalue that lies farthest from the other two, whose vector is always well
   * conditioned, then solves the plane normal to it.
   */
  private void solveSpace(double[] m) {
    double centre = (m[0] + m[4] + m[8]) / 3;
    double xx = m[0] - m[4] + (m[0] - m[8]);
    double yy = m[4] - m[0] + (m[4] - m[8]);
    double scale = Math.abs(xx) + Math.abs(yy) + Math.abs(m[1]) + Math.abs(m[2]) + Math.abs(m[5]);
    if (!(scale >= Double.MIN_NORMAL)) {
      setRound(centre);
      return;
    }
    double unit = 1 / scale;
    xx *= unit / 3;
    yy *= unit / 3;
    double zz = -xx - yy;
    double xy = m[1] * unit;
    double xz = m[2] * unit;
    double yz = m[5] * unit;
    double size = Math.sqrt((xx * xx + yy * yy + zz * zz + 2 * (xy * xy + xz * xz + yz * yz)) / 6);
    double det = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
    double lone = Math.copySign(size * cubicRoot(Math.abs(det) / (size * size * size)), det);

    // Each row of the adjugate of (m - lone) lies along the vector; the longest is the safest.
    double a = (yy - lone) * (zz - lone) - yz * yz;
    double b = (xx - lone) * (zz - lone) - xz * xz;
    double c = (xx - lone) * (yy - lone) - xy * xy;
    double ab = xz * yz - xy * (zz - lone);
    double ac = xy * yz - xz * (yy - lone);
    double bc = xy * xz - yz * (xx - lone);
    boolean first = a >= b && a >= c;
    double nx = first ? a : b >= c ? ab : ac;
    double ny = first ? ab : b >= c ? b : bc;
    double nz = first ? ac : b >= c ? bc : c;
    double norm = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz);
    nx *= norm;
    ny *= norm;
    nz *= norm;

    boolean dropY = Math.abs(nx) > Math.abs(ny);
    norm = 1 / Math.sqrt(nz * nz + (dropY ? nx * nx : ny * ny));
    double ux = dropY ? -nz * norm : 0;
    double uy = dropY ? 0 : nz * norm;
    double uz = dropY ? nx * norm : -ny * norm;
    double vx = ny * uz - nz * uy;
    double vy = nz * ux - nx * uz;
    double vz = nx * uy - ny * ux;
    double mx = xx * ux + xy * uy + xz * uz;
    double my = xy * ux + yy * uy + yz * uz;
    double mz = xz * ux + yz * uy + zz * uz;
    double uu = ux * mx + uy * my + uz * mz;
    solvePlane(uu, vx * mx + vy * my + vz * mz, -lone - uu);

    double cos = axes[0];
    double sin = axes[1];
    double major = centre + scale * variances[0];
    double minor = centre + scale * variances[1];
    int at = lone > 0 ? 1 : 0;
    setAxis(lone > 0 ? 0 : 2, centre + scale * lone, nx, ny, nz);
    setAxis(at, major, cos * ux + sin * vx, cos * uy + sin * vy, cos * uz + sin * vz);
    setAxis(at + 1, minor, cos * vx - sin * ux, cos * vy - sin * uy, cos * vz - sin * uz);
  }

  /**
   * The largest root of x^3 - 3x = r, for r from 0 to 2, by Newton's method. The start is a
   * parabola fitted to the root, from which three steps reach full precision.
   */
  private static double cubicRoot(double r) {
    double x = ROOT_3 + r * (0.1600 - 0.0131 * r);
    for (int step = 0; step < 3; step++) {
      x = (2 * x * x * x + r) / (3 * x * x - 3);
    }
    return x;
  }

  private void setAxis(int axis, double variance, double x, double y, double z) {
    variances[axis] = variance;
    axes[3 * axis] = x;
    axes[3 * axis + 1] = y;
    axes[3 * axis + 2] = z;
  }

  private void setRound(double variance) {
    Arrays.fill(variances, variance);
    Arrays.fill(axes, 0);
    for (int axis = 0; axis < dimensions; axis++) {
      axes[axis * dimensions + axis] = 1;
    }
  }

  private void solveAny(double[] matrix) {
    double scale = Double.MIN_NORMAL;
    DMatrixRMaj scaled = new DMatrixRMaj(dimensions, dimensions);
    for (int i = 0; i < axes.length; i++) {
      scale = Math.max(scale, Math.abs(matrix[i]));
    }
    for (int i = 0; i < axes.length; i++) {
      scaled.data[i] = matrix[i] / scale;
    }
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(dimensions, true, true);
    if (dimensions == 1 || !solver.decompose(scaled)) {
      setRound(matrix[0]);
      return;
    }
    Integer[] order = new Integer[dimensions];
    double[] values = new double[dimensions];
    for (int i = 0; i < dimensions; i++) {
      order[i] = i;
      values[i] = solver.getEigenvalue(i).real;
    }
    Arrays.sort(order, (i, j) -> Double.compare(values[j], values[i]));
    for (int axis = 0; axis < dimensions; axis++) {
      variances[axis] = values[order[axis]] * scale;
      double[] vector = solver.getEigenVector(order[axis]).data;
      System.arraycopy(vector, 0, axes, axis * dimensions, dimensions);
    }
  }
}
