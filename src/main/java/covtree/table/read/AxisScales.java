package covtree.table.read;

import covtree.table.PointTable;
import covtree.table.ShortestDecimal;
import covtree.table.UnitSetting;
import covtree.table.Units;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.TableFacts;
import covtree.task.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Brings the axes of a table, and lengths along them, into one unit. */
final class AxisScales {
  private final String[] own;
  private final UnitSetting setting;
  private final String unit;
  private final double[] multipliers;
  // Dividing by 1000 gives the nearest double, and multiplying by 0.001 does not.
  private final double[] divisors;

  private AxisScales(String[] own, UnitSetting setting, String unit) {
    this.own = own;
    this.setting = setting;
    this.unit = unit;
    multipliers = new double[own.length];
    divisors = new double[own.length];
  }

  /**
   * Works out each axis's factor, and notes what it converts or assumes.
   *
   * @param wanted the unit of the result, or empty for that of the first axis that has one
   */
  static AxisScales of(
      ColumnChoice choice, int dimensions, UnitSetting typed, String wanted, List<String> notes) {
    TableFacts facts = choice.header.facts;
    String[] own = ownUnits(choice, dimensions, typed);
    boolean filePixels = takesPixelSize(choice, typed, wanted);
    UnitSetting setting =
        filePixels
            ? UnitSetting.ofPixel(facts.pixelSide(0), facts.pixelSide(1), facts.pixelUnit())
            : typed;
    if (facts.hasPixelSize() && own[0].equals(Units.PIXEL) && setting.hasSize(0)) {
      notes.add(
          "The file gives the size of a camera pixel as "
              + ShortestDecimal.toString(facts.pixelSide(0))
              + (facts.pixelSide(0) == facts.pixelSide(1)
                  ? ""
                  : " by " + ShortestDecimal.toString(facts.pixelSide(1)))
              + " "
              + facts.pixelUnit()
              + (filePixels ? "." : ". The size that you gave is used instead."));
    }
    AxisScales scales = new AxisScales(own, setting, target(choice, own, typed, wanted));
    for (int axis = 0; axis < dimensions; axis++) {
      scales.convert(axis, notes);
    }
    return scales;
  }

  /** The unit that the points would get, without reading them. */
  static String target(ColumnChoice choice, UnitSetting typed) {
    return target(choice, ownUnits(choice, 2, typed), typed, typed.target());
  }

  private static String target(
      ColumnChoice choice, String[] own, UnitSetting typed, String wanted) {
    if (!wanted.isEmpty()) {
      return wanted;
    }
    if (own[0].equals(Units.PIXEL) && takesPixelSize(choice, typed, wanted)) {
      return choice.header.facts.pixelUnit();
    }
    String first = Arrays.stream(own).filter(unit -> !unit.isEmpty()).findFirst().orElse("");
    return first.equals(Units.HOUR_ANGLE) ? Units.DEGREE : first;
  }

  private static boolean takesPixelSize(ColumnChoice choice, UnitSetting typed, String wanted) {
    String own = choice.coordinates.unit(0);
    return choice.header.facts.hasPixelSize()
        && !typed.hasSize(0)
        && !wanted.equals(Units.PIXEL)
        && (!own.isEmpty() || choice.coordinates.isUnstatedPicasso());
  }

  /** Each axis's unit in the table, empty where it has none. */
  private static String[] ownUnits(ColumnChoice choice, int dimensions, UnitSetting typed) {
    String[] units = new String[dimensions];
    Arrays.setAll(units, choice.coordinates::unit);
    boolean hasNanometerZ = IntStream.range(0, dimensions).anyMatch(axis -> isZ(choice, axis));
    // A 2D Picasso table that says nothing may well have been converted, so unit=nm names its unit.
    if (choice.coordinates.isUnstatedPicasso()
        && (choice.header.facts.hasPixelSize() || (hasNanometerZ && !typed.isEmpty()))) {
      Arrays.setAll(
          units,
          axis -> !isZ(choice, axis) ? Units.PIXEL : units[axis].isEmpty() ? "nm" : units[axis]);
    }
    return units;
  }

  private static boolean isZ(ColumnChoice choice, int axis) {
    return axis == 2 || choice.header.headings.get(choice.axes[axis]).axis() == 2;
  }

  private void convert(int axis, List<String> notes) {
    String name = PointTable.AXES.get(axis);
    String from = setting.unit(axis, own[axis]);
    double ratio = from.isEmpty() ? 1 : Units.ratio(from, unit);
    if (Double.isNaN(ratio)) {
      throw inconvertible(axis, from);
    }
    multipliers[axis] = setting.scale(axis, own[axis]) * Math.max(1, ratio);
    divisors[axis] = ratio < 1 ? Units.ratio(unit, from) : 1;
    if (multipliers[axis] != divisors[axis]) {
      String factor = ShortestDecimal.toString(factor(axis));
      String origin = own[axis].isEmpty() ? "" : " from " + own[axis];
      notes.add("Converted " + name + origin + " to " + unit + ", by a factor of " + factor + ".");
    } else if (from.isEmpty() && !unit.isEmpty()) {
      notes.add(name + " has no unit, and is taken to be in " + unit + ".");
    }
  }

  /** What an axis's numbers are multiplied by. */
  double factor(int axis) {
    return multipliers[axis] / divisors[axis];
  }

  /**
   * What a length along an axis is multiplied by; NaN if its unit does not convert.
   *
   * @param from its unit, or empty for that of the axis's own numbers
   */
  double factor(int axis, String from) {
    boolean pixels = from.equals(Units.PIXEL);
    if (from.isEmpty() || from.equals(own[axis]) || (pixels && unit.isEmpty())) {
      return factor(axis);
    }
    return pixels
        ? setting.scale(axis, from) * Units.ratio(setting.unit(axis, from), unit)
        : Units.ratio(from, unit);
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
