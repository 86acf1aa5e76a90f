package covtree.link;

import covtree.geometry.PointSet;

/**
 * How often rows appear at each place, which says how likely a pair is to be chance. Rows are
 * counted in square cells and in spans of frames, in a hash table that lets cells collide.
 */
final class LocalActivity {
  /** Chosen to be far longer than an emission, and shorter than the bleaching of a sample. */
  private static final int SPAN_TICKS = 1024;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final PointSet points;
  private final double cellSide;
  private final double originX;
  private final double originY;
  private final double ticksPerSpan;
  private final int bits;
  private final char[] counts;

  private LocalActivity(PointSet points, FrameIndex index, double cellSide, double[] origin) {
    this.points = points;
    this.cellSide = cellSide;
    originX = origin[0];
    originY = origin[1];
    double ticks = index.tick(index.size() - 1) + 1.0;
    ticksPerSpan = ticks / Math.ceil(ticks / SPAN_TICKS);
    bits = Math.min(30, Long.SIZE - Long.numberOfLeadingZeros(2L * index.rows.length));
    counts = new char[1 << bits];
  }

  static LocalActivity of(PointSet points, FrameIndex index, double cellSide) {
    double[] origin = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int row : index.rows) {
      origin[0] = Math.min(origin[0], points.get(row, 0));
      origin[1] = Math.min(origin[1], points.get(row, 1));
    }
    LocalActivity activity = new LocalActivity(points, index, cellSide, origin);
    for (int frame = 0; frame < index.size(); frame++) {
      for (int place = index.start(frame); place < index.start(frame + 1); place++) {
        int slot = activity.slot(index.rows[place], index.tick(frame));
        activity.counts[slot] = (char) Math.min(Character.MAX_VALUE, activity.counts[slot] + 1);
      }
    }
    return activity;
  }

  /** Rows per frame and area around a row, leaving out so many of its own emission. */
  double rate(int row, long tick, double own) {
    return Math.max(0, counts[slot(row, tick)] - own) / (ticksPerSpan * cellSide * cellSide);
  }

  private int slot(int row, long tick) {
    long hash = mix((long) ((points.get(row, 0) - originX) / cellSide));
    hash = mix(hash + (long) ((points.get(row, 1) - originY) / cellSide));
    return (int) (mix(hash + (long) (tick / ticksPerSpan)) >>> (Long.SIZE - bits));
  }

  private static long mix(long value) {
    return (value ^ (value >>> 32)) * GOLDEN_RATIO + 1;
  }
}
