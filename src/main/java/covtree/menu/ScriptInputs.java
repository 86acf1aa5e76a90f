package covtree.menu;

import covtree.command.CovTreeCommand;
import ij.WindowManager;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Gives a command that a script runs the active image, and the defaults for what the script left
 * out. It comes before SciJava, which would set an unset number to its minimum, and before Fiji,
 * which would ask in a dialog.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class ScriptInputs extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof CovTreeCommand) {
      CovTreeCommand command = (CovTreeCommand) module.getDelegateObject();
      if (!command.hasImage()) {
        command.setImage(WindowManager.getCurrentImage());
      }
      module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
    }
  }
}
