package covtree.menu.dialog;

import covtree.command.Key;
import covtree.menu.windows.PointWindows;
import ij.WindowManager;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Panel;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The controls for one key. Their value is text that the key may or may not accept. */
interface KeyField {
  Component control();

  String get();

  void set(String text);

  /** The controls that suit the key's declaration. */
  static KeyField of(Key key, Runnable changed) {
    if (key.isOptional() && (key.type() == Key.Type.FLAG || key.type() == Key.Type.CHOICE)) {
      NameChoice list = NameChoice.of(key, changed);
      for (String word :
          key.type() == Key.Type.FLAG ? Arrays.asList("true", "false") : key.choices()) {
        list.label(word, plain(word));
      }
      return list;
    }
    if (key.hasStyle("image") || key.hasStyle("table")) {
      NameChoice windows = NameChoice.of(key, changed);
      windows.offer(
          key.hasStyle("table")
              ? PointWindows.titles()
              : Arrays.asList(WindowManager.getImageTitles()));
      return windows;
    }
    if (key.hasStyle("column") || (key.hasStyle("path") && !key.words().isEmpty())) {
      return NameChoice.of(key, changed);
    }
    switch (key.type()) {
      case FLAG:
        Checkbox box = new Checkbox(key.declaration().label());
        box.addItemListener(event -> changed.run());
        return of(box, () -> "" + box.getState(), text -> box.setState(text.equals("true")));
      case CHOICE:
        Choice choice = new Choice();
        key.choices().forEach(choice::add);
        choice.addItemListener(event -> changed.run());
        return of(choice, choice::getSelectedItem, choice::select);
      default:
        return new TypedField(key, changed);
    }
  }

  static KeyField of(Component control, Supplier<String> getter, Consumer<String> setter) {
    return new KeyField() {
      @Override
      public Component control() {
        return control;
      }

      @Override
      public String get() {
        return getter.get();
      }

      @Override
      public void set(String text) {
        setter.accept(text);
      }
    };
  }

  /** A value as a list shows it. */
  static String plain(String value) {
    return value.equals("true") ? "yes" : value.equals("false") ? "no" : value;
  }

  static Panel row(Component... components) {
    Panel row = new Panel(new FlowLayout(FlowLayout.LEFT, 3, 0));
    for (Component component : components) {
      row.add(component);
    }
    return row;
  }
}
