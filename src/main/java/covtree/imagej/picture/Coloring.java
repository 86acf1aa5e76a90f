package covtree.imagej.picture;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** One way to turn densities into colors, with the keys that explain it. */
interface Coloring {
  /** Each pixel's translucent color, for a panel that shows these channels. */
  IntUnaryOperator colors(List<ProjectedDensity> channels);

  /**
   * The keys, from top to bottom.
   *
   * @param seen what a translucent color looks like over the picture's background
   */
  List<ColorKey> keys(String quantity, IntUnaryOperator seen);
}
