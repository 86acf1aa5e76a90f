package covtree.command;

import covtree.imagej.TableOutput;
import covtree.task.Workers;
import java.util.Collections;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The points command. */
@Plugin(type = Command.class, headless = true)
public final class PointsCommand extends PointCommand {
  @Override
  public List<OutputKind> outputKinds() {
    return Collections.singletonList(new OutputKind("points", "csv", "The points."));
  }

  @Override
  void compute(Workers workers, Results made) {
    made.add(outputKinds().get(0), new TableOutput(readPoints(workers, made).startTable()));
  }
}
