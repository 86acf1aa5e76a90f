package covtree.menu.preview;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Results;
import covtree.menu.windows.SessionCache;
import covtree.menu.windows.SourceSignature;
import ij.ImagePlus;
import java.awt.Window;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows a command's first output while its dialog is open. Used on the event thread only. */
public final class LivePreview {
  /** Where one kind of output is shown. */
  interface View {
    /** Points the command at what is to be previewed, and returns what shows the result. */
    Consumer<Object> prepare(CovTreeCommand command);

    /** Puts everything back as it was. */
    void remove();

    /** A much faster command to show first, or null if this one is fast enough itself. */
    default @Nullable CovTreeCommand rough(CovTreeCommand command) {
      return null;
    }

    /** Gets out of the way of a dialog that has changed its size. */
    default void makeRoom() {}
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
  private String shownSettings = "";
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
    CovTreeCommand command = previewed(settings);
    String wanted = command.describe(key -> true) + SourceSignature.ofSideInputs(command);
    if (shown == null || !wanted.equals(shownSettings)) {
      shownSettings = wanted;
      shown = command;
      repeat();
    }
    report();
  }

  private void repeat() {
    if (shown == null) {
      return;
    }
    CovTreeCommand command = SessionCache.attach(previewed(shown));
    Consumer<Object> display = view.prepare(command);
    busy = true;
    CovTreeCommand rough = view.rough(command);
    if (rough == null) {
      refine(command, display);
    } else {
      background.request(
          rough::execute,
          made -> {
            display.accept(firstOutput(made));
            refine(command, display);
          },
          message -> refine(command, display));
    }
    report();
  }

  private void refine(CovTreeCommand command, Consumer<Object> display) {
    background.request(
        command::execute,
        made -> {
          display.accept(firstOutput(made));
          finish(made.notes().isEmpty() ? "" : made.notes().get(made.notes().size() - 1), false);
        },
        message -> {
          view.remove();
          finish(message, true);
        });
  }

  private static Object firstOutput(Results made) {
    return made.outputs().values().iterator().next().toImageJ();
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

  public boolean hasOwnWindow() {
    return view instanceof WindowPreview;
  }

  /** To be called when the dialog has changed its size. */
  public void makeRoom() {
    view.makeRoom();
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

  /** The same settings, for the picture if it is wanted and otherwise for the first output. */
  private static CovTreeCommand previewed(CovTreeCommand settings) {
    CovTreeCommand command = settings.copy(key -> !key.isDelivery() || key.dependsOnOutputs());
    command.key("outputs").set(settings.namesOutput("picture") ? "picture" : "");
    return command;
  }
}
