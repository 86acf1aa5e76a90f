package covtree.table.read;

import covtree.table.PointTable;
import covtree.table.Precision;
import covtree.table.ShortestDecimal;
import covtree.table.Units;
import covtree.table.columns.PrecisionChoice;
import covtree.table.columns.TableHeader;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Brings the sources of a precision into the unit of the coordinates. */
final class PrecisionColumns {
  private final TableHeader header;
  private final PrecisionChoice choice;
  private final AxisScales scales;
  private final int dimensions;

  private PrecisionColumns(
      TableHeader header, PrecisionChoice choice, AxisScales scales, int dimensions) {
    this.header = header;
    this.choice = choice;
    this.scales = scales;
    this.dimensions = dimensions;
  }

  /** Null if no axis has a precision. */
  static @Nullable Precision convert(
      TableHeader header,
      PrecisionChoice choice,
      OtherColumns cells,
      AxisScales scales,
      int dimensions,
      List<String> notes) {
    if (choice.source(0) == null) {
      return null;
    }
    for (int column : choice.columns()) {
      if (choice.soundsLikeWidth(column)) {
        notes.add(
            header.mention(column)
                + " sounds like the width of each spot, which is far larger than the error of its"
                + " position. A precision that is too large sharpens noise into structure.");
      }
    }
    return new PrecisionColumns(header, choice, scales, dimensions).toPrecision(cells);
  }

  private Precision toPrecision(OtherColumns cells) {
    @Nullable IntToDoubleFunction[] axes = new IntToDoubleFunction[dimensions];
    Map<String, List<String>> axesBySource = new LinkedHashMap<>();
    for (int axis = 0; axis < axes.length; axis++) {
      PrecisionChoice.Source source = choice.source(axis);
      if (source != null) {
        axes[axis] = deviations(source, factor(source, axis), cells);
        axesBySource
            .computeIfAbsent(describe(source), key -> new ArrayList<>())
            .add(PointTable.AXES.get(axis));
      }
    }
    List<String> parts = new ArrayList<>();
    axesBySource.forEach(
        (source, names) ->
            parts.add(
                source
                    + " for "
                    + (names.size() > 2 ? "x, y and z" : String.join(" and ", names))));
    return new Precision(axes, String.join(", ", parts));
  }

  private static IntToDoubleFunction deviations(
      PrecisionChoice.Source source, double factor, OtherColumns cells) {
    if (source.column < 0) {
      double deviation = factor * source.number;
      return point -> deviation;
    }
    double[] numbers = cells.require(source.column).numbers();
    return source.variance
        ? point -> factor * Math.sqrt(numbers[point])
        : point -> factor * numbers[point];
  }

  /** A bare number is in the unit of the result, as every other length that the user gives is. */
  private double factor(PrecisionChoice.Source source, int axis) {
    double factor =
        source.column < 0 && source.unit.isEmpty() ? 1 : scales.factor(axis, source.unit);
    if (!Double.isNaN(factor)) {
      return factor;
    }
    boolean pixels = source.unit.equals(Units.PIXEL) || scales.unit().equals(Units.PIXEL);
    throw new InputException(
        "The precision, "
            + describe(source)
            + ", is in "
            + source.unit
            + (scales.unit().isEmpty()
                ? ", but the coordinates have no unit. Name theirs, as in unit=nm, or give the size"
                    + " of a pixel, as in unit=130nm."
                : ", but the coordinates are in "
                    + scales.unit()
                    + (pixels
                        ? ". Give the size of a pixel, as in unit=130nm."
                        : ". Name another precision column.")));
  }

  private String describe(PrecisionChoice.Source source) {
    if (source.column >= 0) {
      return (source.variance ? "the square root of " : "") + header.mention(source.column);
    }
    String unit = source.unit.isEmpty() ? scales.unit() : source.unit;
    return (ShortestDecimal.toString(source.number) + " " + unit).trim();
  }
}
