package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.UsageException;
import ij.ImagePlus;
import java.awt.BorderLayout;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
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
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A row for each key of a command, in two panels. Each row is named after its key. */
final class SettingsForm {
  static final Color QUIET = new Color(90, 90, 90);

  final Panel common = new Panel(new GridBagLayout());
  final Panel advanced = new Panel(new GridBagLayout());

  private final DialogItem item;
  private final Tooltips tooltips;
  private final Map<String, KeyField> fields = new LinkedHashMap<>();
  private final Map<String, Component> labels = new LinkedHashMap<>();
  private final Map<String, Component> rows = new LinkedHashMap<>();
  private final Map<String, Label> hints = new HashMap<>();
  private final Map<String, BooleanSupplier> conditions = new HashMap<>();

  SettingsForm(DialogItem item, Tooltips tooltips) {
    this.item = item;
    this.tooltips = tooltips;
  }

  /** Adds the key's row as it is declared. */
  void add(Key key, KeyField field) {
    boolean labelsItself = field.control() instanceof Checkbox;
    add(key, field, labelsItself ? "" : key.declaration().label(), key.declaration().description());
    showHint(key, key.unit());
  }

  void add(Key key, KeyField field, String label, String tooltip) {
    fields.put(key.name(), field);
    addRow(key.name(), key.advanced() ? advanced : common, field.control(), label);
    tooltips.add(part(labels, key.name()), tooltip);
    if (!(field instanceof OutputsField)) {
      tooltips.add(field.control(), tooltip);
    }
  }

  /** Adds a row whose value goes into another row's key. */
  void addPart(String name, Component control, String label, String tooltip) {
    addRow(name, common, control, label);
    tooltips.add(part(labels, name), tooltip);
    tooltips.add(control, tooltip);
  }

  private static Component part(Map<String, Component> parts, String name) {
    return Objects.requireNonNull(parts.get(name), name);
  }

  private void addRow(String name, Panel panel, Component control, String label) {
    Label title = new Label(label, Label.RIGHT);
    Label hint = new Hint();
    Panel row = new Panel(new BorderLayout());
    row.setName(name);
    row.add(control instanceof Panel ? control : KeyField.row(control), BorderLayout.WEST);
    row.add(hint, BorderLayout.CENTER);
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(1, 0, 1, 0);
    cell.anchor = GridBagConstraints.EAST;
    panel.add(title, cell);
    cell.fill = GridBagConstraints.HORIZONTAL;
    cell.gridwidth = GridBagConstraints.REMAINDER;
    cell.weightx = 1;
    panel.add(row, cell);
    labels.put(name, title);
    rows.put(name, row);
    hints.put(name, hint);
  }

  /** Says beside a text box what its unit is, and what leaving it empty means. */
  void showHint(Key key, String unit) {
    showHint(key, unit, key.unsetMeaning());
  }

  private void showHint(Key key, String unit, String unsetMeaning) {
    if (fields.get(key.name()) instanceof TypedField && key.type() != Key.Type.FILE) {
      // A wide box leaves room for its unit alone.
      boolean brief = unsetMeaning.isEmpty() || key.hasStyle("wide");
      String unset = brief ? "" : "empty: " + unsetMeaning;
      showHint(key.name(), unit + (unit.isEmpty() || unset.isEmpty() ? "" : "; ") + unset);
    }
  }

  /** Shows what the preset gives the rows that are left to it. */
  void showPresetValues(CovTreeCommand draft) {
    for (Key key : draft.keys()) {
      String meaning = draft.unsetMeaning(key);
      KeyField field = fields.get(key.name());
      if (field == null || meaning.equals(key.unsetMeaning())) {
        continue;
      }
      showHint(key, key.unit(), meaning);
      if (field instanceof TypedField) {
        ((TypedField) field).slideWhenEmptyTo(meaning);
      } else if (field instanceof NameChoice) {
        ((NameChoice) field).label("", "(as the preset: " + KeyField.plain(meaning) + ")");
      }
    }
  }

  void showHint(String name, String text) {
    Label hint = hints.get(name);
    if (hint != null && !hint.getText().equals(text)) {
      hint.setText(text);
    }
  }

  /** Adds something that is no key, across the common panel. */
  void addAcross(Component component) {
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridwidth = GridBagConstraints.REMAINDER;
    cell.fill = GridBagConstraints.HORIZONTAL;
    common.add(component, cell);
  }

  /** Keeps the rows at the top of the panel that is the shorter of two side by side. */
  void finish() {
    GridBagConstraints rest = new GridBagConstraints();
    rest.gridwidth = GridBagConstraints.REMAINDER;
    rest.weighty = 1;
    common.add(new Panel(null), rest);
    advanced.add(new Panel(null), rest);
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

  /** The list in a key's row, if it has one. */
  @Nullable NameChoice list(String name) {
    KeyField field = fields.get(name);
    return field instanceof NameChoice ? (NameChoice) field : null;
  }

  /** What each row holds, whether or not it applies. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach((name, field) -> values.put(name, field.get()));
    return values;
  }

  /** Empty if there is no such row. */
  String get(String name) {
    KeyField field = fields.get(name);
    return field == null ? "" : field.get();
  }

  void set(String name, String text) {
    KeyField field = fields.get(name);
    if (field != null) {
      field.set(text);
    }
  }

  /** Puts the chosen keys' rows back to the dialog's defaults. */
  void reset(Predicate<Key> chosen) {
    item.newCommand().keys().stream()
        .filter(chosen)
        .forEach(key -> set(key.name(), key.dialogDefault()));
  }

  /** Adds a condition for a row to have an effect, beyond those that its key declares. */
  void useOnlyIf(String name, BooleanSupplier condition) {
    conditions.put(name, condition);
  }

  /**
   * Grays out the rows that have no effect, and returns a command with the valid values of the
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
    CovTreeCommand withAll = item.newCommand();
    withAll.setImage(image);
    values.forEach((name, text) -> trySet(withAll.key(name), text, problem -> {}));
    CovTreeCommand command = item.newCommand();
    command.setImage(image);
    for (String name : rows.keySet()) {
      String text = values.get(name);
      boolean used =
          conditions.getOrDefault(name, () -> true).getAsBoolean()
              && (text == null || (withAll.key(name).applies() && withAll.key(name).suitsImage()));
      forEachControl(part(labels, name), control -> control.setEnabled(used));
      forEachControl(part(rows, name), control -> control.setEnabled(used));
      if (used && text != null) {
        trySet(command.key(name), text, problems);
      }
    }
    return command;
  }

  private static void trySet(Key key, String text, Consumer<String> problems) {
    try {
      key.set(text);
    } catch (UsageException e) {
      problems.accept(String.valueOf(e.getMessage()));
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

  /** Gray text that keeps the width it was first given, with room for a unit, so nothing jumps. */
  @SuppressWarnings("serial") // never serialized
  private static final class Hint extends Label {
    private int width = -1;

    Hint() {
      setForeground(QUIET);
    }

    @Override
    public Dimension getPreferredSize() {
      Dimension size = super.getPreferredSize();
      if (width < 0 && isDisplayable()) {
        width =
            getText().isEmpty() ? 0 : size.width + getFontMetrics(getFont()).stringWidth("pixel; ");
      }
      return new Dimension(Math.max(0, width), size.height);
    }

    @Override
    public Dimension getMinimumSize() {
      return getPreferredSize();
    }
  }
}
