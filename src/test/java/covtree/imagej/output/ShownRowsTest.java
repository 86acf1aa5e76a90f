package covtree.imagej.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.table.Table;
import ij.measure.ResultsTable;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShownRowsTest {
  private static final double[] AWKWARD = {
    0,
    -0.0,
    1,
    0.5,
    -0.0005,
    0.001,
    0.0625,
    0.99999995,
    0.099999999,
    1e-320,
    Double.NaN,
    Double.NEGATIVE_INFINITY
  };

  @Test
  void everyRowIsTheTextThatImageJWouldShow() {
    Random random = new Random(1);
    Table table = new Table(2000);
    for (int exponent = -12; exponent <= 14; exponent++) {
      double scale = Math.pow(10, exponent);
      double[] values = new double[table.rows()];
      for (int row = 0; row < values.length; row++) {
        double any = random.nextDouble(-1, 1) * Math.pow(10, -random.nextInt(9));
        double tie = random.nextInt(20_000_000) / 2e7;
        values[row] = scale * (row < AWKWARD.length ? AWKWARD[row] : row % 2 == 0 ? any : tie);
      }
      table.addNumbers("near 1e" + exponent, row -> values[row]);
      table.addNumbers("whole to 1e" + exponent, row -> Math.rint(values[row]));
    }
    table.addText("Label", row -> row % 2 == 0 ? "" : "two\nlines, " + row);
    ResultsTable shown = new ResultsTable();
    ShownRows rows = new TableOutput(table).fill(shown);
    for (int row = 0; row < table.rows(); row++) {
      assertEquals(shown.getRowAsString(row), rows.row(row));
    }
  }
}
