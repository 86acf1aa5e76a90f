package covtree.table.rows;

import covtree.table.columns.ColumnChoice;
import covtree.table.columns.TableHeader;
import covtree.task.Workers;
import java.util.List;

/** An open table, which hands its rows over in blocks. */
public interface TableSource extends AutoCloseable {
  /** The name of this step in the status bar. */
  String STAGE = "Reading points";

  TableHeader header();

  /** What to call a row's place in a message: "line" or "row". */
  String placeWord();

  /** Reads the chosen columns of every row, once, and notes what else it met. */
  void read(ColumnChoice choice, RowCollector rows, Workers workers, List<String> notes);

  @Override
  void close();
}
