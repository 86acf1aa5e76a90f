package covtree.resample;

/** The discrete Fourier transform of a square whose side is a power of two, in place. */
final class SquareFft {
  private SquareFft() {}

  /** Takes the real and imaginary parts row by row, and leaves the transform transposed. */
  static void transform(double[][] real, double[][] imaginary) {
    transformColumns(real, imaginary);
    transpose(real);
    transpose(imaginary);
    transformColumns(real, imaginary);
  }

  /** Cooley and Tukey's butterflies, on whole rows at once so that memory is read in order. */
  private static void transformColumns(double[][] real, double[][] imaginary) {
    int side = real.length;
    reverseBits(real);
    reverseBits(imaginary);
    for (int span = 1; span < side; span *= 2) {
      for (int k = 0; k < span; k++) {
        double cos = StrictMath.cos(Math.PI * k / span);
        double sin = -StrictMath.sin(Math.PI * k / span);
        for (int row = k; row < side; row += 2 * span) {
          butterfly(real[row], imaginary[row], real[row + span], imaginary[row + span], cos, sin);
        }
      }
    }
  }

  private static void butterfly(
      double[] realA, double[] imagA, double[] realB, double[] imagB, double cos, double sin) {
    for (int i = 0; i < realA.length; i++) {
      double turnedReal = cos * realB[i] - sin * imagB[i];
      double turnedImag = sin * realB[i] + cos * imagB[i];
      realB[i] = realA[i] - turnedReal;
      imagB[i] = imagA[i] - turnedImag;
      realA[i] += turnedReal;
      imagA[i] += turnedImag;
    }
  }

  private static void reverseBits(double[][] rows) {
    int shift = Integer.numberOfLeadingZeros(rows.length) + 1;
    double[][] before = rows.clone();
    for (int row = 0; row < rows.length; row++) {
      rows[row] = before[Integer.reverse(row) >>> shift];
    }
  }

  private static void transpose(double[][] square) {
    for (int row = 0; row < square.length; row++) {
      for (int column = 0; column < row; column++) {
        double kept = square[row][column];
        square[row][column] = square[column][row];
        square[column][row] = kept;
      }
    }
  }
}
