package covtree.menu.preview;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.Results;
import ij.ImagePlus;
import java.awt.Window;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows a command's first output while its dialog is open. Used on the event thread only. */
public final class LivePreview {
  /** Where one kind of output is shown. */
  interface View {
    /** Points the command at what is to be previewed, and returns what shows the result. */
    Consumer<Object> prepare(CovTreeCommand command);

    /** Puts everything back as it was. */
    void remove();
  }

  /** Where the preview says what it is doing. */
  public interface Messages {
    void say(String message);

    void warn(String message);
  }

  private static final String WORKING = "Working on the preview. Esc stops it.";

  private final BackgroundWorker background = new BackgroundWorker(this::showProgress);
  private final Messages notice;
  private final View view;
  private @Nullable CovTreeCommand shown;
  private String summary = "";
  private boolean failed;
  private boolean busy;

  private LivePreview(Job job, @Nullable ImagePlus image, Messages notice, Window dialog) {
    this.notice = notice;
    view =
        job == Job.SEGMENT && image != null
            ? new OverlayPreview(image, this::repeat)
            : new WindowPreview(dialog);
  }

  /** Null for a command that has no preview. */
  public static @Nullable LivePreview of(
      Job job, @Nullable ImagePlus image, Messages notice, Window dialog) {
    boolean previewed = job == Job.SEGMENT || job == Job.RECONSTRUCT;
    return previewed ? new LivePreview(job, image, notice, dialog) : null;
  }

  /** Starts on the dialog's settings, unless they are the ones already shown. */
  public void show(CovTreeCommand settings) {
    CovTreeCommand command = firstOutputOnly(settings);
    if (shown == null || !describe(command).equals(describe(shown))) {
      shown = command;
      repeat();
    }
    report();
  }

  private void repeat() {
    if (shown == null) {
      return;
    }
    CovTreeCommand command = firstOutputOnly(shown);
    Consumer<Object> display = view.prepare(command);
    busy = true;
    background.request(
        command::execute,
        (Results made) -> {
          display.accept(made.outputs().values().iterator().next().toImageJ());
          finish(made.notes().isEmpty() ? "" : made.notes().get(made.notes().size() - 1), false);
        },
        message -> {
          view.remove();
          finish(message, true);
        });
    report();
  }

  private void finish(String message, boolean hasFailed) {
    busy = false;
    failed = hasFailed;
    summary = message;
    report();
  }

  private void showProgress(String progress) {
    notice.say(WORKING + " " + progress);
  }

  private void report() {
    if (failed && !busy) {
      notice.warn(summary);
    } else {
      notice.say(busy ? WORKING : summary);
    }
  }

  public boolean isBusy() {
    return busy;
  }

  /** Stops work. The last picture may be kept, as while a number is half typed. */
  public void pause(boolean keepPicture) {
    background.cancel();
    busy = false;
    shown = null;
    if (!keepPicture) {
      view.remove();
    }
  }

  private static CovTreeCommand firstOutputOnly(CovTreeCommand settings) {
    return settings.copy(key -> !key.isDelivery());
  }

  private static String describe(CovTreeCommand command) {
    return command.keys().stream().map(Key::get).collect(Collectors.joining("\n"));
  }
}
