package covtree.segment.merge;

import covtree.segment.features.DisjointSets;
import covtree.segment.features.FeatureSums;
import covtree.segment.features.IntensityQuantizer;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.RegionMemory;
import covtree.task.Workers;
import java.util.Arrays;

/**
 * A label image in run-length form: every run of every region, in reading order.
 *
 * <pre>
 * row 0:  7 7 7 2 2      rowStart  0     2     4
 * row 1:  7 . . 2 2      from      0  3  0  3
 *                        to        3  5  1  5
 *                        label     7  2  7  2
 * </pre>
 */
public final class RunLengthLabels {
  /** Receives the pixels of a row from {@code from} up to but not including {@code to}. */
  public interface RunVisitor {
    void visit(int region, int row, int from, int to);
  }

  // Derived: steps of this share of the count keep any few successive numbers far apart.
  private static final double GOLDEN_SECTION = 0.618034;

  /** Row r has the runs from {@code rowStart[r]} up to but not including the next row's. */
  public final int[] rowStart;

  public final int[] from;
  public final int[] to;
  public final int[] label;

  public RunLengthLabels(int[] rowStart) {
    this.rowStart = rowStart;
    from = new int[rowStart[rowStart.length - 1]];
    to = new int[from.length];
    label = new int[from.length];
  }

  private RunLengthLabels(RunLengthLabels other) {
    rowStart = other.rowStart;
    from = other.from;
    to = other.to;
    label = other.label.clone();
  }

  /** A copy whose labels can be changed without changing these. */
  public RunLengthLabels copy() {
    RegionMemory.require(4.0 * label.length, "Merging");
    return new RunLengthLabels(this);
  }

  public void set(int run, int start, int end, int region) {
    from[run] = start;
    to[run] = end;
    label[run] = region;
  }

  public int rows() {
    return rowStart.length - 1;
  }

  /**
   * Numbers the labels in use from 0, and returns the old label of each new one. Regions close in
   * reading order get numbers far apart, so that a LUT's 256 colors tell any count apart.
   */
  public int[] scatter(int oldLabels) {
    int[] inOrder = inReadingOrder(oldLabels);
    int count = inOrder.length;
    long stride = Math.round(count * GOLDEN_SECTION);
    while (count > 0 && IntensityQuantizer.gcd((int) stride, count) != 1) {
      stride++;
    }
    int[] old = new int[count];
    for (int i = 0; i < count; i++) {
      old[(int) (i * stride % count)] = inOrder[i];
    }
    return rename(old, oldLabels);
  }

  /**
   * Gives each connected piece a label of its own, from 0 in reading order.
   *
   * @param corners whether pixels that share only a corner or an edge count as connected
   * @return the old label of each piece
   */
  public int[] separatePieces(int height, boolean corners, Workers workers) {
    RegionMemory.require(20.0 * label.length, "Merging");
    DisjointSets pieces = new DisjointSets(label.length);
    Contact joiner =
        (run, other, length) -> {
          if (label[run] == label[other]) {
            pieces.join(run, other);
          }
        };
    for (int row = 0; row < rows(); row++) {
      workers.checkCancelled();
      contacts(row, height, corners, joiner);
    }
    int[] old = label.clone();
    Arrays.setAll(label, pieces::find);
    int[] firstRuns = rename(inReadingOrder(label.length), label.length);
    return Arrays.stream(firstRuns).map(run -> old[run]).toArray();
  }

  private int[] inReadingOrder(int oldLabels) {
    boolean[] seen = new boolean[oldLabels];
    int[] order = new int[oldLabels];
    int count = 0;
    for (int old : label) {
      if (!seen[old]) {
        seen[old] = true;
        order[count++] = old;
      }
    }
    return Arrays.copyOf(order, count);
  }

  private int[] rename(int[] old, int oldLabels) {
    int[] renamed = new int[oldLabels];
    for (int i = 0; i < old.length; i++) {
      renamed[old[i]] = i;
    }
    for (int run = 0; run < label.length; run++) {
      label[run] = renamed[label[run]];
    }
    return old;
  }

  /** Adds each run's pixels to the sums of its label. */
  public void addTo(FeatureSums[] sums, PixelFeatures features, Workers workers) {
    for (int row = 0; row < rows(); row++) {
      workers.checkCancelled();
      for (int run = rowStart[row]; run < rowStart[row + 1]; run++) {
        sums[label[run]].addRun(features, row, from[run], to[run]);
      }
    }
  }

  /** Receives two runs that share a side, and how many pixels long it is. */
  interface Contact {
    void accept(int run, int other, int length);
  }

  /**
   * Reports every contact of a row's runs with earlier ones: to the left, above and behind.
   *
   * @param corners whether to report contacts at corners too; lengths then mean nothing
   */
  void contacts(int row, int height, boolean corners, Contact contact) {
    for (int run = rowStart[row] + 1; run < rowStart[row + 1]; run++) {
      if (from[run] == to[run - 1]) {
        contact.accept(run, run - 1, 1);
      }
    }
    int reach = corners ? 1 : 0;
    int y = row % height;
    if (y > 0) {
      overlaps(row, row - 1, reach, contact);
    }
    for (int dy = -Math.min(reach, y); row >= height && dy <= reach && y + dy < height; dy++) {
      overlaps(row, row - height + dy, reach, contact);
    }
  }

  private void overlaps(int row, int otherRow, int reach, Contact contact) {
    int first = rowStart[otherRow];
    int end = rowStart[otherRow + 1];
    for (int run = rowStart[row]; run < rowStart[row + 1]; run++) {
      while (first < end && to[first] + reach <= from[run]) {
        first++;
      }
      for (int other = first; other < end && from[other] < to[run] + reach; other++) {
        contact.accept(run, other, Math.min(to[run], to[other]) - Math.max(from[run], from[other]));
      }
    }
  }
}
