package covtree.command;

import covtree.command.reconstruct.ChannelTimeSplit;
import covtree.command.reconstruct.LinkRequest;
import covtree.command.reconstruct.LinkedPoints;
import covtree.command.reconstruct.ObservedArea;
import covtree.command.reconstruct.WeightColumn;
import covtree.command.reconstruct.WindowRequest;
import covtree.command.save.OutputStems;
import covtree.density.DensitySettings.Method;
import covtree.density.points.PointData;
import covtree.imagej.density.CalibratedGrid;
import covtree.imagej.points.PointCanvas;
import covtree.imagej.window.OutlineHint;
import covtree.table.ColumnValues;
import covtree.table.JoinedTables;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.Table;
import covtree.table.Wording;
import covtree.task.Workers;
import ij.ImagePlus;
import java.io.File;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The points that Reconstruct fits: read, linked if asked, and split into channels and times. */
final class ReconstructInput {
  /** The heading of the column that tells the points of two tables apart. */
  private static final String ORIGIN = "input table";

  final PointTable table;
  final ChannelTimeSplit split;
  final ObservedArea area;
  final int rowsRead;
  final int rowsKept;
  private final Results said;
  private final String weight;
  private final @Nullable LinkedPoints linked;
  private final boolean deconvolved;

  private ReconstructInput(
      PointTable rows,
      ObservedArea area,
      Results said,
      PointTable table,
      ChannelTimeSplit split,
      String weight,
      @Nullable LinkedPoints linked,
      boolean deconvolved) {
    rowsRead = rows.rowsRead();
    rowsKept = rows.points().size();
    this.area = area;
    this.said = said;
    this.table = table;
    this.split = split;
    this.weight = weight;
    this.linked = linked;
    this.deconvolved = deconvolved;
  }

  /** Reads the points, or takes those of an earlier run with the same input and settings. */
  static ReconstructInput of(ReconstructCommand command, Workers workers, Results made) {
    ReconstructInput input =
        command
            .cache()
            .read(
                command.describe(Key::shapesModel) + command.wants(ReconstructCommand.POINTS),
                ReconstructInput.class,
                () -> read(command, workers, new Results()),
                read -> read.rowsKept,
                workers);
    made.repeatNotes(input.said);
    return input;
  }

  private static ReconstructInput read(ReconstructCommand command, Workers workers, Results made) {
    String weight = command.weight;
    LinkRequest linking = command.linkRequest();
    PointRequest request = command.request().with(weight, command.channel, command.time);
    request = command.wants(ReconstructCommand.POINTS) ? request.forExport(true) : request;
    PointTable all = command.read(linking.extend(request), workers, made);
    if (!command.second.isEmpty()) {
      all = withSecond(all, command, linking.extend(request), workers, made);
    }
    ImagePlus like = command.imageOf("like");
    if (like != null && PointCanvas.assumesUnit(like, all.unit())) {
      made.withdraw(Wording.NO_UNIT);
      made.withdraw(Wording.IN_PIXELS);
    }
    ObservedArea area = windowRequest(command).resolve(all, workers, made::note);
    PointTable rows = area.keepInside(all, workers, made::note);
    if (command.window.isEmpty()
        && command.imageOf("exposure") == null
        && OutlineHint.fillsAnOutline(all.points())) {
      made.hint("The points seem to fill an outline. Set window=auto to keep its rim from fading.");
    }
    if (!weight.isEmpty()) {
      WeightColumn.check(rows, weight);
    }
    ColumnValues origins = command.second.isEmpty() ? null : rows.column(ORIGIN);
    ChannelTimeSplit split =
        ChannelTimeSplit.of(
            rows, origins, command.channel, command.time, command.timebins, made::note);
    boolean auto = command.densitySettings().method() == Method.AUTO;
    if (!linking.isActive()) {
      if (auto) {
        LinkRequest.hints(rows).forEach(made::hint);
      }
      return new ReconstructInput(rows, area, made, rows, split, weight, null, false);
    }
    LinkedPoints linked =
        linking.apply(
            rows, split.channelLabels(), split.channelCodes(), split.timeCodes(), weight, workers);
    boolean deconvolved = auto && linking.usesPrecision();
    String program = deconvolved ? ("CovTree " + Job.version()).trim() : "";
    linked.wording.notes(program).forEach(made::note);
    linked.wording.passages(program).forEach(made::detail);
    if (linking.usesPrecision() && !auto) {
      made.note("Only method=auto uses the precision to sharpen the image.");
    }
    if (linked.wording.joinedAny()) {
      made.note(
          weight.isEmpty()
              ? "A pixel counts emissions, not rows."
              : "An emission weighs as much as its rows together.");
    }
    return new ReconstructInput(
        rows,
        area,
        made,
        linked.table,
        split.select(linked.firstRows),
        weight,
        linked,
        deconvolved);
  }

  static WindowRequest windowRequest(ReconstructCommand command) {
    return new WindowRequest(
        command.window,
        command.windowpixel,
        () -> command.imageOf("exposure"),
        command.imageOf("like"),
        command.image());
  }

  private static PointTable withSecond(
      PointTable first,
      ReconstructCommand command,
      PointRequest request,
      Workers workers,
      Results made) {
    PointTable second = command.readAnother(command.second, first, request, workers, made);
    if (!command.weight.isEmpty()) {
      WeightColumn.check(second, command.weight);
    }
    if ((first.frames() == null) != (second.frames() == null)) {
      made.note("Only one of the two tables has frames, so they are used for neither.");
    }
    String name = OutputStems.ofTitle(new File(command.second).getName());
    boolean same = name.equals(command.inputStem());
    return JoinedTables.of(
        first,
        second,
        ORIGIN,
        Arrays.asList(command.inputStem() + (same ? " (1)" : ""), name + (same ? " (2)" : "")));
  }

  /** What a density of these points counts, as the first word of a label. */
  String counted() {
    if (!weight.isEmpty()) {
      return table.column(weight).name();
    }
    return linked != null && linked.wording.joinedAny() ? "Emissions" : "Points";
  }

  /** The points as they lie on a grid, with all that is known of each. */
  PointData pointData(CalibratedGrid placing) {
    PointData points =
        PointData.of(placing.points.dimensions(), placing.points.coordinates())
            .withUnit(placing.unit);
    double[] frames = table.frames();
    points = frames == null ? points : points.withFrames(frames);
    double[] precisions = precisions();
    points = precisions == null ? points : points.withPrecisions(precisions);
    return weight.isEmpty() ? points : points.withWeights(table.column(weight).numbers());
  }

  /** Those to deconvolve: interleaved like the coordinates, 0 where unknown; or null. */
  double @Nullable [] precisions() {
    return linked != null && deconvolved ? linked.precisions() : null;
  }

  /** The coordinates and every other column that was read. */
  Table toTable() {
    return linked == null ? table.toTable() : linked.toTable();
  }
}
