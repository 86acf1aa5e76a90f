package covtree.segment;

import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;

/** Puts the runs of all regions into reading order, a band of rows at a time. */
final class RunSorter {
  private static final String STAGE = "Labelling";
  private static final int BANDS = 32;

  private final Runs[] regions;
  private final int[] firstRows;
  private final int[] lastRows;

  private RunSorter(List<Region> leaves, Workers workers) {
    regions = new Runs[leaves.size()];
    firstRows = new int[regions.length];
    lastRows = new int[regions.length];
    workers.forRanges(
        STAGE,
        regions.length,
        1 << 11,
        () ->
            (from, to) -> {
              for (int region = from; region < to; region++) {
                Runs runs = leaves.get(region).runs;
                regions[region] = runs;
                firstRows[region] = runs.row(0);
                lastRows[region] = runs.row(runs.size() - 1);
              }
            });
  }

  /** Labels each run with its region's index. */
  static LabelRuns sort(List<Region> leaves, int width, int rows, Workers workers) {
    String what = "Labelling " + leaves.size() + " regions";
    Memory.require(32.0 * leaves.size() + 8.0 * rows, what, Segmenter.FEWER);
    RunSorter sorter = new RunSorter(leaves, workers);
    int band = rows / BANDS + 1;
    int[] rowStart = new int[rows + 1];
    workers.forRanges(
        STAGE,
        rows,
        band,
        () -> (top, end) -> sorter.visit(top, end, (region, row, from, to) -> rowStart[row + 1]++));
    Memory.require(
        12.0 * Arrays.stream(rowStart).asDoubleStream().sum() + 8.0 * width * workers.threads(),
        what,
        Segmenter.FEWER);
    for (int row = 0; row < rows; row++) {
      rowStart[row + 1] = Math.addExact(rowStart[row + 1], rowStart[row]);
    }
    LabelRuns sorted = new LabelRuns(rowStart);
    int[] next = rowStart.clone();
    workers.forRanges(
        STAGE,
        rows,
        band,
        () -> {
          int[] ends = new int[width];
          int[] labels = new int[width];
          return (top, end) -> {
            sorter.visit(
                top, end, (region, row, from, to) -> sorted.set(next[row]++, from, to, region));
            for (int row = top; row < end; row++) {
              sortRow(sorted, row, ends, labels);
            }
          };
        });
    return sorted;
  }

  private void visit(int top, int end, Segmentation.RunVisitor visitor) {
    for (int region = 0; region < regions.length; region++) {
      if (firstRows[region] < end && lastRows[region] >= top) {
        Runs runs = regions[region];
        for (int run = runs.firstFrom(top); run < runs.size() && runs.row(run) < end; run++) {
          visitor.visit(region, runs.row(run), runs.from(run), runs.to(run));
        }
      }
    }
  }

  /** Runs do not overlap, so each is filed under its start, and its end leads to the next. */
  private static void sortRow(LabelRuns runs, int row, int[] ends, int[] labels) {
    for (int run = runs.rowStart[row]; run < runs.rowStart[row + 1]; run++) {
      ends[runs.from[run]] = runs.to[run];
      labels[runs.from[run]] = runs.label[run];
    }
    int x = 0;
    for (int run = runs.rowStart[row]; run < runs.rowStart[row + 1]; run++) {
      while (ends[x] == 0) {
        x++;
      }
      runs.set(run, x, ends[x], labels[x]);
      ends[x] = 0;
      x = runs.to[run];
    }
  }
}
