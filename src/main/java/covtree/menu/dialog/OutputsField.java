package covtree.menu.dialog;

import covtree.command.OutputKind;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The {@code outputs} key, as checkboxes. */
final class OutputsField implements KeyField {
  private static final int BOXES_IN_A_ROW = 4;

  private final List<Checkbox> boxes = new ArrayList<>();
  private final Panel panel;

  OutputsField(List<OutputKind> kinds, Tooltips tooltips, Runnable changed) {
    Panel grid = new Panel(new GridBagLayout());
    GridBagConstraints cell = new GridBagConstraints();
    cell.anchor = GridBagConstraints.WEST;
    cell.insets = new Insets(0, 0, 0, 8);
    panel = KeyField.row(grid);
    for (OutputKind kind : kinds) {
      Checkbox box = new Checkbox(label(kind));
      box.setName(kind.name());
      box.addItemListener(event -> changed.run());
      tooltips.add(box, kind.description());
      cell.gridy = boxes.size() / BOXES_IN_A_ROW;
      grid.add(box, cell);
      boxes.add(box);
    }
  }

  static String label(OutputKind kind) {
    String name = kind.name();
    switch (name) {
      case "rois":
        return "ROI file";
      case "frc":
        return "FRC curve";
      case "fits":
        return "FITS file";
      default:
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
  }

  @Override
  public Component control() {
    return panel;
  }

  @Override
  public String get() {
    return boxes.stream()
        .filter(Checkbox::getState)
        .map(Checkbox::getName)
        .collect(Collectors.joining(","));
  }

  @Override
  public void set(String text) {
    List<String> names = Arrays.asList(text.split(",", -1));
    boxes.forEach(box -> box.setState(names.contains(box.getName())));
    if (get().isEmpty()) {
      boxes.get(0).setState(true);
    }
  }
}
