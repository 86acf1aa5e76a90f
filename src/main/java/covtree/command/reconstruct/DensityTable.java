package covtree.command.reconstruct;

import covtree.density.render.PointMeasures;
import covtree.table.PointTable;
import covtree.table.Table;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The points table of a reconstruction: coordinates, measures, then the input's other columns. */
public final class DensityTable {
  private DensityTable() {}

  public static Table of(
      PointTable points, Table read, PointMeasures measures, PixelValues values) {
    int dimensions = points.points().dimensions();
    String unit = points.unit();
    Table table = points.startTable();
    float[] density = measures.density;
    double factor = values.tableFactor();
    table.addNumbers(
        Table.heading("density", values.tableUnit(unit)),
        point -> sixDigits((float) (factor * density[point])));
    for (int axis = 0; axis < dimensions; axis++) {
      String name = axis == 0 ? "major" : axis == dimensions - 1 ? "minor" : "middle";
      add(table, Table.heading(name, unit), measures.deviations[axis]);
    }
    add(table, "angle", measures.angle);
    if (dimensions == 3) {
      add(table, "elevation", measures.elevation);
    }
    add(table, "anisotropy", measures.anisotropy);
    Set<String> taken = new HashSet<>();
    table.columns().forEach(column -> taken.add(column.name()));
    List<Table.Column> input = read.columns();
    for (Table.Column column : input.subList(dimensions, input.size())) {
      String name = column.name();
      while (!taken.add(name)) {
        name = "input " + name;
      }
      table.addMixed(name, column::isText, column::number, column::text);
    }
    return table;
  }

  private static void add(Table table, String heading, float[] values) {
    table.addNumbers(heading, point -> sixDigits(values[point]));
  }

  /** A float holds no more, and written as a double it would show seventeen. */
  private static double sixDigits(float value) {
    if (value == 0 || !Float.isFinite(value)) {
      return value;
    }
    int places = 5 - (int) Math.floor(StrictMath.log10(Math.abs(value)));
    return BigDecimal.valueOf(Math.round(value * StrictMath.pow(10, places)), places).doubleValue();
  }
}
