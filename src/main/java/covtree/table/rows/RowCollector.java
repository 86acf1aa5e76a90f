package covtree.table.rows;

import covtree.table.ColumnValues;
import covtree.table.NumberParser;
import covtree.table.SourceRows;
import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.task.InputException;
import covtree.task.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a table's blocks in order, and keeps the rows that give a point.
 *
 * <p>Whether the table is 3D is known only at its end, as z may be constant. So a row that lacks
 * only z is kept until then.
 */
public final class RowCollector {
  private static final int MOST_ROWS = Memory.LONGEST_ARRAY / 3;

  /** Chosen so that a table too small to be counted takes under a quarter while it is copied. */
  private static final double SHARE_WORTH_COUNTING = 0.125;

  public final RowReport report = new RowReport();

  private final ColumnChoice choice;
  private final int axes;
  private final boolean everyColumn;
  private final NumberList coordinates = new NumberList();
  private final int[] otherColumns;
  private final ColumnStore[] others;
  private final @Nullable RowFilter filter;
  private final @Nullable PooledImages pooled;

  /** Of the table's rows, those that were not kept. */
  private final BitSet skipped = new BitSet();

  /** Of the kept rows, those that have no z. */
  private final BitSet withoutZ = new BitSet();

  private int rows;
  private int filteredOut;
  private int kept;
  private int reserved;
  private double lowestZ = Double.POSITIVE_INFINITY;
  private double highestZ = Double.NEGATIVE_INFINITY;

  /**
   * An empty collector. The choice must have all its columns by now.
   *
   * @param everyColumn whether all columns were asked for, so that a refusal can advise against it
   */
  public RowCollector(ColumnChoice choice, @Nullable RowFilter filter, boolean everyColumn) {
    this.filter = filter;
    this.choice = choice;
    this.everyColumn = everyColumn;
    axes = choice.axes.length;
    int image = choice.alsoRead(choice.findImage());
    pooled = image < 0 ? null : new PooledImages(choice.header, image);
    otherColumns = choice.keptColumns();
    others = new ColumnStore[otherColumns.length];
    Arrays.setAll(others, index -> new ColumnStore());
  }

  /**
   * Whether so many rows would fill enough of the memory to be worth counting for {@link #expect}.
   */
  public boolean wantsCount(double estimatedRows) {
    return filter == null
        && estimatedRows * bytesPerRow() > SHARE_WORTH_COUNTING * Memory.available();
  }

  /** Says how many rows will come. If all give a point, they are then never copied. */
  public void expect(long count) {
    if (filter != null) {
      return;
    }
    requireRoom((double) count, (double) count * bytesPerRow());
    reserved = (int) count;
    coordinates.reserve(reserved * axes);
    for (ColumnStore column : others) {
      column.numbers.reserve(reserved);
    }
  }

  /** Appends a block, whose lines are counted from an offset. */
  public void add(RowBlock block, long lineOffset) {
    int[] taken = new int[block.size()];
    int count = 0;
    BitSet wanted = block.wellFormed();
    if (filter != null) {
      filteredOut += wanted.cardinality();
      wanted.and(filter.select(block));
      filteredOut -= wanted.cardinality();
    }
    double[] xs = positions(block, 0);
    double[] ys = positions(block, 1);
    for (int row = 0; row < block.size(); row++) {
      if (wanted.get(row) && addPosition(xs[row], ys[row], block, row)) {
        taken[count++] = row;
      } else {
        skipped.set(rows + row);
      }
    }
    for (int i = 0; i < others.length; i++) {
      others[i].add(block, block.slot(otherColumns[i]), taken, count);
    }
    if (pooled != null) {
      pooled.add(block, taken, count);
    }
    rows += block.size();
    report.addAll(block.report, lineOffset);
  }

  private double[] positions(RowBlock block, int axis) {
    int[] boxEnds = choice.coordinates.boxEnds();
    double[] starts = block.numbers(axis);
    if (boxEnds.length == 0) {
      return starts;
    }
    double[] ends = block.numbers(block.slot(boxEnds[axis]));
    double[] middles = new double[block.size()];
    Arrays.setAll(middles, row -> (starts[row] + ends[row]) / 2);
    return middles;
  }

