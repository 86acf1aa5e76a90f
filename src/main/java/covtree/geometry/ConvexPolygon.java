package covtree.geometry;

import java.util.Arrays;

/** An immutable convex polygon. */
public final class ConvexPolygon {
  /**
   * A corner this near a cut lies on it, so that rounding makes no slivers. Chosen to be far below
   * a pixel, and far above the rounding of a corner.
   */
  private static final double ON_THE_LINE = 1e-7;

  /** x0, y0, x1, y1 and so on, in order around the polygon. */
  private final double[] corners;

  private ConvexPolygon(double[] corners) {
    this.corners = corners;
  }

  public static ConvexPolygon rectangle(double width, double height) {
    return new ConvexPolygon(new double[] {0, 0, width, 0, width, height, 0, height});
  }

  public int size() {
    return corners.length / 2;
  }

  public double x(int corner) {
    return corners[2 * corner];
  }

  public double y(int corner) {
    return corners[2 * corner + 1];
  }

  /** The part where {@code a x + b y <= limit}. */
  public ConvexPolygon clip(double a, double b, double limit) {
    boolean touched = false;
    for (int i = 0; i < size(); i++) {
      touched |= excess(i, a, b, limit) > 0;
    }
    if (!touched) {
      return this;
    }
    double[] kept = new double[corners.length + 2];
    int length = 0;
    for (int i = 0; i < size(); i++) {
      int next = (i + 1) % size();
      double here = excess(i, a, b, limit);
      double there = excess(next, a, b, limit);
      if (here <= 0) {
        kept[length++] = x(i);
        kept[length++] = y(i);
      }
      if (here * there < 0) {
        double share = here / (here - there);
        kept[length++] = x(i) + share * (x(next) - x(i));
        kept[length++] = y(i) + share * (y(next) - y(i));
      }
    }
    return new ConvexPolygon(Arrays.copyOf(kept, length));
  }

  private double excess(int corner, double a, double b, double limit) {
    double excess = a * x(corner) + b * y(corner) - limit;
    return Math.abs(excess) < ON_THE_LINE ? 0 : excess;
  }

  /** How many pixel centers, at whole coordinates plus a half, lie inside. */
  public long pixelCount() {
    // Each edge adds or takes away the centers to its left, depending on which way it runs.
    long count = 0;
    for (int i = 0; i < size(); i++) {
      int next = (i + 1) % size();
      long first = Math.round(Math.min(y(i), y(next)));
      long end = Math.round(Math.max(y(i), y(next)));
      double slope = (x(next) - x(i)) / (y(next) - y(i));
      for (long row = first; row < end; row++) {
        long left = Math.round(x(i) + ((double) row + 0.5 - y(i)) * slope);
        count += y(next) > y(i) ? left : -left;
      }
    }
    return count;
  }
}
