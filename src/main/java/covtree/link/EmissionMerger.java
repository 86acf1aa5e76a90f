package covtree.link;

import covtree.geometry.PointSet;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.List;
import java.util.stream.IntStream;

/** Gives each chain of rows its mean position, and that mean's precision. */
final class EmissionMerger {
  /** The excess variance is measured on about this many emissions. */
  private static final int SAMPLE = 20_000;

  private final Localizations table;
  private final RowPrecisions rowPrecisions;
  private final int[] successors;
  private final int[] firstRows;
  private final int dimensions;
  private final double[] coordinates;
  private final double[] precisions;

  private EmissionMerger(
      Localizations table, RowPrecisions rowPrecisions, int[] successors, int[] firstRows) {
    this.table = table;
    this.rowPrecisions = rowPrecisions;
    this.successors = successors;
    this.firstRows = firstRows;
    dimensions = table.points.dimensions();
    coordinates = new double[firstRows.length * dimensions];
    precisions = new double[coordinates.length];
  }

  /** Merges every channel, and completes its report. */
  static Emissions merge(
      Localizations table,
      RowPrecisions rowPrecisions,
      int[] successors,
      List<ChannelReport> reports,
      boolean correct,
      Workers workers) {
    boolean[] isRepeat = new boolean[successors.length];
    for (int successor : successors) {
      if (successor >= 0) {
        isRepeat[successor] = true;
      }
    }
    int[] firstRows = Passes.indices(successors.length, workers, row -> !isRepeat[row]);
    EmissionMerger merger = new EmissionMerger(table, rowPrecisions, successors, firstRows);
    for (int code = 0; code < reports.size(); code++) {
      int channel = code;
      int[] members =
          Passes.indices(firstRows.length, workers, i -> table.channel(firstRows[i]) == channel);
      merger.mergeChannel(members, reports.get(channel), correct, workers);
    }
    PointSet points = new PointSet(merger.dimensions, merger.coordinates);
    return new Emissions(points, merger.precisions, firstRows, successors, reports);
  }

  private void mergeChannel(int[] members, ChannelReport report, boolean correct, Workers workers) {
    int stride = Math.max(1, members.length / SAMPLE);
    int[] sample =
        IntStream.range(0, members.length / stride)
            .map(i -> firstRows[members[i * stride]])
            .filter(row -> successors[row] >= 0)
            .toArray();
    ExcessVariance lateral = excess(report.lateral, correct, sample, 0, 2);
    ExcessVariance axial = excess(report.axial, correct, sample, 2, dimensions);
    Passes.run(
        members.length,
        workers,
        (from, to) -> {
          EmissionMoments moments = moments();
          for (int i = from; i < to; i++) {
            moments.measure(firstRows[members[i]]);
            double lateralFactor = report.lateral.isKnown() ? lateral.factor(moments) : 0;
            double axialFactor = report.axial.isKnown() ? axial.factor(moments) : 0;
            for (int axis = 0; axis < dimensions; axis++) {
              int at = members[i] * dimensions + axis;
              coordinates[at] = moments.means[axis];
              precisions[at] =
                  Math.sqrt(moments.variances[axis] * (axis < 2 ? lateralFactor : axialFactor));
            }
          }
        });
    report.emissions = members.length;
    report.lateralPrecision =
        RowPrecisions.median(
            members, i -> (precisions[i * dimensions] + precisions[i * dimensions + 1]) / 2);
    report.axialPrecision =
        dimensions == 2 ? Double.NaN : RowPrecisions.median(members, i -> precisions[3 * i + 2]);
  }

  private ExcessVariance excess(
      PrecisionCheck check, boolean correct, int[] sample, int firstAxis, int endAxis) {
    boolean measured =
        check.isApplied() || (correct && check.verdict() == PrecisionCheck.Verdict.CONFIRMED);
    return measured
        ? ExcessVariance.of(moments(), sample, firstAxis, endAxis)
        : ExcessVariance.NONE;
  }

  private EmissionMoments moments() {
    return new EmissionMoments(table.points, rowPrecisions, successors);
  }
}
