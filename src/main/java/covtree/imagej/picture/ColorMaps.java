package covtree.imagej.picture;

import covtree.imagej.Palettes;
import java.util.Arrays;

/**
 * The colors of pictures, as packed integers: alpha, red, green and blue from the top byte down.
 */
final class ColorMaps {
  static final int WHITE = 0xffffff;
  static final int BLACK = 0;

  /** Blue through green to red, in Oklab's degrees. */
  private static final double NEAR_HUE = 275;

  private static final double FAR_HUE = 25;

  private ColorMaps() {}

  /** From blue at 0 to red at 1, in steps of hue that look even. */
  static int depth(double share) {
    // The most vivid colors lie on the edges of sRGB's cube, whose corners would show as bands.
    int[] sums = new int[3];
    for (int step = -4; step <= 4; step++) {
      int color = sharpDepth(Math.max(0, Math.min(1, share + 0.015 * step)));
      for (int c = 0; c < 3; c++) {
        sums[c] += color >> (16 - 8 * c) & 255;
      }
    }
    return (sums[0] / 9) << 16 | (sums[1] / 9) << 8 | sums[2] / 9;
  }

  private static int sharpDepth(double share) {
    double hue = NEAR_HUE + share * (FAR_HUE - NEAR_HUE);
    // Yellow is yellow only when light, and blue and red are vivid only when darker.
    return vivid(0.65 + 0.22 * StrictMath.sin(Math.PI * StrictMath.pow(share, 1.3)), hue, 1);
  }

  /**
   * A wheel that closes after 180 degrees. Every hue is as light as every other, so that no
   * direction looks denser.
   *
   * @param saturation from 0 for gray to 1
   */
  static int direction(double degrees, double saturation) {
    return vivid(0.75, 25 + 2 * degrees, saturation);
  }

  /** The colors of the density image's own channels, and for more than those, a spread of hues. */
  static int channel(int index, int count) {
    if (count <= Palettes.CHANNELS.size()) {
      return Palettes.CHANNELS.get(index);
    }
    return vivid(0.66 + 0.1 * (index % 3), 140 + 137.508 * index, 1); // the golden angle
  }

  /** A lightness and hue of Ottosson's Oklab, at a share of the most chroma that sRGB can show. */
  private static int vivid(double lightness, double degrees, double saturation) {
    double fits = 0;
    for (double step = 0.1; step > 0.0005; step /= 2) {
      double[] rgb = linearRgb(lightness, fits + step, degrees);
      fits += Arrays.stream(rgb).allMatch(value -> value >= 0 && value <= 1) ? step : 0;
    }
    int color = 0;
    for (double value : linearRgb(lightness, fits * saturation, degrees)) {
      double encoded =
          value < 0.0031308 ? 12.92 * value : 1.055 * StrictMath.pow(value, 1 / 2.4) - 0.055;
      color = color << 8 | (int) Math.round(255 * Math.max(0, Math.min(1, encoded)));
    }
    return color;
  }

  private static double[] linearRgb(double lightness, double chroma, double degrees) {
    double a = chroma * StrictMath.cos(Math.toRadians(degrees));
    double b = chroma * StrictMath.sin(Math.toRadians(degrees));
    double l = cube(lightness + 0.3963377774 * a + 0.2158037573 * b);
    double m = cube(lightness - 0.1055613458 * a - 0.0638541728 * b);
    double s = cube(lightness - 0.0894841775 * a - 1.2914855480 * b);
    return new double[] {
      4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
      -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
      -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s
    };
  }

  private static double cube(double value) {
    return value * value * value;
  }

  /** A color that covers that share of what is behind it. */
  static int translucent(int color, double share) {
    return (int) (255 * share + 0.5) << 24 | (color & WHITE);
  }

  /** The color that is seen where a translucent one, at a further opacity, lies over another. */
  static int over(int front, double opacity, int back) {
    double share = opacity * (front >>> 24) / 255;
    int color = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
      int behind = back >> shift & 255;
      color = color << 8 | (int) (behind + share * ((front >> shift & 255) - behind) + 0.5);
    }
    return color;
  }
}
