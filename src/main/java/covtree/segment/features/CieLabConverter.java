package covtree.segment.features;

/** Converts sRGB to CIELAB (D65) by tables, as whole numbers of equal weight on each axis. */
final class CieLabConverter {
  // Derived: the table is finer than 8-bit sRGB, and the results fit 24 bits.
  private static final int STEPS = 1 << 16;
  private static final int UNIT = 1 << 14;
  private static final int[] CURVE = curve();

  private final float[] linear = new float[256];

  /** Takes the component value that stands for full intensity. */
  CieLabConverter(int white) {
    for (int value = 0; value <= white; value++) {
      double v = (double) value / Math.max(1, white);
      double light = v <= 0.04045 ? v / 12.92 : StrictMath.pow((v + 0.055) / 1.055, 2.4);
      linear[value] = (float) (light * STEPS);
    }
  }

  /** Writes the running totals of L*, a* and b*, as {@link PixelFeatures} keeps them. */
  void accumulate(int[] packed, int[] totals) {
    int lightness = 0;
    int redness = 0;
    int yellowness = 0;
    for (int i = 0; i < packed.length; i++) {
      float r = linear[packed[i] >> 16 & 255];
      float g = linear[packed[i] >> 8 & 255];
      float b = linear[packed[i] & 255];
      int x = CURVE[(int) (0.433953f * r + 0.376219f * g + 0.189828f * b + 0.5f)];
      int y = CURVE[(int) (0.212671f * r + 0.715160f * g + 0.072169f * b + 0.5f)];
      int z = CURVE[(int) (0.017758f * r + 0.109477f * g + 0.872765f * b + 0.5f)];
      lightness += (116 * y) >> 3;
      redness += (500 * (x - y)) >> 3;
      yellowness += (200 * (y - z)) >> 3;
      totals[3 * i + 3] = lightness;
      totals[3 * i + 4] = redness;
      totals[3 * i + 5] = yellowness;
    }
  }

  // Newton's method from the entry before: the same bits everywhere, and far quicker than cbrt.
  private static int[] curve() {
    int[] curve = new int[STEPS + 1];
    double knee = 6.0 / 29;
    double root = knee;
    for (int i = 0; i <= STEPS; i++) {
      double t = (double) i / STEPS;
      root =
          t > knee * knee * knee
              ? (2 * root + t / (root * root)) / 3
              : t / (3 * knee * knee) + 4.0 / 29;
      curve[i] = (int) (8 * UNIT * root + 0.5);
    }
    return curve;
  }
}
