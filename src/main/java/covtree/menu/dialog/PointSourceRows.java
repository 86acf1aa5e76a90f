package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.command.UsageException;
import covtree.menu.preview.BackgroundWorker;
import covtree.menu.windows.PointWindows;
import covtree.menu.windows.TextWrapping;
import covtree.table.ColumnPreview;
import ij.ImagePlus;
import java.awt.Choice;
import java.awt.Label;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows that say where the points come from, and the lists that offer that source's columns. */
final class PointSourceRows {
  private final SettingsForm form;
  private final Runnable changed;
  private final List<String> tables = new ArrayList<>();
  private final int firstTable;
  private final Choice source = new Choice();
  private final KeyField file;
  private final List<NameChoice> axes = new ArrayList<>();
  private final List<NameChoice> extras = new ArrayList<>();
  private final NameChoice frame;
  private final BackgroundWorker reader = new BackgroundWorker();
  private List<String> found = Collections.emptyList();
  private String peeked = "";
  private String peekedSource = "";
  private boolean columnsKnown;
  private String unreadable = "";

  PointSourceRows(
      SettingsForm form, CovTreeCommand command, @Nullable ImagePlus image, Runnable changed) {
    this.form = form;
    this.changed = changed;
    file = KeyField.of(command.key("file"), changed);
    frame = new NameChoice(command.key("frame").unsetMeaning(), 26, changed);
    source.add("A file");
    if (image != null && PointWindows.hasPoints(image)) {
      source.add("Points on " + TextWrapping.shorten(image.getTitle(), 40));
      source.select(1);
    }
    firstTable = source.getItemCount();
    addNewTables();
    source.addItemListener(event -> changed.run());
    form.add(
        command.key("table"),
        KeyField.of(source, this::table, this::setTable),
        command.key("table").declaration().label(),
        "",
        "A file, an open table, or the active image's point selection or overlay.");
    form.add(command.key("file"), file);
    form.useOnlyIf("file", this::readsFile);
    Panel row = KeyField.row();
    for (String axis : new String[] {"x", "y", "z"}) {
      NameChoice choice = new NameChoice("none", 15, changed);
      axes.add(choice);
      row.add(new Label(axis + ":", Label.RIGHT));
      row.add(choice.control());
    }
    Key columns = command.key("columns");
    form.add(
        columns,
        KeyField.of(row, this::columns, this::setColumns),
        columns.declaration().label(),
        "",
        "The columns that hold the coordinates. Set z to none to project a 3D table.");
    form.add(command.key("unit"), KeyField.of(command.key("unit"), changed));
  }

  /** The list for a key that names one more column. */
  KeyField columnChoice(Key key) {
    if (key.name().equals("frame")) {
      return frame;
    }
    NameChoice choice = new NameChoice(key.unsetMeaning(), 26, changed);
    extras.add(choice);
    return choice;
  }

  private boolean readsFile() {
    return source.getSelectedIndex() == 0;
  }

  private String table() {
    int index = source.getSelectedIndex() - firstTable;
    return index < 0 ? "" : tables.get(index);
  }

  private void setTable(String title) {
    source.select(tables.contains(title) ? firstTable + tables.indexOf(title) : 0);
  }

  /** Retries an unreadable source, and lists new tables, taking one if there is no source yet. */
  void lookAgain() {
    if (!unreadable.isEmpty()) {
      peeked = "";
    }
    int known = tables.size();
    addNewTables();
    if (tables.size() > known && readsFile() && file.get().isEmpty()) {
      setTable(tables.get(known));
    }
  }

  private void addNewTables() {
    for (String title : PointWindows.titles()) {
      if (!tables.contains(title)) {
        tables.add(title);
        source.add("Table: " + TextWrapping.shorten(title, 40));
      }
    }
  }

  /** Empty while the columns are the ones found, so that a recorded line suits other tables. */
  private String columns() {
    List<String> chosen = new ArrayList<>();
    axes.stream().map(NameChoice::get).filter(name -> !name.isEmpty()).forEach(chosen::add);
    return chosen.equals(found) ? "" : String.join(",", chosen);
  }

  private void setColumns(String text) {
    show(text.isEmpty() ? found : Arrays.asList(text.split(",", -1)));
  }

  private void show(List<String> names) {
    for (int axis = 0; axis < axes.size(); axis++) {
      axes.get(axis).set(axis < names.size() ? names.get(axis) : "");
    }
  }

  /**
   * Brings the lists of columns up to date.
   *
   * @throws UsageException if the source or its columns are still to be chosen
   */
  void update(@Nullable ImagePlus image, Consumer<String> report) {
    PointCommand command = (PointCommand) form.draft(image);
    peek(command, report);
    if (readsFile() && command.readsImage()) {
      throw new UsageException(
          "Choose a file of points, or open the table under Plugins > CovTree > Samples.");
    }
    if (!unreadable.isEmpty()) {
      throw new UsageException(unreadable);
    }
    if (columnsKnown && (axes.get(0).get().isEmpty() || axes.get(1).get().isEmpty())) {
      throw new UsageException(
          "Choose the columns of x and y."
              + (table().isEmpty()
                  ? ""
                  : " If ImageJ has misread the table, take the points from its file instead."));
    }
  }

  /** Reads the source's header off the event thread, if the command would read it differently. */
  private void peek(PointCommand command, Consumer<String> report) {
    String newSource = source.getSelectedIndex() + command.key("file").get();
    if (!newSource.equals(peekedSource) && !peekedSource.isEmpty()) {
      found = Collections.emptyList();
      columnsKnown = false;
      allChoices().forEach(choice -> choice.offer(Collections.emptyList()));
      command.key("columns").set("");
      command.key("frame").set("");
    }
    peekedSource = newSource;
    String reading =
        String.join("\n", newSource, columns(), command.key("unit").get(), frame.get());
    if (reading.equals(peeked)) {
      return;
    }
    peeked = reading;
    unreadable = "";
    if (readsFile() && command.readsImage()) {
      reader.cancel();
      report.accept("");
      return;
    }
    boolean asFound = columns().isEmpty();
    reader.request(
        workers -> command.previewColumns(),
        preview -> {
          offer(preview, asFound);
          command.keys().stream()
              .filter(Key::isLength)
              .forEach(key -> form.showUnit(key, preview.unit()));
          report.accept(preview.summary());
          changed.run();
        },
        message -> {
          unreadable = message;
          report.accept("");
          changed.run();
        });
  }

  private void offer(ColumnPreview preview, boolean asFound) {
    columnsKnown = true;
    axes.forEach(choice -> choice.offer(preview.names()));
    extras.forEach(choice -> choice.offer(preview.names()));
    List<String> orNone = new ArrayList<>(preview.names());
    orNone.add(0, "none");
    frame.offer(orNone);
    if (asFound) {
      found = preview.coordinates();
      show(found);
    }
  }

  private List<NameChoice> allChoices() {
    List<NameChoice> all = new ArrayList<>(axes);
    all.addAll(extras);
    all.add(frame);
    return all;
  }

  void close() {
    reader.cancel();
  }
}
