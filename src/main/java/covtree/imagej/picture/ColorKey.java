package covtree.imagej.picture;

import java.awt.Graphics2D;

/** Something in the margin that says what the colors mean. It draws in black on white. */
interface ColorKey {
  /** The width that it needs at that height, in pixels. */
  double width(double em, double height);

  /** The least height that it needs, in pixels. */
  double leastHeight(double em);

  /** Whether it gains from more height than that. */
  boolean stretches();

  /** Draws it in a box of that size, whose top left corner is at the pen's origin. */
  void draw(Graphics2D pen, double em, int height, double width);
}
