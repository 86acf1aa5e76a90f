package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.PointCommand;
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
final class PointInput {
  /** The keys that together name the source. */
  static final List<String> SOURCE_KEYS = Arrays.asList("file", "table");

  private final Runnable changed;
  private final List<String> tables = PointWindows.titles();
  private final Choice source = new Choice();
  private final Field file;
  private final List<NameChoice> axes = new ArrayList<>();
  private final List<NameChoice> extras = new ArrayList<>();
  private final NameChoice frame;
  private final Background reader = new Background();
  private List<String> found = Collections.emptyList();
  private String peeked = "";
  private String peekedSource = "";

  PointInput(Form form, CovTreeCommand command, @Nullable ImagePlus image, Runnable changed) {
    this.changed = changed;
    file = Field.of(command.key("file"), changed);
    frame = new NameChoice(command.key("frame").unsetMeaning(), 26, changed);
    source.add("A file");
    tables.forEach(title -> source.add("Table: " + Lines.shorten(title, 40)));
    if (image != null && PointWindows.hasPoints(image)) {
      source.add("Points on " + Lines.shorten(image.getTitle(), 40));
      source.select(tables.size() + 1);
    }
    source.addItemListener(event -> changed.run());
    form.add(
        command.key("table"),
        Field.of(source, this::table, title -> source.select(tables.indexOf(title) + 1)),
        "Points from",
        "",
        "A file, an open table, or the active image's point selection or overlay.");
    form.add(
        command.key("file"),
        Field.of(file.control(), () -> readsFile() ? file.get() : "", file::set));
    Panel row = Field.row();
    for (String axis : new String[] {"x", "y", "z"}) {
      NameChoice choice = new NameChoice("none", 15, changed);
      axes.add(choice);
      row.add(new Label(axis, Label.RIGHT));
      row.add(choice.control());
    }
    Key columns = command.key("columns");
    form.add(
        columns,
        Field.of(row, this::columns, this::setColumns),
        columns.declaration().label(),
        "",
        "The columns that hold the coordinates. Set z to none to project a 3D table.");
    form.add(command.key("unit"), Field.of(command.key("unit"), changed));
  }

  /** The list for a key that names one more column. */
  Field columnChoice(Key key) {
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

  boolean readsMarks() {
    return source.getSelectedIndex() > tables.size();
  }

  private String table() {
    return readsFile() || readsMarks() ? "" : tables.get(source.getSelectedIndex() - 1);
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

  /** Greys out what the source does not use, and says what it still lacks, if anything. */
  String update() {
    Form.forEachControl(file.control(), control -> control.setEnabled(readsFile()));
    for (NameChoice choice : allChoices()) {
      choice.control().setEnabled(choice.control().isEnabled() && !readsMarks());
    }
    if (readsFile() && file.get().trim().isEmpty()) {
      return "Choose a file of points. To try CovTree, there is one under Plugins > CovTree >"
          + " Samples.";
    }
    boolean incomplete = axes.get(0).get().isEmpty() || axes.get(1).get().isEmpty();
    return incomplete && !columns().isEmpty() ? "Choose the columns of x and y." : "";
  }

  /** Reads the source's header off the event thread, if the command would read it differently. */
  void peek(PointCommand command, Consumer<String> report) {
    String newSource = source.getSelectedIndex() + command.key("file").get();
    if (!newSource.equals(peekedSource) && !peekedSource.isEmpty()) {
      found = Collections.emptyList();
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
    if (command.readsImage()) {
      reader.cancel();
      report.accept("");
      return;
    }
    boolean asFound = columns().isEmpty();
    reader.request(
        workers -> command.previewColumns(),
        preview -> {
          offer(preview, asFound);
          report.accept(preview.summary());
          changed.run();
        },
        report);
  }

  private void offer(ColumnPreview preview, boolean asFound) {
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
