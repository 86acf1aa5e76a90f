package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Forecast;
import covtree.command.PointCommand;
import covtree.menu.preview.BackgroundWorker;
import covtree.menu.windows.SessionCache;
import covtree.menu.windows.SourceSignature;
import java.util.function.Consumer;

/**
 * Reads the whole table while its dialog is open, to show how many points there are, where they lie
 * and how large the output will be. OK does not wait for it, and reuses what it has read.
 */
final class InputSurvey {
  private final BackgroundWorker worker = new BackgroundWorker();
  private final Consumer<Forecast> found;
  private final Consumer<String> failed;
  private String asked = "";

  InputSurvey(Consumer<Forecast> found, Consumer<String> failed) {
    this.found = found;
    this.failed = failed;
  }

  /** Returns whether these are new settings, whose forecast is still to come. */
  boolean start(CovTreeCommand settings) {
    String wanted = settings.describe(key -> true) + SourceSignature.ofSideInputs(settings);
    if (wanted.equals(asked)) {
      return false;
    }
    asked = wanted;
    PointCommand command = (PointCommand) SessionCache.attach(settings.copy(key -> true));
    worker.request(command::forecast, found, failed);
    return true;
  }

  void stop() {
    asked = "";
    worker.cancel();
  }
}
