package covtree.segment.refine;

import covtree.segment.features.PixelRuns;
import covtree.segment.features.RegionMemory;
import covtree.segment.merge.RunLengthLabels;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Converts between runs of labels and a label for each pixel, row by row. */
final class LabelGrid {
  /** The label of a pixel that is in no region. */
  static final int NONE = -1;

  private LabelGrid() {}

  static int[][] decode(RunLengthLabels runs, int width, Workers workers) {
    Memory.require(
        (4.0 * width + 16) * runs.rows(),
        "Smoothing the outlines",
        "Select or crop a part of the image");
    int[][] rows = new int[runs.rows()][];
    forEachRow(
        rows.length,
        width,
        workers,
        row -> {
          rows[row] = new int[width];
          Arrays.fill(rows[row], NONE);
          for (int run = runs.rowStart[row]; run < runs.rowStart[row + 1]; run++) {
            Arrays.fill(rows[row], runs.from[run], runs.to[run], runs.label[run]);
          }
        });
    return rows;
  }

  static RunLengthLabels encode(int[][] rows, Workers workers) {
    int[] rowStart = new int[rows.length + 1];
    forEachRow(
        rows.length,
        rows[0].length,
        workers,
        row -> visit(rows, row, (label, at, from, to) -> rowStart[at + 1]++));
    for (int row = 0; row < rows.length; row++) {
      rowStart[row + 1] = Math.addExact(rowStart[row + 1], rowStart[row]);
    }
    RegionMemory.require(12.0 * rowStart[rows.length], "Smoothing the outlines");
    RunLengthLabels runs = new RunLengthLabels(rowStart);
    int[] next = rowStart.clone();
    forEachRow(
        rows.length,
        rows[0].length,
        workers,
        row -> visit(rows, row, (label, at, from, to) -> runs.set(next[at]++, from, to, label)));
    return runs;
  }

  private static void forEachRow(int rows, int width, Workers workers, IntConsumer body) {
    workers
        .silent()
        .forRanges(
            "",
            rows,
            (1 << 18) / width + 1,
            () -> (first, end) -> IntStream.range(first, end).forEach(body));
  }

  private static void visit(int[][] rows, int row, RunLengthLabels.RunVisitor visitor) {
    int[] labels = rows[row];
    for (int from = 0, to; from < labels.length; from = to) {
      int limit = Math.min(labels.length, from + PixelRuns.LONGEST);
      to = from + 1;
      while (to < limit && labels[to] == labels[from]) {
        to++;
      }
      if (labels[from] != NONE) {
        visitor.visit(labels[from], row, from, to);
      }
    }
  }
}
