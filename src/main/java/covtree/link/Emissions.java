package covtree.link;

import covtree.geometry.PointSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The emissions that a table's rows make, in the order of their first rows. */
public final class Emissions {
  private final PointSet points;
  private final double[] precisions;
  private final int[] firstRows;
  private final int[] successors;
  private final List<ChannelReport> reports;

  Emissions(
      PointSet points,
      double[] precisions,
      int[] firstRows,
      int[] successors,
      List<ChannelReport> reports) {
    this.points = points;
    this.precisions = precisions;
    this.firstRows = firstRows;
    this.successors = successors;
    this.reports = Collections.unmodifiableList(reports);
  }

  public int size() {
    return firstRows.length;
  }

  /** The precision-weighted mean of each emission's rows. */
  public PointSet points() {
    return points;
  }

  /** Interleaved like the coordinates, and 0 where unknown. The array is shared, not copied. */
  public double[] precisions() {
    return precisions;
  }

  /** The emission's earliest row. */
  public int firstRow(int emission) {
    return firstRows[emission];
  }

  /** The next row of the same emission, or -1 after its last. */
  public int nextRow(int row) {
    return successors[row];
  }

  /** How many rows an emission joins. */
  public int length(int emission) {
    int length = 0;
    for (int row = firstRows[emission]; row >= 0; row = successors[row]) {
      length++;
    }
    return length;
  }

  /** A column's value in each emission's earliest row. */
  public double[] first(double[] column) {
    return Arrays.stream(firstRows).mapToDouble(row -> column[row]).toArray();
  }

  /** A column's sum over each emission's rows. */
  public double[] sum(double[] column) {
    double[] sums = new double[size()];
    for (int emission = 0; emission < sums.length; emission++) {
      for (int row = firstRows[emission]; row >= 0; row = successors[row]) {
        sums[emission] += column[row];
      }
    }
    return sums;
  }

  /** One report for each channel code. */
  public List<ChannelReport> reports() {
    return reports;
  }
}
