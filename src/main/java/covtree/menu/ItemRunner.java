package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.PointCommand;
import covtree.imagej.StatusBarProgress;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.WindowManager;
import org.jspecify.annotations.Nullable;

/** Runs a menu item: gets its settings, computes, shows the outputs and records the line. */
final class ItemRunner {
  private ItemRunner() {}

  static void run(Job job) {
    Item item = new Item(job);
    CovTreeCommand command = settings(item);
    try (StatusBarProgress status = new StatusBarProgress(() -> false)) {
      Workers workers = status.workers();
      Presenter.show(command, command.executeAndSave(workers), workers);
    }
    record(item, command);
  }

  /** A command with the dialog's settings, or else with the macro's options over the defaults. */
  static CovTreeCommand settings(Item item) {
    ImagePlus image = WindowManager.getCurrentImage();
    CovTreeCommand command = item.job.newCommand();
    if (Caller.wantsDialog()) {
      requireImage(command, image);
      Remembered remembered = new Remembered(item.title(), command, image);
      SettingsDialog dialog = new SettingsDialog(item, image);
      command = dialog.ask(remembered.load());
      remembered.save(dialog.values());
      // The dialog does not block, so the image may have been closed behind it.
      image = image != null && image.getProcessor() != null ? image : null;
    } else {
      MacroOptions.apply(Caller.options(), command, item::offers);
      command.validate();
      if (command instanceof PointCommand && ((PointCommand) command).readsImage()) {
        command.key("table").set(PointWindows.forMacro(image));
      }
    }
    requireImage(command, image);
    command.setImage(image);
    return command;
  }

  static void record(Item item, CovTreeCommand command) {
    boolean onImage = !(command instanceof PointCommand) || ((PointCommand) command).readsImage();
    Caller.record(item.label, MacroOptions.of(command, item::offers), onImage);
  }

  private static void requireImage(CovTreeCommand command, @Nullable ImagePlus image) {
    if (image == null && !(command instanceof PointCommand)) {
      throw new InputException(
          "This command needs an open image. There are some to try under Plugins > CovTree >"
              + " Samples.");
    }
  }
}
