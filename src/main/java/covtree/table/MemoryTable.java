package covtree.table;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;

/** The rows of a table that is already in memory, such as one of ImageJ's. */
final class MemoryTable implements TableSource {
  private static final int SAMPLED_ROWS = 200;
  private static final int BLOCK_ROWS = 1 << 14;

  private final List<Table.Column> columns;
  private final int allRows;
  private final Header header;

  MemoryTable(Table table) {
    columns = table.columns();
    allRows = table.rows();
    List<String> names = new ArrayList<>();
    ColumnSample[] samples = new ColumnSample[columns.size()];
    for (int c = 0; c < samples.length; c++) {
      names.add(columns.get(c).name().trim());
      samples[c] = new ColumnSample();
      for (int row = 0; row < Math.min(allRows, SAMPLED_ROWS); row++) {
        samples[c].add(columns.get(c).text(row), number(columns.get(c), row));
      }
    }
    header = new Header(names, samples, false, "");
  }

  private static double number(Table.Column column, int row) {
    return column.isText(row)
        ? Numbers.parse(column.text(row), Numbers.NO_MARK)
        : column.number(row);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public String placeWord() {
    return "row";
  }

  @Override
  public void read(ColumnChoice choice, Rows rows, Workers workers, List<String> notes) {
    int dataRows = allRows - summaryRows(Math.min(choice.axes[0], choice.axes[1]));
    for (int from = 0; from < dataRows; from += BLOCK_ROWS) {
      workers.report(PointReader.STAGE, (double) from / dataRows);
      int to = Math.min(dataRows, from + BLOCK_ROWS);
      RowBlock block = new RowBlock(choice.axes.length, choice.others.length, to - from);
      for (int row = from; row < to; row++) {
        copy(row, choice, block);
      }
      rows.add(block, 1);
      rows.requireRoom((double) to / dataRows);
    }
    if (dataRows < allRows) {
      notes.add("Left out " + Tally.counted(allRows - dataRows, "summary row") + " at the end.");
    }
  }

  private int summaryRows(int firstAxis) {
    List<List<String>> lastRows = new ArrayList<>();
    for (int row = allRows - 1; row >= Math.max(0, allRows - SummaryRows.LOOKED_AT); row--) {
      List<String> cells = new ArrayList<>();
      for (Table.Column column : columns.subList(0, firstAxis)) {
        cells.add(column.text(row));
      }
      lastRows.add(cells);
    }
    return SummaryRows.count(lastRows);
  }

  private void copy(int row, ColumnChoice choice, RowBlock block) {
    double x = number(columns.get(choice.axes[0]), row);
    double y = number(columns.get(choice.axes[1]), row);
    double z = choice.axes.length > 2 ? number(columns.get(choice.axes[2]), row) : 0;
    int index = block.add(x, y, z, row);
    for (int i = 0; i < choice.others.length; i++) {
      Table.Column column = columns.get(choice.others[i]);
      block.numbers[i][index] = number(column, row);
      if (column.isText(row)) {
        block.setText(i, index, column.text(row));
      }
    }
  }

  @Override
  public void close() {}
}
