package covtree.density;

/** Symmetric matrices stored as xx, xy, yy, then in 3D xz, yz, zz. */
final class Symmetric {
  static final int XX = 0;
  static final int XY = 1;
  static final int YY = 2;
  static final int XZ = 3;
  static final int YZ = 4;
  static final int ZZ = 5;

  private Symmetric() {}

  static int length(int dimensions) {
    return dimensions * (dimensions + 1) / 2;
  }

  static int index(int row, int column) {
    return length(Math.max(row, column)) + Math.min(row, column);
  }

  static double trace(double[] m, int dimensions) {
    return m[XX] + m[YY] + (dimensions == 3 ? m[ZZ] : 0);
  }

  static double determinant(double[] m, int dimensions) {
    double plane = m[XX] * m[YY] - m[XY] * m[XY];
    return dimensions == 2
        ? plane
        : plane * m[ZZ] - m[XX] * m[YZ] * m[YZ] + m[XZ] * (2 * m[XY] * m[YZ] - m[YY] * m[XZ]);
  }

  /** Writes the inverse, and returns the determinant. */
  static double invert(double[] m, int dimensions, double[] inverse) {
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

  static void toRowMajor(double[] m, int dimensions, double[] full) {
    for (int row = 0; row < dimensions; row++) {
      for (int column = 0; column < dimensions; column++) {
        full[row * dimensions + column] = m[index(row, column)];
      }
    }
  }

  /** Adds a variance along a unit vector. */
  static void addAxis(double[] m, double variance, double x, double y, double z) {
    m[XX] += variance * x * x;
    m[XY] += variance * x * y;
    m[YY] += variance * y * y;
    m[XZ] += variance * x * z;
    m[YZ] += variance * y * z;
    m[ZZ] += variance * z * z;
  }
}
