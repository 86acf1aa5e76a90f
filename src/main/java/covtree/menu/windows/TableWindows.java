package covtree.menu.windows;

import covtree.imagej.output.ShownRows;
import covtree.imagej.output.TableOutput;
import covtree.imagej.points.HeadlessTables;
import covtree.task.Workers;
import ij.IJ;
import ij.Menus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * Shows table outputs. A title always means the newest table made under it, and no table of the
 * user's is emptied or replaced.
 */
public final class TableWindows {
  private static final int ROWS_PER_REPORT = 2000;

  // ImageJ has one Results table for the whole JVM, so the record of who filled it is as wide.
  private static long lentChecksum;
  private static boolean newestIsLent;
  private static String newestTitle = "";

  private TableWindows() {}

  /**
   * Formats the rows, which ResultsTable.show would do deaf to Esc, and returns what shows them.
   */
  public static Runnable prepare(String title, TableOutput output, Workers workers) {
    TitledTable table = new TitledTable();
    ShownRows texts = output.fill(table);
    if (GraphicsEnvironment.isHeadless()) {
      return () -> {
        HeadlessTables.keep(title, output.table());
        lendResults(title, table);
      };
    }
    ArrayList<String> rows = new ArrayList<>(table.size());
    for (int row = 0; row < table.size(); row++) {
      if (row % ROWS_PER_REPORT == 0) {
        workers.report("Filling the table", (double) row / table.size());
      }
      rows.add(texts.row(row));
    }
    return () -> {
      String headings = table.getColumnHeadings();
      int longest = rows.stream().limit(100).mapToInt(String::length).max().orElse(0);
      int width = Math.min(800, 120 + Math.max(90 * table.getHeadings().length, 8 * longest));
      setAside(title);
      table.firstTitle = title;
      TextWindow window = new TextWindow(table.firstTitle, headings, rows, width, 400);
      window.getTextPanel().setResultsTable(table);
      window.getTextPanel().scrollToTop();
    };
  }

  /** Gives an older table of this title a numbered one, with all that the user has put in it. */
  private static void setAside(String title) {
    Window older = WindowManager.getWindow(title);
    if (!(older instanceof TextWindow)) {
      return;
    }
    int copy = 1;
    while (WindowManager.getWindow(title + "-" + copy) != null) {
      copy++;
    }
    String numbered = title + "-" + copy;
    // Not TextWindow.rename, which would write a line of its own to the Recorder.
    TextWindow window = (TextWindow) older;
    window.setTitle(numbered);
    window.getTextPanel().setTitle(numbered);
    Menus.updateWindowMenuItem(title, numbered);
    ResultsTable table = window.getResultsTable();
    if (table != null) {
      table.show(numbered); // or Table.update would draw it in the new table's window
    }
    IJ.log("  The earlier table " + title + " is now called " + numbered + ".");
  }

  /** Without a display, Results is the only table whose cells a macro can read. */
  private static synchronized void lendResults(String title, ResultsTable table) {
    newestTitle = title;
    newestIsLent = !holdsUsersRows();
    if (!newestIsLent) {
      IJ.log("  Results holds rows of your own, so it is left as it is. " + howToReach(title));
      return;
    }
    Analyzer.setResultsTable(table);
    lentChecksum = TableChecksum.of(table);
    IJ.log("  With no windows, Results now holds " + title + ".");
  }

  /** A sentence on a table output that no window shows. */
  static String howToReach(String title) {
    return "The next command can read " + title + " with table=[" + title + "], and out= saves it.";
  }

  private static boolean holdsUsersRows() {
    ResultsTable present = Analyzer.getResultsTable();
    return present.size() > 0 && TableChecksum.of(present) != lentChecksum;
  }

  /**
   * The tables without a window that a macro could mean: Results if it has rows, and the newest
   * output if Results is not that.
   */
  static synchronized List<String> windowlessTitles() {
    List<String> titles = new ArrayList<>();
    if (Analyzer.getResultsTable().size() > 0) {
      titles.add("Results");
    }
    if (!newestTitle.isEmpty() && (titles.isEmpty() || !newestIsLent)) {
      titles.add(newestTitle);
    }
    return titles;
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
