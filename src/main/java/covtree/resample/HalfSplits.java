package covtree.resample;

import covtree.geometry.PointSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ways to deal points into two independent halves.
 *
 * <p>The points are cut into blocks of equal size in order of time. Of each two adjacent blocks one
 * goes to each half, so that bleaching and drift affect both halves alike.
 */
public final class HalfSplits {
  /** What keeps the repeats of a molecule together. */
  public enum Basis {
    FRAMES,
    /** There are no frames, but the rows may be in the order in which they were recorded. */
    ROW_ORDER,
    /** Only equal positions stay together, because the rows are sorted by place or by kind. */
    POSITIONS
  }

  /** Chosen: few enough to be long beside a blink, and enough for many different splits. */
  private static final int BLOCKS = 48;

  /** Frames are used if they fill this many blocks. Fewer give too few different splits. */
  private static final int FEWEST_BLOCKS = 6;

  private static final int SAMPLE = 1 << 16;

  /** The order of rows is tested on this many cells along x and y. Chosen, not tuned. */
  private static final int CELLS = 32;

  private final int[] members;
  private final byte[] blocks;
  private final Basis basis;

  private HalfSplits(int[] members, byte[] blocks, Basis basis) {
    this.members = members;
    this.blocks = blocks;
    this.basis = basis;
  }

  /** Prepares splits of the listed points, which are in the order of the table. */
  public static HalfSplits of(PointSet points, double @Nullable [] frames, int[] members) {
    byte[] blocks = new byte[members.length];
    if (frames != null && dealFrames(frames, members, blocks)) {
      return new HalfSplits(members, blocks, Basis.FRAMES);
    }
    boolean sorted = isSorted(points, members);
    for (int i = 0; i < blocks.length; i++) {
      blocks[i] =
          (byte) (sorted ? hashBlock(points, members[i]) : (long) i * BLOCKS / blocks.length);
    }
    return new HalfSplits(members, blocks, sorted ? Basis.POSITIONS : Basis.ROW_ORDER);
  }

  private static boolean dealFrames(double[] frames, int[] members, byte[] blocks) {
    if (members.length == 0) {
      return false;
    }
    int stride = Math.max(1, members.length / SAMPLE);
    // Adding 0 makes one frame of -0 and 0, which a binary search would tell apart.
    double[] sample = new double[members.length / stride];
    Arrays.setAll(sample, i -> frames[members[i * stride]] + 0.0);
    Arrays.sort(sample);
    double[] starts =
        IntStream.range(0, BLOCKS)
            .mapToDouble(block -> sample[block * sample.length / BLOCKS])
            .distinct()
            .toArray();
    for (int i = 0; i < blocks.length; i++) {
      int found = Arrays.binarySearch(starts, frames[members[i]] + 0.0);
      blocks[i] = (byte) Math.max(0, found >= 0 ? found : -found - 2);
    }
    return starts.length >= FEWEST_BLOCKS;
  }

  /** Whether rows of one block share a cell clearly more often than rows of adjacent blocks. */
  private static boolean isSorted(PointSet points, int[] members) {
    int near = Math.max(1, members.length / (4 * BLOCKS));
    int far = near + Math.max(1, members.length / BLOCKS);
    int stride = Math.max(1, members.length / SAMPLE);
    double[][] borders = new double[points.dimensions()][];
    Arrays.setAll(borders, axis -> borders(points, members, axis, stride));
    // Sorting by z or by x alone shows along one axis, and sorting by tile or by gene in the plane.
    int[][] counts = new int[borders.length + 1][2];
    for (int i = 0; i + far < members.length; i += stride) {
      for (int lag = 0; lag < 2; lag++) {
        int other = members[i + (lag == 0 ? near : far)];
        boolean inPlane = true;
        for (int axis = 0; axis < borders.length; axis++) {
          boolean same =
              Arrays.binarySearch(borders[axis], points.get(members[i], axis))
                  == Arrays.binarySearch(borders[axis], points.get(other, axis));
          counts[axis][lag] += same ? 1 : 0;
          inPlane &= same || axis == 2;
        }
        counts[borders.length][lag] += inPlane ? 1 : 0;
      }
    }
    return Arrays.stream(counts)
        .anyMatch(pair -> pair[0] - 1.1 * pair[1] > 4 * Math.sqrt(pair[0] + pair[1] + 1.0));
  }

  private static double[] borders(PointSet points, int[] members, int axis, int stride) {
    double[] sample = new double[members.length / stride];
    Arrays.setAll(sample, i -> points.get(members[i * stride], axis));
    Arrays.sort(sample);
    return IntStream.range(1, sample.length == 0 ? 1 : CELLS)
        .mapToDouble(cell -> sample[cell * sample.length / CELLS])
        .toArray();
  }

  private static int hashBlock(PointSet points, int point) {
    long hash = 0;
    for (int axis = 0; axis < points.dimensions(); axis++) {
      long bits = Double.doubleToLongBits(points.get(point, axis) + 0.0);
      hash = new SplittableRandom(hash ^ bits).nextLong();
    }
    return (int) Long.remainderUnsigned(hash, BLOCKS);
  }

  public Basis basis() {
    return basis;
  }

  /** How many points are dealt. */
  public int size() {
    return members.length;
  }

  /** The points of one side, 0 or 1, of a split. Splits are numbered from 0. */
  public int[] half(int split, int side) {
    long swaps = new SplittableRandom(split).nextLong();
    return IntStream.range(0, members.length)
        .filter(i -> ((swaps >>> (blocks[i] / 2) ^ blocks[i]) & 1) == side)
        .map(i -> members[i])
        .toArray();
  }
}
