package covtree.table.rows;

import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.ColumnSample;
import covtree.table.columns.CoordinateChoice;
import covtree.table.columns.TableHeader;
import covtree.task.InputException;
import covtree.task.Workers;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a {@link ColumnarTable}, a block at a time. */
public final class ColumnarSource implements TableSource {
  private static final int SAMPLED_ROWS = 200;

  /** 2 MB of numbers, so that a block is still in the processor's cache when it is used. */
  private static final int CELLS_PER_BLOCK = 1 << 18;

  private final ColumnarTable table;
  private final TableHeader header;
  private final boolean mayEndInSummaries;

  private ColumnarSource(ColumnarTable table, TableHeader header, boolean mayEndInSummaries) {
    this.table = table;
    this.header = header;
    this.mayEndInSummaries = mayEndInSummaries;
  }

  /** Looks at the first rows. The table is closed with the source, or at once if this fails. */
  public static ColumnarSource open(ColumnarTable table) throws IOException {
    try {
      return new ColumnarSource(table, sample(table), table instanceof MemoryTable);
    } catch (IOException | RuntimeException e) {
      table.close();
      throw e;
    }
  }

  private static TableHeader sample(ColumnarTable table) throws IOException {
    List<TypedColumn> columns = table.columns();
    RowBlock block = firstColumns(table, columns.size(), 0, Math.min(table.rows(), SAMPLED_ROWS));
    List<String> names = new ArrayList<>();
    List<String> units = new ArrayList<>();
    ColumnSample[] samples = new ColumnSample[columns.size()];
    for (int column = 0; column < samples.length; column++) {
      names.add(columns.get(column).name.trim());
      units.add(columns.get(column).unit);
      samples[column] = new ColumnSample();
      for (int row = 0; row < block.size(); row++) {
        samples[column].add(textOrEmpty(block, column, row), block.numbers(column)[row]);
      }
    }
    return new TableHeader(names, units, samples, table.facts(), false, "");
  }

  private static RowBlock firstColumns(ColumnarTable table, int columns, int firstRow, int rows)
      throws IOException {
    return fetch(table, IntStream.range(0, columns).toArray(), firstRow, rows);
  }

  private static RowBlock fetch(ColumnarTable table, int[] columns, int firstRow, int rows)
      throws IOException {
    RowBlock block = RowBlock.ofRows(columns, rows);
    List<TypedColumn> types = table.columns();
    for (int slot = 0; slot < columns.length; slot++) {
      if (types.get(columns[slot]).text) {
        Arrays.fill(block.numbers(slot), Double.NaN);
      }
    }
    if (rows > 0) {
      table.read(firstRow, block);
    }
    return block;
  }

  private static String textOrEmpty(RowBlock block, int slot, int row) {
    String text = block.text(slot, row);
    return text == null ? "" : text;
  }

  @Override
  public TableHeader header() {
    return header;
  }

  @Override
  public String placeWord() {
    return "row";
  }

  @Override
  public void read(ColumnChoice choice, RowCollector rows, Workers workers, List<String> notes) {
    try {
      int summaries = mayEndInSummaries ? summaryRows(Math.min(choice.axes[0], choice.axes[1])) : 0;
      int dataRows = table.rows() - summaries;
      int[] columns = choice.columnsToRead();
      int blockRows = 1 + CELLS_PER_BLOCK / columns.length;
      rows.expect(dataRows);
      for (int from = 0; from < dataRows; ) {
        workers.report(STAGE, (double) from / dataRows);
        int count = Math.min(blockRows, dataRows - from);
        RowBlock block = fetch(table, columns, from, count);
        readAngles(block, choice.coordinates);
        rows.add(block, from + 1L);
        from += count;
        rows.requireRoom((double) from / dataRows);
      }
      if (summaries > 0) {
        notes.add("Left out " + Wording.counted(summaries, "summary row") + " at the end.");
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static void readAngles(RowBlock block, CoordinateChoice coordinates) {
    for (int axis = 0; axis < 2; axis++) {
      double[] numbers = block.numbers(axis);
      for (int row = 0; row < block.size() && block.hasText(axis); row++) {
        if (Double.isNaN(numbers[row])) {
          numbers[row] = coordinates.angle(axis, textOrEmpty(block, axis, row));
        }
      }
    }
  }

  private int summaryRows(int firstAxis) throws IOException {
    int count = Math.min(table.rows(), SummaryRows.LOOKED_AT);
    RowBlock block = firstColumns(table, firstAxis, table.rows() - count, count);
    List<List<String>> lastRows = new ArrayList<>();
    for (int row = count - 1; row >= 0; row--) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < firstAxis; column++) {
        cells.add(textOrEmpty(block, column, row));
      }
      lastRows.add(cells);
    }
    return SummaryRows.count(lastRows);
  }

  /** What to tell the user of a failure to read a binary file. */
  public static InputException unreadable(IOException cause) {
    return new InputException(
        cause instanceof EOFException
            ? "The file ends too soon. Copy or save it again."
            : "The file cannot be read: " + cause.getMessage(),
        cause);
  }

  @Override
  public void close() {
    try {
      table.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
