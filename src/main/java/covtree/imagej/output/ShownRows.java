package covtree.imagej.output;

import ij.measure.ResultsTable;
import java.util.stream.LongStream;

/**
 * Writes a table's rows as ImageJ shows them. ImageJ's own formatting takes longer than a fit, so
 * it is left only with text, and with the numbers whose rounding is in any doubt.
 */
public final class ShownRows {
  private static final long[] POWERS =
      LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

  /** Below this many last digits, a product's rounding error is far less than {@link #DOUBT}. */
  private static final double MOST_UNITS = 1e11;

  /** In last digits: a number this near to a tie could be rounded either way. */
  private static final double DOUBT = 1e-3;

  private final ResultsTable table;
  private final int[] places;
  private final StringBuilder text = new StringBuilder();

  /** Takes each column's decimal places, which are negative for scientific notation. */
  ShownRows(ResultsTable table, int[] places) {
    this.table = table;
    this.places = places;
  }

  /** The same text as {@link ResultsTable#getRowAsString}. */
  public String row(int row) {
    text.setLength(0);
    for (int column = 0; column < places.length; column++) {
      text.append(column > 0 ? "\t" : "");
      double value = table.getValueAsDouble(column, row);
      boolean written =
          places[column] < 0
              ? addScientific(value, -places[column])
              : addFixed(value, places[column]);
      if (!written) {
        text.append(table.getStringValue(column, row));
      }
    }
    return text.toString();
  }

  /** ImageJ turns to scientific notation for a number that is less than the last digit. */
  private boolean addFixed(double value, int decimals) {
    double units = value * POWERS[decimals];
    return (Math.abs(units) > 1 + DOUBT || Double.doubleToRawLongBits(value) == 0)
        && addDigits(units, decimals);
  }

  private boolean addScientific(double value, int decimals) {
    double exponent = Math.floor(Math.log10(Math.abs(value)));
    double units = value * Math.pow(10, decimals - exponent);
    boolean oneLeadingDigit =
        Math.abs(units) >= POWERS[decimals] && Math.abs(units) < POWERS[decimals + 1] - 1;
    if (!oneLeadingDigit || !addDigits(units, decimals)) {
      return false;
    }
    text.append('E').append((int) exponent);
    return true;
  }

  /** Adds a number that is counted in its last digit, unless its rounding is in doubt. */
  private boolean addDigits(double units, int decimals) {
    long rounded = Math.round(Math.abs(units));
    if (!(Math.abs(units) < MOST_UNITS) || Math.abs(Math.abs(units) - rounded) > 0.5 - DOUBT) {
      return false;
    }
    text.append(units < 0 ? "-" : "").append(rounded / POWERS[decimals]);
    if (decimals > 0) {
      // A leading 1 keeps the zeros after the point, and then gives way to it.
      int point = text.length();
      text.append(POWERS[decimals] + rounded % POWERS[decimals]).setCharAt(point, '.');
    }
    return true;
  }
}
