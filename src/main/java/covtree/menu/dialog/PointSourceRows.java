package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.command.UsageException;
import covtree.menu.preview.BackgroundWorker;
import covtree.table.ColumnPreview;
import ij.ImagePlus;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows that say where the points come from and how to read them. When the source changes they
 * forget what was set for the last one, and offer the new one's columns.
 */
final class PointSourceRows {
  private final SettingsForm form;
  private final Runnable changed;
  private final @Nullable PointSourceChoice source;
  private final CoordinateRows coordinates;
  private final TableProposals proposals;
  private final BackgroundWorker reader = new BackgroundWorker();

  /** The source that the rows' values are meant for. Empty until there is one. */
  private String settledSource = "";

  private String lastReading = "";
  private @Nullable ColumnPreview columns;
  private String unreadable = "";

  PointSourceRows(SettingsForm form, DialogItem item, @Nullable ImagePlus image, Runnable changed) {
    this.form = form;
    this.changed = changed;
    CovTreeCommand command = item.newCommand();
    Key table = command.key("table");
    source = item.offers(table) ? new PointSourceChoice(image, changed) : null;
    if (source != null) {
      form.add(
          table,
          source,
          table.declaration().label(),
          "A file, an open table, or the active image's point selection or overlay.");
      form.add(command.key("file"), KeyField.of(command.key("file"), changed));
      form.useOnlyIf("file", source::isFile);
    }
    coordinates = new CoordinateRows(form, command, changed);
    proposals = new TableProposals(form);
  }

  /** Values that were chosen for this very source need no proposals. */
  void startFrom(Map<String, String> values) {
    proposals.setWanted(!values.containsKey("columns"));
  }

  /** After a failed run the user's choices stand, the window among them. */
  void proposeNothing() {
    proposals.keepWindow();
  }

  void proposeAgain() {
    proposals.setWanted(true);
    if (columns != null) {
      proposals.make(columns);
    }
  }

  /** What the rows hold, but for a source that is the image's points, which no text stands for. */
  Map<String, String> values() {
    Map<String, String> values = form.values();
    if (source != null && source.isImage()) {
      values.remove("table");
    }
    return values;
  }

  /** Retries an unreadable source, and lists new tables, taking one if there is no source yet. */
  void lookAgain() {
    if (!unreadable.isEmpty()) {
      lastReading = "";
    }
    List<String> opened = source == null ? Collections.emptyList() : source.addNewTables();
    if (!opened.isEmpty() && lacksSource()) {
      form.set("table", opened.get(0));
    }
  }

  private boolean lacksSource() {
    return source != null && source.isFile() && form.get("file").trim().isEmpty();
  }

  /** A sentence on the columns that are taken, or empty text until they are known. */
  String summary() {
    // The dialog may have chosen the projection itself, among the options that are out of sight.
    String sky = form.get("projection").equals("sky") ? "The sky is projected onto a plane. " : "";
    return columns == null || !unreadable.isEmpty() ? "" : sky + columns.summary();
  }

  /**
   * Brings the lists of columns up to date.
   *
   * @return false while a new source is being read, as its proposals are still to come
   * @throws UsageException if the source or its columns are still to be chosen
   */
  boolean update(@Nullable ImagePlus image) {
    followSource();
    CovTreeCommand draft = form.draft(image);
    proposals.followSelection(draft);
    readHeader((PointCommand) draft);
    if (lacksSource()) {
      throw new UsageException(
          "Choose a file of points, or open the table under Plugins > CovTree > Samples.");
    }
    coordinates.check();
    if (!unreadable.isEmpty()) {
      throw new UsageException(unreadable);
    }
    if (columns != null && coordinates.lacksXOrY()) {
      throw new UsageException(
          "Choose the columns of x and y."
              + (form.get("table").isEmpty()
                  ? ""
                  : " If ImageJ has misread the table, take the points from its file instead."));
    }
    return columns != null;
  }

  private String sourceName() {
    if (source == null || source.isImage()) {
      return "fixed";
    }
    return source.isFile() ? "file " + form.get("file") : "table " + source.get();
  }

  /** Settings made before there was any source are kept for the first. */
  private void followSource() {
    if (!settledSource.isEmpty() && !settledSource.equals(sourceName())) {
      columns = null;
      coordinates.forget();
      form.reset(key -> key.belongsToInput() && !key.namesSource());
      proposals.withdraw();
    }
    boolean exists = source == null || !source.isFile() || new File(form.get("file")).exists();
    settledSource = exists ? sourceName() : "";
  }

  /** Reads the source's header off the event thread, if the command would read it differently. */
  private void readHeader(PointCommand command) {
    String reading = sourceName() + "\n" + command.describe(Key::readsInput);
    if (reading.equals(lastReading)) {
      return;
    }
    lastReading = reading;
    unreadable = "";
    if (lacksSource()) {
      reader.cancel();
      return;
    }
    boolean asFound = coordinates.columns().isEmpty();
    reader.request(
        workers -> command.previewColumns(),
        preview -> {
          offer(command, preview, asFound);
          changed.run();
        },
        message -> {
          unreadable = message;
          changed.run();
        });
  }

  private void offer(CovTreeCommand command, ColumnPreview preview, boolean asFound) {
    columns = preview;
    coordinates.offer(preview, asFound);
    for (Key key : command.keys()) {
      NameChoice list = form.list(key.name());
      if (list != null && key.hasStyle("column")) {
        list.offer(preview.names());
      }
      if (key.isLength()) {
        form.showHint(key, preview.unit());
      }
    }
    proposals.make(preview);
  }

  void close() {
    reader.cancel();
  }
}
