package covtree.table.read;

import covtree.table.PointTable;
import covtree.table.ShortestDecimal;
import covtree.table.UnitSetting;
import covtree.table.Units;
import covtree.task.InputException;
import java.util.List;

/** Brings the axes of a table into one unit. */
final class AxisScales {
  private final String unit;
  private final double[] multipliers;
  // Dividing by 1000 gives the nearest double, and multiplying by 0.001 does not.
  private final double[] divisors;

  /**
   * @param own each axis's unit in the table, empty where it has none
   * @param wanted the unit of the result, or empty for that of the first axis that has one
   */
  AxisScales(String[] own, UnitSetting setting, String wanted, List<String> notes) {
    String target = wanted;
    for (int axis = 0; axis < own.length && target.isEmpty(); axis++) {
      target = own[axis];
    }
    unit = target;
    multipliers = new double[own.length];
    divisors = new double[own.length];
    for (int axis = 0; axis < own.length; axis++) {
      String name = PointTable.AXES.get(axis);
      String from = setting.unit(axis, own[axis]);
      double ratio = from.isEmpty() ? 1 : Units.ratio(from, unit);
      if (Double.isNaN(ratio)) {
        throw inconvertible(axis, from);
      }
      multipliers[axis] = setting.scale(axis, own[axis]) * Math.max(1, ratio);
      divisors[axis] = ratio < 1 ? Units.ratio(unit, from) : 1;
      if (multipliers[axis] != divisors[axis]) {
        String factor = ShortestDecimal.toString(multipliers[axis] / divisors[axis]);
        String origin = own[axis].isEmpty() ? "" : " from " + own[axis];
        notes.add(
            "Converted " + name + origin + " to " + unit + ", by a factor of " + factor + ".");
      } else if (from.isEmpty() && !unit.isEmpty()) {
        notes.add(name + " has no unit, and is taken to be in " + unit + ".");
      }
    }
  }

  private InputException inconvertible(int axis, String from) {
    String remedy =
        from.equals(Units.PIXEL) || unit.equals(Units.PIXEL)
            ? "Give the size of a pixel, as in unit=130nm"
            : "Change unit or columns";
    return new InputException(
        String.format(
            "%s is in %s, which cannot be converted to %s. %s%s.",
            PointTable.AXES.get(axis),
            from,
            unit,
            remedy,
            axis == 2 ? ", or leave z out with columns=x,y" : ""));
  }

  String unit() {
    return unit;
  }

  /** Converts interleaved coordinates in place. */
  void apply(double[] coordinates) {
    for (int axis = 0; axis < multipliers.length; axis++) {
      if (multipliers[axis] == divisors[axis]) {
        continue;
      }
      for (int i = axis; i < coordinates.length; i += multipliers.length) {
        coordinates[i] = coordinates[i] * multipliers[axis] / divisors[axis];
        if (Double.isInfinite(coordinates[i])) {
          throw new InputException("A coordinate is too large to convert to " + unit + ".");
        }
      }
    }
  }
}
