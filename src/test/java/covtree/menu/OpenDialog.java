package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Button;
import java.awt.Canvas;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.ItemSelectable;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.awt.event.TextEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A dialog on the screen. Rows are found by key, checkboxes and buttons by label. */
record OpenDialog(Window window) {
  static Stream<Component> within(Component component) {
    return Stream.concat(
        Stream.of(component),
        component instanceof Container container
            ? Arrays.stream(container.getComponents()).flatMap(OpenDialog::within)
            : Stream.empty());
  }

  private <T> Stream<T> all(Component parent, Class<T> type) {
    return within(parent).filter(type::isInstance).map(type::cast);
  }

  <T> List<T> controls(String key, Class<T> type) {
    return within(window)
        .filter(row -> key.equals(row.getName()))
        .flatMap(row -> all(row, type))
        .toList();
  }

  TextField field(String key) {
    return controls(key, TextField.class).get(0);
  }

  Choice choice(String key) {
    return controls(key, Choice.class).get(0);
  }

  static List<String> items(Choice choice) {
    return IntStream.range(0, choice.getItemCount()).mapToObj(choice::getItem).toList();
  }

  Button button(String label) {
    return all(window, Button.class)
        .filter(button -> button.getLabel().trim().equals(label))
        .findFirst()
        .orElseThrow();
  }

  /** What the dialog's notices say. */
  String notices() {
    return all(window, Canvas.class)
        .map(notice -> Objects.toString(notice.getAccessibleContext().getAccessibleName(), ""))
        .collect(Collectors.joining("\n"));
  }

  OpenDialog type(String key, String text) {
    TextField field = field(key);
    User.act(
        () -> {
          assertTrue(field.isEnabled(), key);
          field.setText(text);
          field.dispatchEvent(new TextEvent(field, TextEvent.TEXT_VALUE_CHANGED));
        });
    return this;
  }

  OpenDialog pick(String key, String item) {
    return pick(choice(key), item);
  }

  OpenDialog pick(Choice choice, String item) {
    User.await(item, () -> items(choice).contains(item));
    return change(choice, () -> choice.select(item));
  }

  OpenDialog tick(String label, boolean state) {
    Checkbox box =
        all(window, Checkbox.class)
            .filter(c -> c.getLabel().equals(label))
            .findFirst()
            .orElseThrow();
    return change(box, () -> box.setState(state));
  }

  private <T extends Component & ItemSelectable> OpenDialog change(T control, Runnable change) {
    User.act(
        () -> {
          assertTrue(control.isEnabled(), control.toString());
          change.run();
          control.dispatchEvent(
              new ItemEvent(control, ItemEvent.ITEM_STATE_CHANGED, "", ItemEvent.SELECTED));
        });
    return this;
  }

  OpenDialog press(String label) {
    Button button = button(label);
    User.await(label + " to be enabled", button::isEnabled);
    User.act(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
    return this;
  }

  /** Presses the button, and waits for the command to end. */
  void finish(String label) {
    press(label);
    User.awaitEndOf(((java.awt.Dialog) window).getTitle() + "...");
  }
}
