package covtree.table.rows;

import covtree.table.NumberParser;
import covtree.table.SourceRows;
import covtree.table.Values;
import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.task.Memory;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Takes a table's blocks in order, and keeps the rows that give a point.
 *
 * <p>Whether the table is 3D is known only at its end, as z may be constant. So a row that lacks
 * only z is kept until then.
 */
public final class RowCollector {
  private static final int MOST_ROWS = Memory.LONGEST_ARRAY / 3;

  public final RowReport report = new RowReport();

  private final ColumnChoice choice;
  private final int axes;
  private final boolean everyColumn;
  private final NumberList coordinates = new NumberList();
  private final ColumnStore[] others;

  /** Of the table's rows, those that were not kept. */
  private final BitSet skipped = new BitSet();

  /** Of the kept rows, those that have no z. */
  private final BitSet withoutZ = new BitSet();

  private int rows;
  private int kept;
  private int reserved;
  private double lowestZ = Double.POSITIVE_INFINITY;
  private double highestZ = Double.NEGATIVE_INFINITY;

  /**
   * An empty collector.
   *
   * @param everyColumn whether all columns were asked for, so that a refusal can advise against it
   */
  public RowCollector(ColumnChoice choice, boolean everyColumn) {
    this.choice = choice;
    this.everyColumn = everyColumn;
    axes = choice.axes.length;
    others = new ColumnStore[choice.others.length];
    Arrays.setAll(others, index -> new ColumnStore());
  }

  /** Says how many rows will come. If all give a point, they are then never copied. */
  public void expect(long count) {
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
    for (int row = 0; row < block.size(); row++) {
      if (!block.isMalformed(row) && addPosition(block, row)) {
        taken[count++] = row;
      } else {
        skipped.set(rows + row);
      }
    }
    for (int i = 0; i < others.length; i++) {
      others[i].add(block, block.slot(choice.others[i]), taken, count);
    }
    rows += block.size();
    report.addAll(block.report, lineOffset);
  }

  private boolean addPosition(RowBlock block, int row) {
    double x = block.numbers(0)[row];
    double y = block.numbers(1)[row];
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
    double points = kept / fraction;
    double textToCome = textBytes() * (1 / fraction - 1);
    if (reserved >= rows && skipped.isEmpty()) {
      requireRoom(reserved, textToCome);
    } else {
      // The coordinates are the largest thing that has to be copied into one array at the end.
      double numbersToCome = Math.max(0, points - Math.max(kept, reserved)) * bytesPerRow();
      requireRoom(rows / fraction, textToCome + numbersToCome + points * axes * Double.BYTES);
    }
  }

  private void requireRoom(double allRows, double needed) {
    if (allRows > MOST_ROWS || !Memory.fits(needed)) {
      double held = (double) Math.max(kept, reserved) * bytesPerRow() + textBytes();
      double share = (Memory.available() + held) / (needed + held);
      String fitting =
          "Split it into parts of " + rounded(0.9 * Math.min(MOST_ROWS, allRows * share));
      throw Memory.refusal(
          needed,
          "A table of about " + rounded(allRows),
          everyColumn ? fitting + ", use others=false" : fitting);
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

  /** Moves one of the choice's other columns out. */
  public Values takeColumn(int index, int dimensions) {
    return others[index].take(choice.header.name(choice.others[index]), dropped(dimensions));
  }

  /** Moves the interleaved coordinates out. */
  public double[] takeCoordinates(int dimensions) {
    return coordinates.take(axes, dimensions, dropped(dimensions));
  }
}
