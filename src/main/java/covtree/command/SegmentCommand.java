package covtree.command;

import covtree.task.Workers;
import java.util.Collections;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The segment command. */
@Plugin(type = Command.class, headless = true)
public final class SegmentCommand extends CovTreeCommand {
  @Override
  public List<OutputKind> outputKinds() {
    return Collections.singletonList(new OutputKind("overlay", "tif", "The overlay."));
  }

  @Override
  void compute(Workers workers, Results made) {
    throw new UnsupportedOperationException("not built yet");
  }
}
