package covtree.segment.features;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

/** The tables give CIELAB's standard values. */
class CieLabConverterTest {
  private static double[] lab(int rgb, int white) {
    int[] totals = new int[9];
    new CieLabConverter(white)
        .accumulate(new int[] {white << 16 | white << 8 | white, rgb}, totals);
    double unit = totals[3] / 116.0; // white's L* + 16
    return new double[] {
      (totals[6] - totals[3]) / unit - 16,
      (totals[7] - totals[4]) / unit,
      (totals[8] - totals[5]) / unit
    };
  }

  @Test
  void primariesAndGraysHaveTheirStandardValues() {
    assertArrayEquals(new double[] {53.24, 80.09, 67.20}, lab(0xff0000, 255), 0.1);
    assertArrayEquals(new double[] {87.73, -86.18, 83.18}, lab(0x00ff00, 255), 0.1);
    assertArrayEquals(new double[] {32.30, 79.19, -107.86}, lab(0x0000ff, 255), 0.1);
    assertArrayEquals(new double[] {53.59, 0, 0}, lab(0x808080, 255), 0.1);
    assertArrayEquals(new double[] {0, 0, 0}, lab(0, 255), 0.1);
  }

  @Test
  void aDarkerCopyHasTheSameValues() {
    assertArrayEquals(lab(0xf0301e, 255), lab(0x50100a, 85));
  }
}
