package covtree.menu;

import covtree.command.OutputKind;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.GridLayout;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The {@code outputs} key, as checkboxes. */
final class OutputsField implements Field {
  private final List<Checkbox> boxes = new ArrayList<>();
  private final Panel panel;

  OutputsField(List<OutputKind> kinds, Tooltips tooltips, Runnable changed) {
    panel = new Panel(new GridLayout(0, kinds.size() > 4 ? 3 : kinds.size()));
    for (OutputKind kind : kinds) {
      Checkbox box = new Checkbox(kind.name());
      box.addItemListener(event -> changed.run());
      tooltips.add(box, kind.description());
      boxes.add(box);
      panel.add(box);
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
        .map(Checkbox::getLabel)
        .collect(Collectors.joining(","));
  }

  @Override
  public void set(String text) {
    List<String> names = Arrays.asList(text.split(",", -1));
    boxes.forEach(box -> box.setState(names.contains(box.getLabel())));
    if (get().isEmpty()) {
      boxes.get(0).setState(true);
    }
  }
}
