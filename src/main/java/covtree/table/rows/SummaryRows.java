package covtree.table.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Finds rows of totals below a table, such as ImageJ's Summarize adds, which look like points. */
public final class SummaryRows {
  /** How many of a table's last rows {@link #count} wants to see. */
  public static final int LOOKED_AT = 50;

  private static final List<String> WORDS =
      Arrays.asList(
          ("total,totals,grand total,sum,mean,average,avg,median,sd,std,stdev,stddev,sem,min,max,"
                  + "minimum,maximum,count,summe,gesamt,mittelwert,somme,moyenne")
              .split(",", -1));

  private SummaryRows() {}

  /**
   * How many rows are summaries.
   *
   * @param lastRows the table's last rows, last first, each up to its first coordinate. Labels of
   *     summaries stand to the left, and a "max" further on is the user's own text.
   */
  public static int count(List<List<String>> lastRows) {
    List<String> labels = new ArrayList<>();
    for (List<String> row : lastRows) {
      labels.add(label(row));
    }
    // A word that other rows have too is a value of its column.
    int count = 0;
    while (count < labels.size() - 1
        && !labels.get(count).isEmpty()
        && labels.lastIndexOf(labels.get(count)) == count) {
      count++;
    }
    return count;
  }

  private static String label(List<String> row) {
    for (String cell : row) {
      String word = cell.toLowerCase(Locale.ROOT).replace(":", "").trim();
      if (WORDS.contains(word)) {
        return word;
      }
    }
    return "";
  }
}
