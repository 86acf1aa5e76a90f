package covtree.density.points;

/** Symmetric matrices stored as xx, xy, yy, then in 3D xz, yz, zz. */
public final class SymmetricMatrix {
  public static final int XX = 0;
  public static final int XY = 1;
  public static final int YY = 2;
  public static final int XZ = 3;
  public static final int YZ = 4;
  public static final int ZZ = 5;

  private SymmetricMatrix() {}

  public static int length(int dimensions) {
    return dimensions * (dimensions + 1) / 2;
  }

  public static int index(int row, int column) {
    return length(Math.max(row, column)) + Math.min(row, column);
  }

  public static double trace(double[] m, int dimensions) {
    return m[XX] + m[YY] + (dimensions == 3 ? m[ZZ] : 0);
  }

  public static double determinant(double[] m, int dimensions) {
    double plane = m[XX] * m[YY] - m[XY] * m[XY];
    return dimensions == 2
        ? plane
        : plane * m[ZZ] - m[XX] * m[YZ] * m[YZ] + m[XZ] * (2 * m[XY] * m[YZ] - m[YY] * m[XZ]);
  }

  /** Writes the inverse, and returns the determinant. */
  public static double invert(double[] m, int dimensions, double[] inverse) {
    double determinant = determinant(m, dimensions);
    double scale = 1 / determinant;
    double zz = dimensions == 3 ? m[ZZ] : 1;
    inverse[XX] = scale * (m[YY] * zz - m[YZ] * m[YZ]);
    inverse[XY] = scale * (m[XZ] * m[YZ] - m[XY] * zz);
    inverse[YY] = scale * (m[XX] * zz - m[XZ] * m[XZ]);
    inverse[XZ] = scale * (m[XY] * m[YZ] - m[XZ] * m[YY]);
    inverse[YZ] = scale * (m[XY] * m[XZ] - m[XX] * m[YZ]);
    inverse[ZZ] = scale * (m[XX] * m[YY] - m[XY] * m[XY]);
    return determinant;
  }

  public static void toRowMajor(double[] m, int dimensions, double[] full) {
    for (int row = 0; row < dimensions; row++) {
      for (int column = 0; column < dimensions; column++) {
        full[row * dimensions + column] = m[index(row, column)];
      }
    }
  }

  /** Writes the lower triangle of the matrix L for which L times its transpose is m. */
  public static void cholesky(double[] m, int dimensions, double[] root) {
    root[XX] = Math.sqrt(m[XX]);
    root[XY] = m[XY] / root[XX];
    root[YY] = Math.sqrt(m[YY] - root[XY] * root[XY]);
    if (dimensions == 3) {
      root[XZ] = m[XZ] / root[XX];
      root[YZ] = (m[YZ] - root[XY] * root[XZ]) / root[YY];
      root[ZZ] = Math.sqrt(m[ZZ] - root[XZ] * root[XZ] - root[YZ] * root[YZ]);
    }
  }

  /** Writes m times a vector. */
  public static void times(double[] m, double[] vector, int dimensions, double[] product) {
    double z = dimensions == 3 ? vector[2] : 0;
    product[0] = m[XX] * vector[0] + m[XY] * vector[1] + m[XZ] * z;
    product[1] = m[XY] * vector[0] + m[YY] * vector[1] + m[YZ] * z;
    product[2] = dimensions == 3 ? m[XZ] * vector[0] + m[YZ] * vector[1] + m[ZZ] * z : 0;
  }

  /** Writes a m a. In a plane, m's last three elements must be 0. */
  public static void sandwich(double[] a, double[] m, double[] product) {
    product[XX] = form(m, a[XX], a[XY], a[XZ], a[XX], a[XY], a[XZ]);
    product[XY] = form(m, a[XX], a[XY], a[XZ], a[XY], a[YY], a[YZ]);
    product[YY] = form(m, a[XY], a[YY], a[YZ], a[XY], a[YY], a[YZ]);
    product[XZ] = form(m, a[XX], a[XY], a[XZ], a[XZ], a[YZ], a[ZZ]);
    product[YZ] = form(m, a[XY], a[YY], a[YZ], a[XZ], a[YZ], a[ZZ]);
    product[ZZ] = form(m, a[XZ], a[YZ], a[ZZ], a[XZ], a[YZ], a[ZZ]);
  }

  /** The product of the row (x, y, z), m and the column (u, v, w). */
  public static double form(
      double[] m, double x, double y, double z, double u, double v, double w) {
    return x * (m[XX] * u + m[XY] * v + m[XZ] * w)
        + y * (m[XY] * u + m[YY] * v + m[YZ] * w)
        + z * (m[XZ] * u + m[YZ] * v + m[ZZ] * w);
  }

  public static double traceOfProduct(double[] a, double[] b) {
    return a[XX] * b[XX]
        + a[YY] * b[YY]
        + a[ZZ] * b[ZZ]
        + 2 * (a[XY] * b[XY] + a[XZ] * b[XZ] + a[YZ] * b[YZ]);
  }

  /** Adds a variance along each of x, y and z. */
  public static void addDiagonal(double[] m, double[] variances) {
    m[XX] += variances[0];
    m[YY] += variances[1];
    m[ZZ] += variances[2];
  }

  /** Adds a variance along a unit vector. */
  public static void addAxis(double[] m, double variance, double x, double y, double z) {
    m[XX] += variance * x * x;
    m[XY] += variance * x * y;
    m[YY] += variance * y * y;
    m[XZ] += variance * x * z;
    m[YZ] += variance * y * z;
    m[ZZ] += variance * z * z;
  }
}
