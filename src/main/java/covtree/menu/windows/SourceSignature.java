package covtree.menu.windows;

import covtree.command.CovTreeCommand;
import ij.measure.ResultsTable;
import java.io.File;

/** Tells one state of a file or a table from another. A name alone does not: both get rewritten. */
public final class SourceSignature {
  private SourceSignature() {}

  /** Empty for points that are neither in a file nor in a table's window. */
  public static String of(CovTreeCommand command) {
    return of(command.key("file").get(), command.key("table").get());
  }

  public static String of(String path, String tableTitle) {
    if (!tableTitle.isEmpty()) {
      ResultsTable table = ResultsTable.getResultsTable(tableTitle);
      return table == null ? "" : "table " + TableChecksum.of(table);
    }
    File file = new File(path);
    return file.isFile() ? file.length() + " " + file.lastModified() + " " + file : "";
  }
}
