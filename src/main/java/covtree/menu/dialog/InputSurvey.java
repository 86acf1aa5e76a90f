package covtree.menu.dialog;

import covtree.command.Forecast;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.menu.preview.BackgroundWorker;
import covtree.menu.windows.SourceSignature;
import covtree.table.PointTable;
import covtree.task.Workers;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the whole table while its dialog is open, to show how many points there are, where they lie
 * and how large the output will be. OK does not wait for it.
 */
final class InputSurvey {
  private final BackgroundWorker worker = new BackgroundWorker();
  private final Consumer<Forecast> found;
  private final Consumer<String> failed;
  private String asked = "";

  // These two are used only by the worker, which does one request at a time.
  private String tableSettings = "";
  private @Nullable PointTable table;

  InputSurvey(Consumer<Forecast> found, Consumer<String> failed) {
    this.found = found;
    this.failed = failed;
  }

  /** Returns whether these are new settings, whose forecast is still to come. */
  boolean start(PointCommand command) {
    String settings = command.describe(key -> true);
    if (settings.equals(asked)) {
      return false;
    }
    asked = settings;
    worker.request(workers -> command.forecast(table(command, workers), workers), found, failed);
    return true;
  }

  private PointTable table(PointCommand command, Workers workers) {
    String settings = SourceSignature.of(command) + command.describe(Key::readsInput);
    PointTable known = table;
    if (known == null || !settings.equals(tableSettings)) {
      table = null; // so that two large tables are never held at once
      known = command.previewPoints(workers);
      table = known;
      tableSettings = settings;
    }
    return known;
  }

  void stop() {
    asked = "";
    worker.cancel();
  }

  /** Frees the table for the run that follows. */
  void close() {
    worker.request(
        workers -> {
          table = null;
          return "";
        },
        nothing -> {},
        message -> {});
  }
}
