package covtree.geometry;

import org.jspecify.annotations.Nullable;

/** The pixels of a plane that work is limited to: a rectangle, and optionally a mask over it. */
public final class Selection {
  private final int left;
  private final int top;
  private final int width;
  private final int height;
  private final byte @Nullable [] mask;

  /** The mask covers the rectangle row by row, and is 0 for the pixels to leave out. */
  public Selection(int left, int top, int width, int height, byte @Nullable [] mask) {
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    this.mask = mask;
  }

  public int left() {
    return left;
  }

  public int top() {
    return top;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Whether the pixel, counted from the rectangle's corner, is selected. */
  public boolean contains(int x, int y) {
    return mask == null || mask[y * width + x] != 0;
  }

  /** Sets the values of a row's unselected pixels to NaN. */
  void blank(int y, float[] values) {
    for (int x = 0; mask != null && x < width; x++) {
      if (!contains(x, y)) {
        values[x] = Float.NaN;
      }
    }
  }
}
