package covtree.command.reconstruct;

import covtree.link.Emissions;
import covtree.table.ColumnValues;
import covtree.table.PointTable;
import covtree.table.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table with one point for each emission. */
public final class LinkedPoints {
  /** Photons and weights are summed. Every other column holds the first row's value. */
  public final PointTable table;

  /** The point of the unlinked table that each emission starts with. */
  public final int[] firstRows;

  public final LinkWording wording;
  private final Emissions emissions;

  private LinkedPoints(
      PointTable table, int[] firstRows, Emissions emissions, LinkWording wording) {
    this.table = table;
    this.firstRows = firstRows;
    this.emissions = emissions;
    this.wording = wording;
  }

  static LinkedPoints of(
      PointTable rows, Emissions emissions, List<String> channels, String weight, boolean joined) {
    int[] firstRows = IntStream.range(0, emissions.size()).map(emissions::firstRow).toArray();
    double[] weights = weight.isEmpty() ? null : rows.column(weight).numbers();
    PointTable table =
        rows.select(
            firstRows,
            emissions.points(),
            column ->
                column.numbers() == weights || column.numbers() == rows.photons()
                    ? new ColumnValues(column.name(), emissions.sum(column.numbers()), null)
                    : column.select(firstRows));
    return new LinkedPoints(
        table, firstRows, emissions, new LinkWording(rows, emissions.reports(), channels, joined));
  }

  /** Interleaved like the coordinates, and 0 where unknown. */
  public double[] precisions() {
    return emissions.precisions();
  }

  /** The table's columns, with the emissions' precisions and lengths in place of the rows'. */
  public Table toTable() {
    Table linked = new Table(emissions.size());
    List<String> stale = table.preview().precisionColumns();
    for (Table.Column column : table.toTable().columns()) {
      if (!stale.contains(column.name())) {
        linked.addMixed(column.name(), column::isText, column::number, column::text);
      }
    }
    Set<String> taken =
        linked.columns().stream().map(Table.Column::name).collect(Collectors.toSet());
    int dimensions = table.points().dimensions();
    double[] precisions = precisions();
    for (int i = 0; i < dimensions; i++) {
      int axis = i;
      if (IntStream.range(0, emissions.size())
          .allMatch(point -> precisions[point * dimensions + axis] == 0)) {
        continue;
      }
      linked.addNumbers(
          free(Table.heading("uncertainty_" + PointTable.AXES.get(axis), table.unit()), taken),
          point -> {
            double precision = precisions[point * dimensions + axis];
            return precision > 0 ? precision : Double.NaN;
          });
    }
    return linked.addNumbers(free("detections", taken), emissions::length);
  }

  private static String free(String heading, Set<String> taken) {
    String name = heading;
    while (!taken.add(name)) {
      name = "linked " + name;
    }
    return name;
  }
}
