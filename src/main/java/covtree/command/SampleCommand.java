package covtree.command;

import covtree.task.Workers;
import java.util.Collections;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The sample command. */
@Plugin(type = Command.class, headless = true)
public final class SampleCommand extends CovTreeCommand {
  @Override
  public List<OutputKind> outputKinds() {
    return Collections.singletonList(new OutputKind("points", "csv", "The points."));
  }

  @Override
  void compute(Workers workers, Results made) {
    throw new UnsupportedOperationException("not built yet");
  }
}
