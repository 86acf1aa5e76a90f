package covtree.table.filter;

import covtree.table.Quantity;
import org.jspecify.annotations.Nullable;

/** One side of a comparison, as it was typed. The table decides whether it names a column. */
final class Operand {
  final ConditionToken.Kind kind;
  final String text;

  Operand(ConditionToken.Kind kind, String text) {
    this.kind = kind;
    this.text = text;
  }

  /** Its number and unit, or null. Quoted text can be a number too, but has no unit. */
  @Nullable Quantity quantity() {
    Quantity quantity = kind == ConditionToken.Kind.COLUMN ? null : Quantity.parse(text);
    return quantity == null || isBare() || quantity.unit.isEmpty() ? quantity : null;
  }

  boolean isBare() {
    return kind == ConditionToken.Kind.WORD;
  }

  /** Whether it is bare words that are no number, or is in backticks. */
  boolean isName() {
    return kind == ConditionToken.Kind.COLUMN || (isBare() && quantity() == null);
  }

  /** Whether it stands for a cell that has no value. */
  boolean meansMissing() {
    return isBare() ? text.equalsIgnoreCase("NaN") || text.equals("NA") : text.isEmpty();
  }
}
