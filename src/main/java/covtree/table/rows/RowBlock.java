package covtree.table.rows;

import covtree.table.NumberParser;
import covtree.table.ShortestDecimal;
import covtree.task.Memory;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a run of rows, in the columns that were asked for. Every format fills these, so that
 * all later steps are the same for all formats. Each column takes one slot:
 *
 * <pre>
 * slot            0      1      2
 * column(slot)    4      5      0      place in the table, from 0
 * numbers(slot)   10.5   20.1   NaN    row 0
 *                 11.0   NaN    NaN    row 1
 * text(slot, row) null   null   "Plp1" row 0: null where the number says all
 *                 null   "n/a"  "Sst"  row 1
 * </pre>
 */
public final class RowBlock {
  private static final int LARGE_BYTES = 1 << 24;

  /** What the source met among these rows, with lines counted from the block's start. */
  public final RowReport report = new RowReport();

  private final int[] columns;
  private final double[][] numbers;
  private final @Nullable String[] @Nullable [] texts;
  private final BitSet malformed = new BitSet();
  private int[] lines = {};
  private int size;

  /** An empty block, with room for some rows. */
  public RowBlock(int[] columns, int expectedRows) {
    this.columns = columns;
    numbers = new double[columns.length][0];
    texts = new String[columns.length][];
    resize(expectedRows);
  }

  /** A block of consecutive rows, whose cells are still to be filled. */
  static RowBlock ofRows(int[] columns, int rows) {
    RowBlock block = new RowBlock(columns, rows);
    Arrays.setAll(block.lines, row -> row);
    block.size = rows;
    return block;
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** The number of slots. */
  public int width() {
    return columns.length;
  }

  /** The table's column that a slot holds, counted from 0. */
  public int column(int slot) {
    return columns[slot];
  }

  /** The slot that holds one of the table's columns, or -1. */
  public int slot(int column) {
    int slot = columns.length - 1;
    while (slot >= 0 && columns[slot] != column) {
      slot--;
    }
    return slot;
  }

  /** A slot's numbers, to read or to fill; NaN where a cell has none. It may outrun the rows. */
  public double[] numbers(int slot) {
    return numbers[slot];
  }

  /** A cell's text, or null where its number says all. */
  public @Nullable String text(int slot, int row) {
    @Nullable String[] column = texts[slot];
    return column == null ? null : column[row];
  }

  /** A cell as text, whatever it holds. */
  public String label(int slot, int row) {
    String text = text(slot, row);
    return text == null ? ShortestDecimal.toString(numbers[slot][row]) : text;
  }

  boolean hasText(int slot) {
    return texts[slot] != null;
  }

  /** Fills a cell with text, and with the number that the text spells, if any. */
  public void setText(int slot, int row, String text) {
    setText(slot, row, text, NumberParser.parse(text, NumberParser.NO_MARK));
  }

  /** Fills a cell with text whose number is known. */
  public void setText(int slot, int row, String text, double number) {
    if (texts[slot] == null) {
      texts[slot] = new String[lines.length];
    }
    texts[slot][row] = text;
    numbers[slot][row] = number;
  }

  /** Adds a row that starts on a line, counted from the block's start, and returns its index. */
  public int addRow(int line) {
    if (size == lines.length) {
      resize(2 * size + 1);
    }
    lines[size] = line;
    return size++;
  }

  /** Adds a row whose cells cannot be trusted. It gives no point, but has its row number. */
  public void addMalformed(int line, String reason) {
    report.malformed.add(line, reason);
    malformed.set(addRow(line));
  }

  /** The rows whose cells can be trusted, as a new set. */
  public BitSet wellFormed() {
    BitSet rows = new BitSet(size);
    rows.set(0, size);
    rows.andNot(malformed);
    return rows;
  }

  int line(int row) {
    return lines[row];
  }

  private void resize(int rows) {
    double bytes = 2.0 * Double.BYTES * rows * columns.length;
    if (bytes > LARGE_BYTES) {
      Memory.require(bytes, "Reading " + columns.length + " columns", "Use others=false");
    }
    lines = Arrays.copyOf(lines, rows);
    for (int slot = 0; slot < columns.length; slot++) {
      numbers[slot] = Arrays.copyOf(numbers[slot], rows);
      if (texts[slot] != null) {
        texts[slot] = Arrays.copyOf(texts[slot], rows);
      }
    }
  }
}
