package covtree.table.filter;

import covtree.table.PointTable;
import covtree.table.Quantity;
import covtree.table.Units;
import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.TableHeader;
import covtree.table.rows.RowBlock;
import covtree.table.rows.RowFilter;
import covtree.task.InputException;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Turns a condition's comparisons into tests of one table's rows, and has their columns read.
 * Numbers are compared as the table has them, before any conversion of units.
 */
final class Comparisons {
  private final ColumnChoice choice;
  private final TableHeader header;

  /** The columns that are compared by size. */
  final Set<Integer> ordered = new LinkedHashSet<>();

  /** The columns that are compared with given values. */
  final Map<ValueSet, Integer> matched = new LinkedHashMap<>();

  /** Every column that the condition names. */
  final Set<Integer> columns = new LinkedHashSet<>();

  Comparisons(ColumnChoice choice) {
    this.choice = choice;
    header = choice.header;
  }

  /** The left side is the column, unless only the right side can be one, as in 10 &lt; x. */
  RowFilter compare(Operand left, Relation relation, Operand right) {
    if (relation == Relation.CONTAINS) {
      return contains(column(left), right.text);
    }
    boolean leftIsValue = !left.isName() && (left.isBare() || header.find(left.text).isEmpty());
    if (leftIsValue
        && (right.isName() || (left.isBare() && !right.isBare() && namesColumn(right)))) {
      return compare(column(right), relation.mirrored(), left);
    }
    return compare(column(left), relation, right);
  }

  private RowFilter compare(int column, Relation relation, Operand other) {
    if (isSecondColumn(column, relation, other)) {
      if (relation == Relation.EQUAL
          && other.isBare()
          && header.find(other.text).isEmpty()
          && !PointTable.AXES.contains(other.text)) {
        throw new InputException(
            "where compares the numbers in "
                + header.mention(column)
                + " with "
                + other.text
                + ", which is neither a number nor a column. If it is text, put it in quotes.");
      }
      return compareColumns(column, relation, column(other));
    }
    if (relation == Relation.EQUAL) {
      return isAmong(column, Collections.singletonList(other));
    }
    double bound = number(other, column);
    if (Double.isNaN(bound)) {
      throw new InputException(
          "where compares "
              + header.mention(column)
              + " by size with "
              + Wording.quote(other.text)
              + ", which is not a number. Compare text with ==, != or in.");
    }
    requireNumbers(column);
    return block -> {
      double[] numbers = block.numbers(block.slot(column));
      return rowsWhere(block, row -> relation.holds(numbers[row], bound));
    };
  }

  /**
   * Beside a column of numbers, a bare word must be a column, so that a slip is not taken for text.
   * Beside a column of text it is text, unless it is exactly the heading of another such column.
   */
  private boolean isSecondColumn(int column, Relation relation, Operand other) {
    if (other.kind == ConditionToken.Kind.COLUMN) {
      return true;
    }
    if (other.meansMissing() || !Double.isNaN(number(other, column))) {
      return false;
    }
    if (relation != Relation.EQUAL) {
      return other.isBare() || namesColumn(other);
    }
    int exact = header.names().indexOf(other.text);
    return other.isBare()
        && (header.samples[column].isNumeric()
            || (exact >= 0 && exact != column && header.samples[exact].isText()));
  }

  private boolean namesColumn(Operand operand) {
    return operand.quantity() == null && !header.find(operand.text).isEmpty();
  }

  private RowFilter compareColumns(int left, Relation relation, int right) {
    if (relation != Relation.EQUAL) {
      requireNumbers(left);
      requireNumbers(right);
    }
    double ratio = Units.ratio(unit(right), unit(left));
    double factor = Double.isNaN(ratio) ? 1 : ratio;
    return block -> {
      int first = block.slot(left);
      int second = block.slot(right);
      return rowsWhere(
          block,
          row -> {
            String text = block.text(first, row);
            String otherText = block.text(second, row);
            return (relation == Relation.EQUAL && text != null && otherText != null)
                ? text.equals(otherText)
                : relation.holds(block.numbers(first)[row], factor * block.numbers(second)[row]);
          });
    };
  }

  RowFilter isAmong(Operand name, List<Operand> values) {
    return isAmong(column(name), values);
  }

  private RowFilter isAmong(int column, List<Operand> values) {
    ValueSet set = new ValueSet();
    values.forEach(value -> set.add(value, number(value, column)));
    matched.put(set, column);
    return block -> {
      int slot = block.slot(column);
      double[] numbers = block.numbers(slot);
      return rowsWhere(block, row -> set.holds(numbers[row], block.text(slot, row)));
    };
  }

  private static RowFilter contains(int column, String part) {
    return block -> {
      int slot = block.slot(column);
      return rowsWhere(block, row -> block.label(slot, row).contains(part));
    };
  }

  private static BitSet rowsWhere(RowBlock block, IntPredicate test) {
    BitSet rows = new BitSet(block.size());
    for (int row = 0; row < block.size(); row++) {
      if (test.test(row)) {
        rows.set(row);
      }
    }
    return rows;
  }

  private int column(Operand name) {
    try {
      int column = choice.alsoRead(choice.column(name.text));
      columns.add(column);
      return column;
    } catch (InputException e) {
      throw new InputException("where cannot be applied. " + e.getMessage(), e);
    }
  }

  /** The axis that a column is, or -1. */
  private int axisOf(int column) {
    return IntStream.range(0, choice.axes.length)
        .filter(axis -> choice.axes[axis] == column)
        .findFirst()
        .orElse(-1);
  }

  private String unit(int column) {
    int axis = axisOf(column);
    return axis < 0 ? header.headings.get(column).unit() : choice.coordinates.unit(axis);
  }

  /** A value's number in the unit of a column; NaN if it is text. */
  private double number(Operand value, int column) {
    Quantity quantity = value.quantity();
    if (quantity == null) {
      return axisOf(column) < 0 ? Double.NaN : choice.coordinates.angle(axisOf(column), value.text);
    }
    if (quantity.unit.isEmpty()) {
      return quantity.number;
    }
    if (header.samples[column].isText() && axisOf(column) < 0) {
      return Double.NaN;
    }
    double ratio = Units.ratio(quantity.unit, unit(column));
    if (Double.isNaN(ratio)) {
      throw new InputException(
          "where cannot convert "
              + Wording.quote(value.text)
              + " to the unit of "
              + header.mention(column)
              + ". Give the number as the table has it, without a unit.");
    }
    // Dividing by 1000 gives the nearest double, and multiplying by 0.001 does not.
    return ratio < 1
        ? quantity.number / Units.ratio(unit(column), quantity.unit)
        : quantity.number * ratio;
  }

  private void requireNumbers(int column) {
    if (header.samples[column].isText()
        && axisOf(column) < 0
        && !header.samples[column].hasNumbers()) {
      throw new InputException(
          "where compares "
              + header.mention(column)
              + " by size, but it holds text. Compare text with ==, != or in.");
    }
    ordered.add(column);
  }
}
