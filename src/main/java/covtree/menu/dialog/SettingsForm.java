package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.OutputKind;
import covtree.command.UsageException;
import ij.ImagePlus;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A row for each key of a command, in two panels. Each row is named after its key. */
final class SettingsForm {
  static final Color QUIET = new Color(90, 90, 90);

  final Panel common = new Panel(new GridBagLayout());
  final Panel advanced = new Panel(new GridBagLayout());

  private final Job job;
  private final Tooltips tooltips;
  private final Map<String, KeyField> fields = new LinkedHashMap<>();
  private final Map<String, Component> labels = new LinkedHashMap<>();
  private final Map<String, Component> rows = new LinkedHashMap<>();
  private final Map<String, Label> hints = new HashMap<>();
  private final Map<String, BooleanSupplier> conditions = new HashMap<>();

  SettingsForm(Job job, Tooltips tooltips) {
    this.job = job;
    this.tooltips = tooltips;
  }

  /** Adds the key's row as it is declared. */
  void add(Key key, KeyField field) {
    String label = key.type() == Key.Type.FLAG ? "" : key.declaration().label();
    boolean typed = field instanceof TypedField && key.type() != Key.Type.FILE;
    add(key, field, label, typed ? hint(key, key.unit()) : "", key.declaration().description());
  }

  private static String hint(Key key, String unit) {
    String unset = key.unsetMeaning().isEmpty() ? "" : "empty: " + key.unsetMeaning();
    return unit + (unit.isEmpty() || unset.isEmpty() ? "" : "; ") + unset;
  }

  /** Shows a unit that depends on the input beside the key's row. */
  void showUnit(Key key, String unit) {
    Label note = hints.get(key.name());
    if (note != null) {
      note.setText(hint(key, unit));
      note.invalidate();
      note.getParent().validate();
    }
  }

  void add(Key key, KeyField field, String label, String hint, String tooltip) {
    Label name = new Label(label, Label.RIGHT);
    Panel row =
        field.control() instanceof Panel ? (Panel) field.control() : KeyField.row(field.control());
    row.setName(key.name());
    if (!hint.isEmpty()) {
      Label note = new Label(hint);
      note.setForeground(QUIET);
      row.add(note);
      hints.put(key.name(), note);
    }
    tooltips.add(name, tooltip);
    if (!(field instanceof OutputsField)) {
      tooltips.add(row, tooltip);
    }
    Panel panel = key.advanced() ? advanced : common;
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(2, 0, 2, 0);
    cell.anchor = GridBagConstraints.EAST;
    panel.add(name, cell);
    cell.anchor = GridBagConstraints.WEST;
    cell.gridwidth = GridBagConstraints.REMAINDER;
    cell.weightx = 1;
    panel.add(row, cell);
    fields.put(key.name(), field);
    labels.put(key.name(), name);
    rows.put(key.name(), row);
  }

  /** Adds something that is no key, across the common panel. */
  void addAcross(Component component) {
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridwidth = GridBagConstraints.REMAINDER;
    cell.fill = GridBagConstraints.HORIZONTAL;
    common.add(component, cell);
  }

  /** Gives the two panels' labels one width, or for panels side by side each its own. */
  void alignLabels(boolean aligned) {
    int width =
        labels.values().stream().mapToInt(label -> label.getPreferredSize().width).max().orElse(0);
    for (Panel panel : new Panel[] {common, advanced}) {
      ((GridBagLayout) panel.getLayout()).columnWidths = new int[] {aligned ? width : 0};
      panel.invalidate();
    }
  }

  boolean has(Key key) {
    return fields.containsKey(key.name());
  }

  /** What each row holds, whether or not it applies. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach((name, field) -> values.put(name, field.get()));
    return values;
  }

  void set(String name, String text) {
    KeyField field = fields.get(name);
    if (field != null) {
      field.set(text);
    }
  }

  /** Adds a condition for a row to have an effect, beyond those that its key declares. */
  void useOnlyIf(String name, BooleanSupplier condition) {
    conditions.put(name, condition);
  }

  /**
   * Greys out the rows that have no effect, and returns a command with the valid values of the
   * rest.
   */
  CovTreeCommand draft(@Nullable ImagePlus image) {
    return fill(image, problem -> {});
  }

  /** As {@link #draft}, but throws a {@link UsageException} for the first wrong value. */
  CovTreeCommand read(@Nullable ImagePlus image) {
    List<String> problems = new ArrayList<>();
    CovTreeCommand command = fill(image, problems::add);
    if (!problems.isEmpty()) {
      throw new UsageException(problems.get(0));
    }
    return command;
  }

  private CovTreeCommand fill(@Nullable ImagePlus image, Consumer<String> problems) {
    Map<String, String> values = values();
    CovTreeCommand withAll = job.newCommand();
    if (!values.containsKey("outputs")) {
      // With no choice of outputs, as in the probe, no row is idle for want of one.
      withAll
          .key("outputs")
          .set(
              withAll.outputKinds().stream()
                  .map(OutputKind::name)
                  .collect(Collectors.joining(",")));
    }
    withAll.setImage(image);
    values.forEach((name, text) -> trySet(withAll.key(name), text, problem -> {}));
    CovTreeCommand command = job.newCommand();
    command.setImage(image);
    values.forEach(
        (name, text) -> {
          boolean used =
              withAll.key(name).applies()
                  && withAll.key(name).suitsImage()
                  && conditions.getOrDefault(name, () -> true).getAsBoolean();
          enable(name, used);
          if (used) {
            trySet(command.key(name), text, problems);
          }
        });
    return command;
  }

  /** Sets the key, or says why not, under the label that the user sees. */
  private static void trySet(Key key, String text, Consumer<String> problems) {
    try {
      key.set(text);
    } catch (UsageException e) {
      String label = "\"" + key.declaration().label() + "\" ";
      problems.accept(String.valueOf(e.getMessage()).replace(key.name() + " must", label + "must"));
    }
  }

  private void enable(String name, boolean enabled) {
    for (Component part : new Component[] {labels.get(name), rows.get(name)}) {
      forEachControl(part, control -> control.setEnabled(enabled));
    }
  }

  static void forEachControl(Component component, Consumer<Component> action) {
    if (component instanceof Container) {
      for (Component child : ((Container) component).getComponents()) {
        forEachControl(child, action);
      }
    } else {
      action.accept(component);
    }
  }
}
