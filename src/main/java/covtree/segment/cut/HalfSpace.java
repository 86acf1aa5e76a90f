package covtree.segment.cut;

import covtree.segment.features.IntensityQuantizer;
import covtree.segment.features.PixelRuns;

/**
 * The half-space {@code a x + b y + c z <= offset}, where pixel centers have whole coordinates.
 *
 * <p>The normal is whole too, and the offset of a finished cut lies midway between two pixels'
 * values. So every pixel center keeps clear of the cut by more than an ROI's float coordinates are
 * rounded, and a polygon always covers exactly its region's pixels.
 */
final class HalfSpace {
  final int a;
  final int b;
  final int c;
  final double offset;

  HalfSpace(int a, int b, int c, double offset) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.offset = offset;
  }

  /** The plane with the same normal at another offset. */
  HalfSpace at(double newOffset) {
    return new HalfSpace(a, b, c, newOffset);
  }

  HalfSpace opposite() {
    return new HalfSpace(-a, -b, -c, -offset);
  }

  double project(double x, double y, double z) {
    return a * x + b * y + c * z;
  }

  double normalLength() {
    return Math.sqrt((double) a * a + (double) b * b + (double) c * c);
  }

  /** The pixels inside and outside, and the plane moved to midway between them if both exist. */
  static final class Halves {
    final PixelRuns inside;
    final PixelRuns outside;
    final HalfSpace plane;

    private Halves(PixelRuns inside, PixelRuns outside, HalfSpace plane) {
      this.inside = inside;
      this.outside = outside;
      this.plane = plane;
    }
  }

  Halves divide(PixelRuns runs, int height) {
    PixelRuns inside = new PixelRuns(runs.size());
    PixelRuns outside = new PixelRuns(runs.size());
    long limit = (long) Math.floor(offset);
    long highestInside = Long.MIN_VALUE;
    long lowestOutside = Long.MAX_VALUE;
    for (int run = 0; run < runs.size(); run++) {
      int row = runs.row(run);
      int from = runs.from(run);
      int to = runs.to(run);
      long base = (long) b * (row % height) + (long) c * (row / height);
      int edge = edge(limit - base, from, to);
      boolean insideFirst = a >= 0;
      (insideFirst ? inside : outside).add(row, from, edge);
      (insideFirst ? outside : inside).add(row, edge, to);
      if (insideFirst ? edge > from : edge < to) {
        highestInside = Math.max(highestInside, base + (long) a * (insideFirst ? edge - 1 : edge));
      }
      if (insideFirst ? edge < to : edge > from) {
        lowestOutside = Math.min(lowestOutside, base + (long) a * (insideFirst ? edge : edge - 1));
      }
    }
    // Not even a pixel that is left out of the region may lie on the cut.
    int spacing =
        IntensityQuantizer.gcd(Math.abs(a), IntensityQuantizer.gcd(Math.abs(b), Math.abs(c)));
    double middle = 0.5 * (double) (highestInside + lowestOutside);
    return new Halves(inside, outside, at((Math.floor(middle / spacing) + 0.5) * spacing));
  }

  /** Where a run changes side, given that {@code a x <= limit} is inside. */
  private int edge(long limit, int from, int to) {
    if (a == 0) {
      return limit >= 0 ? to : from;
    }
    long edge = a > 0 ? Math.floorDiv(limit, (long) a) + 1 : -Math.floorDiv(limit, (long) -a);
    return (int) Math.max(from, Math.min(to, edge));
  }
}
