package covtree.table.rows;

import covtree.table.Table;
import covtree.table.columns.TableFacts;
import java.util.ArrayList;
import java.util.List;

/** A table that is already in memory: one of ImageJ's, or a small file that was loaded whole. */
public final class MemoryTable implements ColumnarTable {
  private final Table table;
  private final TableFacts facts;

  /** Units stand in the table's headings, as {@link Table#heading} writes them. */
  public MemoryTable(Table table, TableFacts facts) {
    this.table = table;
    this.facts = facts;
  }

  @Override
  public List<TypedColumn> columns() {
    List<TypedColumn> columns = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      columns.add(TypedColumn.numbers(column.name(), ""));
    }
    return columns;
  }

  @Override
  public int rows() {
    return table.rows();
  }

  @Override
  public TableFacts facts() {
    return facts;
  }

  @Override
  public void read(int firstRow, RowBlock block) {
    for (int slot = 0; slot < block.width(); slot++) {
      Table.Column column = table.columns().get(block.column(slot));
      for (int row = 0; row < block.size(); row++) {
        if (column.isText(firstRow + row)) {
          block.setText(slot, row, column.text(firstRow + row));
        } else {
          block.numbers(slot)[row] = column.number(firstRow + row);
        }
      }
    }
  }
}
