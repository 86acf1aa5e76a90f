package covtree.command;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** A command whose input is a set of points. */
public abstract class PointCommand extends CovTreeCommand {
  @Parameter(
      label = "Point table",
      description = "A CSV or TSV file of points.",
      required = false,
      persist = false)
  @Nullable File file;

  PointCommand() {}
}
