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

  static double determinant(double[] m, int dimensions) {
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
