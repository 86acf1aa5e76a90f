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
import covtree.menu.windows.SessionCache;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a menu item: gets its settings, does its work, and records the line that repeats it. */
final class CommandLauncher {
  private CommandLauncher() {}

  static void run(Job job) {
    launch(new DialogItem(job), CommandLauncher::computeAndShow);
  }

  static void computeAndShow(CovTreeCommand command) {
    try (StatusBarProgress status = new StatusBarProgress(() -> false)) {
      Workers workers = status.workers();
      SessionCache.attach(command);
      OutputPresenter.show(
          command, command.executeAndSave(workers), workers, CommandCaller.wantsDialog());
    }
  }

  /** Works on the active image, with the dialog's settings or else with the macro's options. */
  static void launch(DialogItem item, Consumer<CovTreeCommand> work) {
    ImagePlus image = WindowManager.getCurrentImage();
    CovTreeCommand command = item.newCommand();
    if (CommandCaller.wantsDialog()) {
      requireImage(command, image);
      command = askAndRemember(item, image, work);
    } else {
      MacroOptions.apply(CommandCaller.options(), command, item::offers);
      command.validate();
      if (command instanceof PointCommand && ((PointCommand) command).readsImage()) {
        command.key("table").set(PointWindows.forMacro(image));
      }
      requireImage(command, image);
      command.setImage(image);
      work.accept(command);
    }
    boolean onImage = !(command instanceof PointCommand) || ((PointCommand) command).readsImage();
    CommandCaller.record(item.label, MacroOptions.of(command, item::offers), onImage);
  }

  static CovTreeCommand askAndRemember(
      DialogItem item, @Nullable ImagePlus image, Consumer<CovTreeCommand> work) {
    RememberedSettings remembered = new RememberedSettings(item);
    return ask(item, image, remembered.load(image), remembered::save, work);
  }

  /**
   * Shows the dialog and does the work. If the input turns out not to suit the settings, the dialog
   * comes back as it was, and says why.
   *
   * @param accepted is told the rows' values at each OK
   */
  static CovTreeCommand ask(
      DialogItem item,
      @Nullable ImagePlus image,
      Map<String, String> values,
      Consumer<Map<String, String>> accepted,
      Consumer<CovTreeCommand> work) {
    SettingsDialog dialog = new SettingsDialog(item, image, values);
    while (true) {
      CovTreeCommand command = dialog.ask();
      accepted.accept(dialog.values());
      // The dialog does not block, so the image may have been closed behind it.
      command.setImage(image != null && image.getProcessor() != null ? image : null);
      try {
        work.accept(command);
        return command;
      } catch (InputException e) {
        dialog = dialog.again(String.valueOf(e.getMessage()));
      }
    }
  }

  private static void requireImage(CovTreeCommand command, @Nullable ImagePlus image) {
    if (image == null && !(command instanceof PointCommand)) {
      throw new InputException(
          "This command needs an open image. There are some to try under Plugins > CovTree >"
              + " Samples.");
    }
  }
}