  private boolean addPosition(double x, double y, RowBlock block, int row) {
    double z = axes > 2 ? block.numbers(2)[row] : 0;
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      block.report.missing.add(block.line(row), complaintAboutZ(block, row));
      return false;
    }
    coordinates.add(x);
    coordinates.add(y);
    if (axes > 2) {
      coordinates.add(z);
      if (Double.isFinite(z)) {
        lowestZ = Math.min(lowestZ, z);
        highestZ = Math.max(highestZ, z);
      } else {
        withoutZ.set(kept);
        block.report.missingZ.add(block.line(row), complaintAboutZ(block, row));
      }
    }
    kept++;
    return true;
  }

  private String complaintAboutZ(RowBlock block, int row) {
    String text = axes > 2 && Double.isNaN(block.numbers(2)[row]) ? block.text(2, row) : null;
    return text == null || NumberParser.isMissing(text)
        ? ""
        : Wording.quote(text) + " is not a number";
  }

  /** Refuses a table that will not fit, judging by the fraction of it that has been read. */
  public void requireRoom(double fraction) {
    if (rows == 0) {
      return;
    }
    // A filter's share of the rows so far says little of the rest, as tables are often sorted.
    double growth = filter == null ? 1 / fraction : 1;
    double points = kept * growth;
    double textToCome = textBytes() * (growth - 1);
    if (rows / fraction > Memory.LONGEST_ARRAY) {
      throw new InputException(
          "A table of about "
              + rounded(rows / fraction)
              + " is too long. Split it into parts of "
              + rounded(0.9 * MOST_ROWS)
              + ".");
    }
    if (reserved >= rows && skipped.isEmpty()) {
      requireRoom(reserved, textToCome);
    } else {
      // The coordinates are the largest thing that has to be copied into one array at the end.
      double numbersToCome = Math.max(0, points - Math.max(kept, reserved)) * bytesPerRow();
      requireRoom(kept / fraction, textToCome + numbersToCome + points * axes * Double.BYTES);
    }
  }

  private void requireRoom(double points, double needed) {
    if ((filter == null ? points : kept) > MOST_ROWS || !Memory.fits(needed)) {
      double held = (double) Math.max(kept, reserved) * bytesPerRow() + textBytes();
      double share = (Memory.available() + held) / (needed + held);
      double fitting = 0.9 * Math.min(MOST_ROWS, (filter == null ? points : kept) * share);
      throw Memory.refusal(
          needed,
          "A table of about " + rounded(points),
          "Split it into parts of "
              + rounded(fitting)
              + ", choose some with where"
              + (everyColumn ? ", use others=false" : ""));
    }
  }

  private int bytesPerRow() {
    return (axes + others.length) * Double.BYTES;
  }

  private double textBytes() {
    return (double) Arrays.stream(others).mapToLong(ColumnStore::textBytes).sum();
  }

  private static String rounded(double rows) {
    long step = (long) Math.pow(10, Math.max(0, Math.floor(Math.log10(rows)) - 1));
    return Wording.counted(Math.round(rows / step) * step, "row");
  }

  /** All the table's rows, whether they give a point or not. */
  public int rows() {
    return rows;
  }

  /** The well-formed rows that the filter left out. */
  public int filteredOut() {
    return filteredOut;
  }

  /** Adds a note if the points come from several images or fields. */
  public void describePooling(List<String> notes) {
    if (pooled != null) {
      pooled.describe(notes);
    }
  }

  public boolean hasZ() {
    return lowestZ <= highestZ;
  }

  public boolean zVaries() {
    return lowestZ < highestZ;
  }

  public double lowestZ() {
    return lowestZ;
  }

  public int points(int dimensions) {
    return kept - dropped(dimensions).cardinality();
  }

  private BitSet dropped(int dimensions) {
    return dimensions > 2 ? withoutZ : new BitSet();
  }

  /** Which of the table's rows each point comes from. */
  public SourceRows sourceRows(int dimensions) {
    BitSet dropped = dropped(dimensions);
    BitSet all = (BitSet) skipped.clone();
    for (int i = 0, row = -1; i < dropped.length(); i++) {
      row = skipped.nextClearBit(row + 1);
      all.set(row, dropped.get(i));
    }
    return new SourceRows(rows, all);
  }

  /** Moves out the column at an index of {@link ColumnChoice#keptColumns}. */
  public ColumnValues takeColumn(int index, int dimensions) {
    return others[index].take(choice.header.name(otherColumns[index]), dropped(dimensions));
  }

  /** Moves the interleaved coordinates out. */
  public double[] takeCoordinates(int dimensions) {
    return coordinates.take(axes, dimensions, dropped(dimensions));
  }
}
