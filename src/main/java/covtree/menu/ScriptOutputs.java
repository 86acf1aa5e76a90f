package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.imagej.StatusBarProgress;
import covtree.menu.macro.CommandCaller;
import covtree.menu.windows.OutputPresenter;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/** Shows a script's outputs as the menu does, since SciJava cannot display a map of them. */
@Plugin(type = PostprocessorPlugin.class)
public final class ScriptOutputs extends AbstractPostprocessorPlugin {
  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof CovTreeCommand)) {
      return;
    }
    CovTreeCommand command = (CovTreeCommand) module.getDelegateObject();
    module.resolveOutput("results");
    if (CommandCaller.hasWindows()) {
      module.resolveOutput("notes");
      try (StatusBarProgress status = new StatusBarProgress(command::isCanceled)) {
        OutputPresenter.show(command, command.lastRun(), status.workers(), false);
      }
    }
  }
}
