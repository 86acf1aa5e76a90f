package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.imagej.StatusBar;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The menu item of one command: gets its settings, runs it, shows the outputs and records it. */
final class JobItem {
  private JobItem() {}

  static void run(Job job) {
    CovTreeCommand command = settings(job.menuLabel(), job, key -> true);
    try (StatusBar status = new StatusBar(() -> false)) {
      Workers workers = status.workers();
      Presenter.show(command, command.executeAndSave(workers), workers);
    }
    record(job.menuLabel(), command, key -> true);
  }

  /** A command with the dialog's settings, or else with the macro's options over the defaults. */
  static CovTreeCommand settings(String label, Job job, Predicate<Key> shown) {
    ImagePlus image = WindowManager.getCurrentImage();
    CovTreeCommand command = job.newCommand();
    if (Caller.wantsDialog()) {
      requireImage(command, image);
      String title = label.replace("...", "");
      Remembered remembered = new Remembered(title, command, image);
      SettingsDialog dialog = new SettingsDialog(title, job, image, shown);
      command = dialog.ask(remembered.load());
      remembered.save(dialog.values());
      // The dialog does not block, so the image may have been closed behind it.
      image = image != null && image.getProcessor() != null ? image : null;
    } else {
      MacroOptions.apply(Caller.options(), command, shown);
      command.validate();
      if (command instanceof PointCommand && ((PointCommand) command).readsImage()) {
        command.key("table").set(PointWindows.forMacro(image));
      }
    }
    requireImage(command, image);
    command.setImage(image);
    return command;
  }

  static void record(String label, CovTreeCommand command, Predicate<Key> shown) {
    boolean onImage = !(command instanceof PointCommand) || ((PointCommand) command).readsImage();
    Caller.record(label, MacroOptions.of(command, shown), onImage);
  }

  private static void requireImage(CovTreeCommand command, @Nullable ImagePlus image) {
    if (image == null && !(command instanceof PointCommand)) {
      throw new InputException(
          "This command needs an open image. There are some to try under Plugins > CovTree >"
              + " Samples.");
    }
  }
}
