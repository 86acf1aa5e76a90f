package covtree.menu.windows;

import covtree.imagej.output.TableOutput;
import covtree.task.Workers;
import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.lang.ref.WeakReference;
import java.util.ArrayList;

/** Opens tables under titles of their own, leaving the user's Results alone. */
public final class TableWindows {
  private static final int ROWS_PER_REPORT = 2000;

  // ImageJ has one Results table for the whole JVM, so the record of who filled it is as wide.
  private static volatile WeakReference<ResultsTable> lentResults = new WeakReference<>(null);

  private TableWindows() {}

  /**
   * Formats the rows, which ResultsTable.show would do deaf to Esc, and returns what shows them.
   */
  public static Runnable prepare(String title, TableOutput output, Workers workers) {
    TitledTable table = new TitledTable();
    output.fill(table);
    if (GraphicsEnvironment.isHeadless()) {
      return () -> lendResults(title, table);
    }
    ArrayList<String> rows = new ArrayList<>(table.size());
    for (int row = 0; row < table.size(); row++) {
      if (row % ROWS_PER_REPORT == 0) {
        workers.report("Filling the table", (double) row / table.size());
      }
      rows.add(table.getRowAsString(row));
    }
    return () -> {
      String headings = table.getColumnHeadings();
      int width = Math.min(800, 120 + 90 * table.getHeadings().length);
      table.firstTitle = unusedTitle(title);
      TextWindow window = new TextWindow(table.firstTitle, headings, rows, width, 400);
      window.getTextPanel().setResultsTable(table);
      window.getTextPanel().scrollToTop();
    };
  }

  private static String unusedTitle(String wanted) {
    String title = wanted;
    for (int copy = 1; WindowManager.getWindow(title) != null; copy++) {
      title = wanted + "-" + copy;
    }
    return title;
  }

  /** Without a display, Results is the only table that a macro can read. */
  private static void lendResults(String title, ResultsTable table) {
    ResultsTable present = Analyzer.getResultsTable();
    if (present.size() == 0 || present.equals(lentResults.get())) {
      Analyzer.setResultsTable(table);
      lentResults = new WeakReference<>(table);
    } else {
      IJ.log("  " + title + " cannot be shown, as Results is in use. Use out to save it.");
    }
  }

  /** Only show gives a table its title, without which a macro's Table.update opens Results. */
  private static final class TitledTable extends ResultsTable {
    private String firstTitle = "Results";

    @Override
    public String getTitle() {
      String title = super.getTitle();
      return title == null ? firstTitle : title;
    }
  }
}
