package covtree.table.filter;

/** How a comparison relates its two sides. "Not equal" is the negation of {@link #EQUAL}. */
enum Relation {
  LESS,
  AT_MOST,
  EQUAL,
  AT_LEAST,
  GREATER,
  CONTAINS;

  /** False if either number is NaN. */
  boolean holds(double left, double right) {
    switch (this) {
      case LESS:
        return left < right;
      case AT_MOST:
        return left <= right;
      case AT_LEAST:
        return left >= right;
      case GREATER:
        return left > right;
      default:
        return left == right;
    }
  }

  /** The relation that says the same with its sides swapped. */
  Relation mirrored() {
    switch (this) {
      case LESS:
        return GREATER;
      case AT_MOST:
        return AT_LEAST;
      case AT_LEAST:
        return AT_MOST;
      case GREATER:
        return LESS;
      default:
        return this;
    }
  }
}
