package covtree.segment;

import covtree.task.Memory;
import java.util.Arrays;
import java.util.List;

/** A label image in run-length form: every run of every region, in reading order. */
final class LabelRuns {
  private static final double GOLDEN_SECTION = 0.618034;

  /** Row r has the runs from {@code rowStart[r]} up to but not including the next row's. */
  final int[] rowStart;

  final int[] from;
  final int[] to;
  final int[] label;

  /** Labels each run with its region's index. */
  LabelRuns(List<Region> regions, int width, int rows) {
    long total = 0;
    for (Region region : regions) {
      total += region.runs.size();
    }
    Memory.require(
        28.0 * (double) total + 16.0 * regions.size(),
        "Labelling " + regions.size() + " regions",
        Segmenter.FEWER);
    int size = Math.toIntExact(total);
    rowStart = new int[rows + 1];
    from = new int[size];
    to = new int[size];
    label = new int[size];
    int[] columnStart = new int[width + 1];
    for (Region region : regions) {
      for (int run = 0; run < region.runs.size(); run++) {
        rowStart[region.runs.row(run) + 1]++;
        columnStart[region.runs.from(run) + 1]++;
      }
    }
    accumulate(rowStart);
    accumulate(columnStart);
    // Two counting sorts: by column, and then by row.
    int[] byColumn = new int[3 * size];
    for (int index = 0; index < regions.size(); index++) {
      Runs runs = regions.get(index).runs;
      for (int run = 0; run < runs.size(); run++) {
        int at = 3 * columnStart[runs.from(run)]++;
        byColumn[at] = runs.row(run);
        byColumn[at + 1] = runs.to(run);
        byColumn[at + 2] = index;
      }
    }
    int[] next = rowStart.clone();
    for (int column = 0, run = 0; column < width; column++) {
      for (; run < columnStart[column]; run++) {
        int at = next[byColumn[3 * run]]++;
        from[at] = column;
        to[at] = byColumn[3 * run + 1];
        label[at] = byColumn[3 * run + 2];
      }
    }
  }

  /** A copy that can be relabelled apart. */
  LabelRuns(LabelRuns other) {
    rowStart = other.rowStart;
    from = other.from;
    to = other.to;
    label = other.label.clone();
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  int rows() {
    return rowStart.length - 1;
  }

  /** Numbers the labels from 0 in reading order, and returns the old label of each new one. */
  int[] renumber(int oldLabels) {
    int[] renamed = new int[oldLabels];
    int[] old = new int[oldLabels];
    int count = 0;
    for (int run = 0; run < label.length; run++) {
      if (renamed[label[run]] == 0) {
        old[count] = label[run];
        renamed[label[run]] = ++count;
      }
      label[run] = renamed[label[run]] - 1;
    }
    return Arrays.copyOf(old, count);
  }

  /**
   * Renumbers the labels so that regions close in reading order are far apart in number, and
   * returns the old label of each new one. A LUT's 256 colours then tell any number apart.
   */
  int[] scatter(int oldLabels) {
    int[] inOrder = renumber(oldLabels);
    int count = inOrder.length;
    long stride = Math.round(count * GOLDEN_SECTION);
    while (count > 0 && Quantizer.gcd((int) stride, count) != 1) {
      stride++;
    }
    int[] old = new int[count];
    for (int i = 0; i < count; i++) {
      old[(int) (i * stride % count)] = inOrder[i];
    }
    for (int run = 0; run < label.length; run++) {
      label[run] = (int) (label[run] * stride % count);
    }
    return old;
  }

  /** Hears of two runs that share a side, and how many pixels long it is. */
  interface Contact {
    void accept(int run, int other, int length);
  }

  /** Reports every contact of a row's runs with earlier ones: to the left, above and behind. */
  void contacts(int row, int height, Contact contact) {
    for (int run = rowStart[row] + 1; run < rowStart[row + 1]; run++) {
      if (from[run] == to[run - 1]) {
        contact.accept(run, run - 1, 1);
      }
    }
    if (row % height > 0) {
      overlaps(row, row - 1, contact);
    }
    if (row >= height) {
      overlaps(row, row - height, contact);
    }
  }

  private void overlaps(int row, int otherRow, Contact contact) {
    int run = rowStart[row];
    int other = rowStart[otherRow];
    while (run < rowStart[row + 1] && other < rowStart[otherRow + 1]) {
      int length = Math.min(to[run], to[other]) - Math.max(from[run], from[other]);
      if (length > 0) {
        contact.accept(run, other, length);
      }
      if (to[run] < to[other]) {
        run++;
      } else {
        other++;
      }
    }
  }
}
