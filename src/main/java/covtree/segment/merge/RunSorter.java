package covtree.segment.merge;

import covtree.segment.cut.GrowingRegion;
import covtree.segment.features.PixelRuns;
import covtree.segment.features.RegionMemory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;

/** Puts the runs of all regions into reading order, a band of rows at a time. */
public final class RunSorter {
  private static final String STAGE = "Labeling";
  private static final int BANDS = 32;

  private final PixelRuns[] regions;
  private final int[] firstRows;
  private final int[] lastRows;

  private RunSorter(int count) {
    regions = new PixelRuns[count];
    firstRows = new int[count];
    lastRows = new int[count];
  }

  private void index(List<GrowingRegion> leaves, Workers workers) {
    workers.forRanges(
        STAGE,
        regions.length,
        1 << 11,
        () ->
            (from, to) -> {
              for (int region = from; region < to; region++) {
                PixelRuns runs = leaves.get(region).runs;
                regions[region] = runs;
                firstRows[region] = runs.row(0);
                lastRows[region] = runs.row(runs.size() - 1);
              }
            });
  }

  /** Labels each run with its region's index. */
  public static RunLengthLabels sort(
      List<GrowingRegion> leaves, int width, int rows, Workers workers) {
    String what = "Labeling " + leaves.size() + " regions";
    RegionMemory.require(32.0 * leaves.size() + 8.0 * rows, what);
    RunSorter sorter = new RunSorter(leaves.size());
    sorter.index(leaves, workers);
    int band = rows / BANDS + 1;
    int[] rowStart = new int[rows + 1];
    workers.forRanges(
        STAGE,
        rows,
        band,
        () -> (top, end) -> sorter.visit(top, end, (region, row, from, to) -> rowStart[row + 1]++));
    RegionMemory.require(
        12.0 * Arrays.stream(rowStart).asDoubleStream().sum() + 8.0 * width * workers.threads(),
        what);
    for (int row = 0; row < rows; row++) {
      rowStart[row + 1] = Math.addExact(rowStart[row + 1], rowStart[row]);
    }
    RunLengthLabels sorted = new RunLengthLabels(rowStart);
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

  private void visit(int top, int end, RunLengthLabels.RunVisitor visitor) {
    for (int region = 0; region < regions.length; region++) {
      if (firstRows[region] < end && lastRows[region] >= top) {
        PixelRuns runs = regions[region];
        for (int run = runs.firstFrom(top); run < runs.size() && runs.row(run) < end; run++) {
          visitor.visit(region, runs.row(run), runs.from(run), runs.to(run));
        }
      }
    }
  }

  /** Runs do not overlap, so each is filed under its start, and its end leads to the next. */
  private static void sortRow(RunLengthLabels runs, int row, int[] ends, int[] labels) {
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
