package covtree.menu.dialog;

import covtree.command.Key;
import ij.io.OpenDialog;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Dimension;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A drop-down list: a key's own words first, then names that change, such as a table's columns, and
 * perhaps a last item that browses for a file.
 */
final class NameChoice implements KeyField {
  private static final String BROWSE = "a file...";

  private final Choice choice;
  private final Map<String, String> wordLabels = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> values = new ArrayList<>();
  private String chosen = "";
  private String browseTitle = "";

  /** The width is in digits, and fixed so that the dialog keeps its size from table to table. */
  NameChoice(int width, Runnable changed) {
    choice = new FixedChoice(width);
    choice.addItemListener(
        event -> {
          int index = choice.getSelectedIndex();
          String value = index < values.size() ? values.get(index) : browse();
          set(value);
          changed.run();
        });
  }

  /** The list for a key, which starts with its words, or with what leaving it unset means. */
  static NameChoice of(Key key, Runnable changed) {
    NameChoice list = new NameChoice(34, changed);
    if (key.defaultValue().isEmpty()) {
      list.label("", "(" + key.unsetMeaning() + ")");
    }
    key.words().stream()
        .filter(word -> !word.equals(key.unsetMeaning()))
        .forEach(word -> list.label(word, word));
    if (key.hasStyle("path") || key.hasStyle("image")) {
      list.browseTitle = key.declaration().label();
    }
    list.fill();
    return list;
  }

  private String browse() {
    String path = new OpenDialog(browseTitle).getPath();
    return path == null ? chosen : path;
  }

  /** Lists a word, or changes what is shown for it. */
  void label(String word, String label) {
    if (!label.equals(wordLabels.put(word, label))) {
      fill();
    }
  }

  /** Replaces the names, and keeps the chosen one if it is still there. */
  void offer(List<String> offered) {
    if (!names.equals(offered)) {
      names.clear();
      names.addAll(offered);
      fill();
    }
  }

  private void fill() {
    values.clear();
    values.addAll(wordLabels.keySet());
    values.addAll(names);
    choice.removeAll();
    wordLabels.values().forEach(choice::add);
    for (String name : names) {
      choice.add(
          !browseTitle.isEmpty() && new File(name).isFile() ? new File(name).getName() : name);
    }
    if (!browseTitle.isEmpty()) {
      choice.add(BROWSE);
    }
    if (!values.isEmpty()) {
      int index = Math.max(0, values.indexOf(chosen));
      chosen = values.get(index);
      choice.select(index);
    }
  }

  @Override
  public Component control() {
    return choice;
  }

  @Override
  public String get() {
    return chosen;
  }

  @Override
  public void set(String value) {
    chosen = value;
    if (values.contains(value)) {
      choice.select(values.indexOf(value));
    } else {
      names.add(value);
      fill();
    }
  }

  private static final class FixedChoice extends Choice {
    private static final long serialVersionUID = 1L;
    private final int digits;

    FixedChoice(int digits) {
      this.digits = digits;
    }

    @Override
    public Dimension getPreferredSize() {
      Dimension size = super.getPreferredSize();
      return getFont() == null
          ? size
          : new Dimension(digits * getFontMetrics(getFont()).charWidth('0'), size.height);
    }

    @Override
    public Dimension getMinimumSize() {
      return getPreferredSize();
    }
  }
}
