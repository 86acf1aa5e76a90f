package covtree.table;

import covtree.task.Workers;
import java.util.List;

/** Somewhere that rows come from: a text file, or a table in memory. */
interface TableSource extends AutoCloseable {
  Header header();

  /** What to call a row's place in a message: "line" or "row". */
  String placeWord();

  /** Reads the chosen columns of every row, once, and notes what else it met. */
  void read(ColumnChoice choice, Rows rows, Workers workers, List<String> notes);

  @Override
  void close();
}
