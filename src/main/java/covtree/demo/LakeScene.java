package covtree.demo;

import ij.ImagePlus;
import ij.process.ColorProcessor;

/** A balloon over a mountain lake at dusk: gradients, and straight and curved edges of color. */
final class LakeScene {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 320;
  private static final int SUBSAMPLES = 3;
  private static final double SHORE = 228;
  private static final int[] RIDGES = {0x9a6f9e, 0x5d4d86, 0x2c3560};
  private static final int[] STRIPES = {0xd9372b, 0xffd23f, 0x1f9e9a, 0xfff4e0};

  private LakeScene() {}

  static ImagePlus image() {
    ColorProcessor picture = new ColorProcessor(WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        int[] sums = new int[3];
        for (int i = 0; i < SUBSAMPLES * SUBSAMPLES; i++) {
          int column = i % SUBSAMPLES;
          int row = i / SUBSAMPLES;
          int colour = colour(x + (column + 0.5) / SUBSAMPLES, y + (row + 0.5) / SUBSAMPLES);
          for (int channel = 0; channel < 3; channel++) {
            sums[channel] += (colour >> (16 - 8 * channel)) & 0xff;
          }
        }
        int opaque = 0xff;
        for (int sum : sums) {
          opaque = (opaque << 8) | (sum / (SUBSAMPLES * SUBSAMPLES));
        }
        picture.set(x, y, opaque);
      }
    }
    return new ImagePlus("", picture);
  }

  private static int colour(double x, double y) {
    if (y > 268 + 0.0012 * x * x
        || fir(x, y, 34, 150)
        || fir(x, y, 80, 196)
        || fir(x, y, 118, 232)) {
      return blend(0x1d4a3a, 0x0c2220, (y - 150) / 170);
    }
    if (y > 236 && y < 282 && x > 352 - 0.55 * (y - 236) && x < 354 + 0.3 * (y - 236)) {
      return x < 353 ? 0xfff4e0 : 0xf0b9a0;
    }
    if (y > 284 && y < 293 && Math.abs(x - 348) < 30 - (y - 284)) {
      return 0x8a2b24;
    }
    if (y < SHORE) {
      return aboveWater(x, y);
    }
    double below = y - SHORE;
    double ripple = 0.06 * below * StrictMath.sin(9 * Math.sqrt(below));
    return blend(aboveWater(x + ripple, SHORE - 1.3 * below), 0x1f5f8b, 0.35 + below / 300);
  }

  private static boolean fir(double x, double y, double trunk, double top) {
    double down = y - top;
    return down > 0 && Math.abs(x - trunk) < 0.16 * down + 0.32 * (down % 22);
  }

  private static int aboveWater(double x, double y) {
    double across = x - 372;
    double down = y - 66;
    double girth = down < 18 ? Math.sqrt(Math.max(0, 36 * 36 - down * down)) : 46.5 - 0.85 * down;
    if (down < 48 && Math.abs(across) < girth) {
      int stripe =
          (int) Math.abs(2.4 * StrictMath.asin(across / girth) + Math.copySign(0.5, across));
      return blend(STRIPES[stripe % STRIPES.length], 0x402040, 0.15 + across / 160);
    }
    if (down > 53 && down < 62 && Math.abs(across) < 6) {
      return 0x4a2a1a;
    }
    for (int ridge = RIDGES.length - 1; ridge >= 0; ridge--) {
      double peaks =
          zigzag(x / (190 - 25 * ridge) + 0.37 * ridge) + 0.22 * zigzag(x / 47 + 0.3 * ridge);
      double top = 166 + 30 * ridge - (52 - 11 * ridge) * peaks;
      if (y > top) {
        return blend(RIDGES[ridge], 0xe8a08c, (y - top) / 220);
      }
    }
    double fromSun = StrictMath.hypot(x - 190, y - 122);
    int sky = y < 80 ? blend(0x27408b, 0xc86b98, y / 80) : blend(0xc86b98, 0xffb45e, (y - 80) / 70);
    return fromSun < 30 ? 0xfff2b8 : blend(sky, 0xffd98a, 0.8 * SimulatedCamera.bell(fromSun / 52));
  }

  /** A triangular wave from 0 to 1, of period 1. */
  private static double zigzag(double phase) {
    return 2 * Math.abs(phase - Math.rint(phase));
  }

  static int blend(int from, int to, double amount) {
    double share = Math.max(0, Math.min(1, amount));
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      double level = (1 - share) * ((from >> shift) & 0xff) + share * ((to >> shift) & 0xff);
      colour |= (int) Math.round(level) << shift;
    }
    return colour;
  }
}
