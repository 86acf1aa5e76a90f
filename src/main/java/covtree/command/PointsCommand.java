package covtree.command;

import covtree.imagej.output.TableOutput;
import covtree.table.PointTable;
import covtree.task.Workers;
import java.util.Collections;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Reads any program's points, says what it found, and gives them back as one plain table. */
@Plugin(type = Command.class, headless = true)
public final class PointsCommand extends PointCommand {
  private static final OutputKind POINTS =
      new OutputKind(
          "points", "csv", "The coordinates, frame and channel, then the other columns.");

  @Parameter(
      label = "Keep the other columns",
      description = "Whether to keep the columns other than coordinates, frame and channel.",
      persist = false)
  private boolean others = true;

  @Override
  public List<OutputKind> outputKinds() {
    return Collections.singletonList(POINTS);
  }

  @Override
  void compute(Workers workers, Results made) {
    PointTable points = read(request().forExport(others), workers, made);
    made.note(points.describeRanges());
    made.add(POINTS, new TableOutput(points.toTable()));
  }
}
