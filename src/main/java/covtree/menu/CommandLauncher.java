package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.PointCommand;
import covtree.imagej.StatusBarProgress;
import covtree.menu.dialog.DialogItem;
import covtree.menu.dialog.RememberedSettings;
import covtree.menu.dialog.SettingsDialog;
import covtree.menu.macro.CommandCaller;
import covtree.menu.macro.MacroOptions;
import covtree.menu.windows.OutputPresenter;
import covtree.menu.windows.PointWindows;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.WindowManager;
import org.jspecify.annotations.Nullable;

/** Runs a menu item: gets its settings, computes, shows the outputs and records the line. */
final class CommandLauncher {
  private CommandLauncher() {}

  static void run(Job job) {
    DialogItem item = new DialogItem(job);
    CovTreeCommand command = settings(item);
    try (StatusBarProgress status = new StatusBarProgress(() -> false)) {
      Workers workers = status.workers();
      OutputPresenter.show(command, command.executeAndSave(workers), workers);
    }
    record(item, command);
  }

  /** A command with the dialog's settings, or else with the macro's options over the defaults. */
  static CovTreeCommand settings(DialogItem item) {
    ImagePlus image = WindowManager.getCurrentImage();
    CovTreeCommand command = item.job.newCommand();
    if (CommandCaller.wantsDialog()) {
      requireImage(command, image);
      RememberedSettings remembered = new RememberedSettings(item.title(), command, image);
      SettingsDialog dialog = new SettingsDialog(item, image);
      command = dialog.ask(remembered.load());
      remembered.save(dialog.values());
      // The dialog does not block, so the image may have been closed behind it.
      image = image != null && image.getProcessor() != null ? image : null;
    } else {
      MacroOptions.apply(CommandCaller.options(), command, item::offers);
      command.validate();
      if (command instanceof PointCommand && ((PointCommand) command).readsImage()) {
        command.key("table").set(PointWindows.forMacro(image));
      }
    }
    requireImage(command, image);
    command.setImage(image);
    return command;
  }

  static void record(DialogItem item, CovTreeCommand command) {
    boolean onImage = !(command instanceof PointCommand) || ((PointCommand) command).readsImage();
    CommandCaller.record(item.label, MacroOptions.of(command, item::offers), onImage);
  }

  private static void requireImage(CovTreeCommand command, @Nullable ImagePlus image) {
    if (image == null && !(command instanceof PointCommand)) {
      throw new InputException(
          "This command needs an open image. There are some to try under Plugins > CovTree >"
              + " Samples.");
    }
  }
}
