package covtree.geometry;

import org.jspecify.annotations.Nullable;

/** Some pixels of a plane: a rectangle, and optionally a mask over it. */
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

  public byte @Nullable [] mask() {
    return mask;
  }

  /** Sets the values of a row's unselected pixels to NaN. */
  void blank(int y, float[] values) {
    for (int x = 0; mask != null && x < width; x++) {
      if (mask[y * width + x] == 0) {
        values[x] = Float.NaN;
      }
    }
  }
}
