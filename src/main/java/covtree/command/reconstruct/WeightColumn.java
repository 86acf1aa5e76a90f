package covtree.command.reconstruct;

import covtree.table.ColumnValues;
import covtree.table.PointTable;
import covtree.task.InputException;
import java.util.Arrays;
import java.util.Locale;

/** The column that gives each point's mass. */
public final class WeightColumn {
  private WeightColumn() {}

  /** Throws an {@link InputException}, which names the row, unless it holds usable weights. */
  public static void check(PointTable table, String name) {
    ColumnValues column = table.column(name);
    double[] weights = column.numbers();
    for (int point = 0; point < weights.length; point++) {
      if (!(weights[point] >= 0 && Double.isFinite(weights[point]))) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "Weights must be numbers of at least 0, but %s is \"%s\" in data row %d. Correct"
                    + " it, or name another weight column.",
                column.name(),
                column.label(point),
                table.sourceRow(point) + 1));
      }
    }
    if (Arrays.stream(weights).allMatch(value -> value == 0)) {
      throw new InputException(column.name() + " is 0 in every row. Name another weight column.");
    }
  }
}
