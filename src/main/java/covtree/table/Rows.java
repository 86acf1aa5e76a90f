package covtree.table;

import covtree.task.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of one table, in order. Each column is copied out once and its blocks let go, so that
 * the table is never in memory twice.
 */
final class Rows {
  private static final double[] RELEASED = {};
  private static final int MOST_ROWS = Memory.LONGEST_ARRAY / 3;

  final RowReport report = new RowReport();

  private final List<RowBlock> blocks = new ArrayList<>();
  private final boolean everyColumn;
  private long size;
  private long heldBytes;
  private int withXy;
  private int withZ;
  private double lowestZ = Double.POSITIVE_INFINITY;
  private double highestZ = Double.NEGATIVE_INFINITY;

  Rows(boolean everyColumn) {
    this.everyColumn = everyColumn;
  }

  /** Appends a block, whose report counts lines from an offset. */
  void add(RowBlock block, long lineOffset) {
    block.finish();
    blocks.add(block);
    report.addAll(block.report, lineOffset);
    size += block.size;
    heldBytes += block.arrayBytes() + block.textBytes();
    withXy += block.withXy;
    withZ += block.withZ;
    lowestZ = Math.min(lowestZ, block.lowestZ);
    highestZ = Math.max(highestZ, block.highestZ);
  }

  /** Refuses a table that will not fit, judging by the fraction of it that has been read. */
  void requireRoom(double fraction) {
    if (size == 0) {
      return;
    }
    double rows = size / fraction;
    double copying = rows * (blocks.get(0).axes * Double.BYTES + Integer.BYTES);
    double needed = heldBytes / fraction - heldBytes + copying;
    if (rows > MOST_ROWS || !Memory.fits(needed)) {
      double share = (Memory.available() + heldBytes) / (needed + heldBytes);
      String fitting = "Split it into parts of " + rounded(0.9 * Math.min(MOST_ROWS, rows * share));
      throw Memory.refusal(
          needed,
          "A table of about " + rounded(rows),
          everyColumn ? fitting + ", use others=false" : fitting);
    }
  }

  private static String rounded(double rows) {
    long step = (long) Math.pow(10, Math.max(0, Math.floor(Math.log10(rows)) - 1));
    return Tally.counted(Math.round(rows / step) * step, "row");
  }

  boolean hasZ() {
    return withZ > 0;
  }

  boolean zVaries() {
    return lowestZ < highestZ;
  }

  double lowestZ() {
    return lowestZ;
  }

  int points(int dimensions) {
    return dimensions == 2 ? withXy : withZ;
  }

  /** Each point's row, or null if every row is a point. */
  int @Nullable [] sourceRows(int dimensions) {
    if (points(dimensions) == size) {
      return null;
    }
    int[] rows = new int[points(dimensions)];
    int filled = 0;
    int start = 0;
    for (RowBlock block : blocks) {
      for (int row = 0; row < block.size; row++) {
        if (block.isPoint(row, dimensions)) {
          rows[filled++] = start + row;
        }
      }
      start += block.size;
    }
    return rows;
  }

  /** Moves one of the other columns out. Call it before {@link #takeCoordinates}. */
  Values takeColumn(int index, String name, int dimensions) {
    double[] numbers = new double[points(dimensions)];
    @Nullable String[] texts = null;
    int filled = 0;
    for (RowBlock block : blocks) {
      @Nullable String[] own = block.texts[index];
      if (own != null && texts == null) {
        texts = new String[numbers.length];
      }
      for (int row = 0; row < block.size; row++) {
        if (block.isPoint(row, dimensions)) {
          if (own != null && texts != null) {
            texts[filled] = own[row];
          }
          numbers[filled++] = block.numbers[index][row];
        }
      }
      block.numbers[index] = RELEASED;
      block.texts[index] = null;
    }
    return new Values(name, numbers, texts);
  }

  /** A copy of the z column of a table that is read as 2D. */
  Values flatZ(String name) {
    double[] numbers = new double[withXy];
    Arrays.fill(numbers, lowestZ);
    return new Values(name, numbers, null);
  }

  /** Moves the interleaved coordinates out, which leaves nothing behind. */
  double[] takeCoordinates(int dimensions) {
    double[] coordinates = new double[points(dimensions) * dimensions];
    int filled = 0;
    for (RowBlock block : blocks) {
      filled = copyPoints(block, dimensions, coordinates, filled);
    }
    blocks.clear();
    return coordinates;
  }

  private static int copyPoints(RowBlock block, int dimensions, double[] out, int offset) {
    if (block.axes == dimensions && (dimensions == 2 ? block.withXy : block.withZ) == block.size) {
      System.arraycopy(block.coordinates, 0, out, offset, block.size * dimensions);
      return offset + block.size * dimensions;
    }
    int filled = offset;
    for (int row = 0; row < block.size; row++) {
      if (block.isPoint(row, dimensions)) {
        for (int axis = 0; axis < dimensions; axis++) {
          out[filled++] = block.coordinates[row * block.axes + axis];
        }
      }
    }
    return filled;
  }
}
