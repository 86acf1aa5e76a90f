package covtree.imagej.points;

import covtree.imagej.ScriptObjects;
import covtree.table.Table;
import covtree.task.InputException;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.text.TextWindow;
import java.awt.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of ImageJ's tables as a {@link Table}: a view that copies and changes nothing. */
public final class ResultsTableView {
  private static final String RESULTS = "Results";

  private ResultsTableView() {}

  /** The table that a key names by its title, or that a script has passed. */
  public static Table of(Object value) {
    if (value instanceof ResultsTable) {
      return view((ResultsTable) value, ScriptObjects.text(value));
    }
    if (ScriptObjects.isObject(value)) {
      throw new InputException(
          "table must be a title or a ResultsTable, not a "
              + value.getClass().getSimpleName()
              + ".");
    }
    return titled(value.toString());
  }

  /** Whether {@link #titled} would find a table. */
  public static boolean isOpen(String title) {
    return ResultsTable.getResultsTable(title) != null
        || title.equalsIgnoreCase(RESULTS)
        || HeadlessTables.titled(title) != null;
  }

  /** The table with a title. Results and CovTree's outputs are found without windows too. */
  public static Table titled(String title) {
    ResultsTable results = ResultsTable.getResultsTable(title);
    if (results == null && title.equalsIgnoreCase(RESULTS)) {
      results = ResultsTable.getResultsTable();
    }
    Table kept = HeadlessTables.titled(title);
    if (results == null && kept != null) {
      return kept;
    }
    if (results == null) {
      throw new InputException("There is no open table \"" + title + "\". " + openTitles());
    }
    return view(results, title);
  }

  private static String openTitles() {
    List<String> titles = new ArrayList<>();
    for (Frame frame : WindowManager.getNonImageWindows()) {
      if (frame instanceof TextWindow && ((TextWindow) frame).getResultsTable() != null) {
        titles.add('"' + frame.getTitle() + '"');
      }
    }
    HeadlessTables.titles().forEach(title -> titles.add('"' + title + '"'));
    return titles.isEmpty()
        ? "Open it first, or name a file with file."
        : "The open tables are " + String.join(", ", titles) + ".";
  }

  private static Table view(ResultsTable results, String title) {
    if (results.size() == 0) {
      throw new InputException("The table \"" + title + "\" is empty.");
    }
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column <= results.getLastColumn(); column++) {
      if (results.columnExists(column)) {
        columns.add(column);
      }
    }
    String[] headings = results.getHeadings();
    int labels = headings.length - columns.size();
    Table table = new Table(results.size());
    if (labels > 0) {
      table.addText("Label", row -> orEmpty(results.getLabel(row)));
    }
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.get(i);
      table.addMixed(
          headings[labels + i],
          row ->
              Double.isNaN(results.getValueAsDouble(column, row))
                  && !"NaN".equals(results.getStringValue(column, row)),
          row -> results.getValueAsDouble(column, row),
          row -> orEmpty(results.getStringValue(column, row)));
    }
    return table;
  }

  private static String orEmpty(@Nullable String text) {
    return text == null ? "" : text;
  }
}
