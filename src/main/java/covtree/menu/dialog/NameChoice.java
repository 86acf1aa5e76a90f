package covtree.menu.dialog;

import java.awt.Choice;
import java.awt.Component;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;

/** A drop-down list of names that change, such as a table's columns. The first item is no name. */
final class NameChoice implements KeyField {
  private final String unset;
  private final Choice choice;
  private List<String> names = new ArrayList<>();

  /** The width is in digits, and fixed so that the dialog keeps its size from table to table. */
  NameChoice(String unset, int width, Runnable changed) {
    this.unset = "(" + unset + ")";
    choice = new FixedChoice(width);
    choice.add(this.unset);
    choice.addItemListener(event -> changed.run());
  }

  /** Replaces the list, and keeps the chosen name if it is still there. */
  void offer(List<String> offered) {
    if (!names.equals(offered)) {
      String chosen = get();
      names = new ArrayList<>(offered);
      choice.removeAll();
      choice.add(unset);
      names.forEach(choice::add);
      choice.select(names.indexOf(chosen) + 1);
    }
  }

  @Override
  public Component control() {
    return choice;
  }

  @Override
  public String get() {
    return choice.getSelectedIndex() < 1 ? "" : choice.getSelectedItem();
  }

  @Override
  public void set(String name) {
    if (!name.isEmpty() && !names.contains(name)) {
      names.add(name);
      choice.add(name);
    }
    choice.select(names.indexOf(name) + 1);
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
