package covtree.command;

import covtree.task.Workers;
import java.util.Collections;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The reconstruct command. */
@Plugin(type = Command.class, headless = true)
public final class ReconstructCommand extends PointCommand {
  @Override
  public List<OutputKind> outputKinds() {
    return Collections.singletonList(new OutputKind("density", "tif", "The density."));
  }

  @Override
  void compute(Workers workers, Results made) {
    throw new UnsupportedOperationException("not built yet");
  }
}
