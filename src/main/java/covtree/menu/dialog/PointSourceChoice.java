package covtree.menu.dialog;

import covtree.menu.windows.PointWindows;
import covtree.menu.windows.TextWrapping;
import ij.ImagePlus;
import java.awt.Choice;
import java.awt.Component;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The list of places to take points from. Its value is a table's title, or empty for the others.
 */
final class PointSourceChoice implements KeyField {
  private static final int LONGEST_TITLE = 40;

  private final Choice choice = new Choice();
  private final List<String> tables = new ArrayList<>();
  private final int firstTable;

  PointSourceChoice(@Nullable ImagePlus image, Runnable changed) {
    choice.add("A file");
    if (image != null && PointWindows.hasPoints(image)) {
      choice.add("Points on " + TextWrapping.shorten(image.getTitle(), LONGEST_TITLE));
      choice.select(1);
    }
    firstTable = choice.getItemCount();
    addNewTables();
    choice.addItemListener(event -> changed.run());
  }

  /** Lists the tables that have opened since the last look, and returns their titles. */
  List<String> addNewTables() {
    List<String> titles = PointWindows.titles();
    titles.removeAll(tables);
    for (String title : titles) {
      tables.add(title);
      choice.add("Table: " + TextWrapping.shorten(title, LONGEST_TITLE));
    }
    return titles;
  }

  boolean isFile() {
    return choice.getSelectedIndex() == 0;
  }

  boolean isImage() {
    return !isFile() && choice.getSelectedIndex() < firstTable;
  }

  @Override
  public Component control() {
    return choice;
  }

  @Override
  public String get() {
    int index = choice.getSelectedIndex() - firstTable;
    return index < 0 ? "" : tables.get(index);
  }

  @Override
  public void set(String title) {
    choice.select(tables.contains(title) ? firstTable + tables.indexOf(title) : 0);
  }
}
