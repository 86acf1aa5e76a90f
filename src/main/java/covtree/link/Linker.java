package covtree.link;

import covtree.task.Memory;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Checks the precision of localizations against their repeats, and joins those into emissions. */
public final class Linker {
  /** Where too few rows show how often they repeat, a repeat is taken to be as likely as none. */
  private static final double DEFAULT_REPEAT_SHARE = 0.5;

  private static final double DEFAULT_GAP_SHARE = 0.1;

  /** From this many rows on, the measured shares are used even if no repeats were found. */
  private static final int ROWS_THAT_SHOW_SHARES = 500;

  private final boolean join;
  private final boolean correct;

  /**
   * Chooses what to do.
   *
   * @param join whether to join repeats; otherwise each row becomes an emission of its own
   * @param correct whether to rescale a stated precision that the repeats contradict
   */
  public Linker(boolean join, boolean correct) {
    this.join = join;
    this.correct = correct;
  }

  /** Links by the traces if there are any, and otherwise by the frames. */
  public Emissions link(Localizations table, Workers workers) {
    int size = table.points.size();
    Memory.require(
        size * (24.0 * table.points.dimensions() + 24),
        String.format(Locale.ROOT, "Linking %,d points", size),
        "Use fewer points");
    RowPrecisions precisions = new RowPrecisions(table);
    int[] successors = new int[size];
    Arrays.fill(successors, -1);
    List<ChannelReport> reports = new ArrayList<>();
    int channels = table.channels == null ? 1 : Arrays.stream(table.channels).max().orElse(0) + 1;
    for (int code = 0; code < channels; code++) {
      int channel = code;
      int[] members = Passes.indices(size, workers, row -> table.channel(row) == channel);
      reports.add(linkChannel(table, members, precisions, successors, workers));
    }
    if (!join) {
      Arrays.fill(successors, -1);
    }
    return EmissionMerger.merge(table, precisions, successors, reports, correct, workers);
  }

  private ChannelReport linkChannel(
      Localizations table,
      int[] members,
      RowPrecisions precisions,
      int[] successors,
      Workers workers) {
    ChannelReport report = new ChannelReport();
    int statedAxes = precisions.fill(members, workers);
    report.rows = members.length;
    report.missing = Passes.count(members.length, workers, i -> precisions.isMissing(members[i]));
    report.huge = Passes.count(members.length, workers, i -> precisions.isHuge(members[i]));
    FrameIndex index = null;
    RepeatPairs pairs = RepeatPairs.empty();
    if (table.traces != null) {
      TraceLinker.chain(table, table.traces, members, successors);
      pairs = RepeatPairs.ofTraces(members, successors);
    } else if (table.frames != null && members.length > 0) {
      // A failed fit is close to everything by its own measure, and would take a good row's place.
      int[] sound =
          report.huge == 0
              ? members
              : Arrays.stream(members).filter(row -> !precisions.isHuge(row)).toArray();
      index = sound.length == 0 ? null : FrameIndex.of(table, table.frames, sound);
      pairs = index == null ? pairs : RepeatPairs.ofFrames(table.points, index, workers);
    }
    PrecisionCalibration calibration =
        new PrecisionCalibration(precisions, pairs, members, correct, workers);
    report.lateral = calibration.lateral(statedAxes, table.points.dimensions());
    if (table.points.dimensions() == 3) {
      report.axial = calibration.axial(statedAxes == 3, report.lateral);
    }
    if (join && index != null && report.lateral.isKnown()) {
      boolean few = members.length < ROWS_THAT_SHOW_SHARES;
      FrameLinker linker =
          new FrameLinker(
              table.points,
              index,
              precisions,
              report.axial.isKnown() ? 3 : 2,
              few ? DEFAULT_REPEAT_SHARE : calibration.repeatShare(),
              few ? DEFAULT_GAP_SHARE : calibration.gapShare());
      report.cuts = linker.chain(successors, workers);
      report.longest = linker.longest();
    }
    return report;
  }
}
