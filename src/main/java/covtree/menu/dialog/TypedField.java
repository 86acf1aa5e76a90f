package covtree.menu.dialog;

import covtree.command.Key;
import ij.IJ;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import java.awt.Button;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Panel;
import java.awt.TextField;

/** A text box, with a slider if one suits the key and a Browse button if it is a path. */
final class TypedField implements KeyField {
  private final TextField text;
  private final Panel row = KeyField.row();

  /** A dialog default that is one of the key's words, such as "round", is shown as an empty box. */
  private final String whenEmpty;

  private String emptyValue = "";
  private Runnable moveSlider = () -> {};

  TypedField(Key key, Runnable changed) {
    this(key, width(key), changed);
  }

  /** The width is in characters. */
  TypedField(Key key, int width, Runnable changed) {
    Key.Type type = key.type();
    whenEmpty = key.words().contains(key.dialogDefault()) ? key.dialogDefault() : "";
    text = new SlimTextField(width);
    if (IJ.isLinux()) {
      text.setBackground(Color.WHITE);
    }
    text.addTextListener(event -> changed.run());
    row.add(text);
    if (type == Key.Type.FILE || key.hasStyle("path")) {
      Button browse = new Button("Browse...");
      browse.addActionListener(event -> browse(key));
      row.add(browse);
    } else if (ValueSlider.suits(key)) {
      ValueSlider slider = new ValueSlider(key, this::set);
      moveSlider = () -> slider.follow(get().isEmpty() ? emptyValue : get());
      text.addTextListener(event -> moveSlider.run());
      row.add(slider.bar);
    }
  }

  private static int width(Key key) {
    if (key.type() == Key.Type.FILE || key.hasStyle("wide")) {
      return 27;
    }
    return key.type() == Key.Type.TEXT ? 9 : 6;
  }

  /** Puts the slider of an empty box at the value that the box then stands for. */
  void slideWhenEmptyTo(String value) {
    if (!value.equals(emptyValue)) {
      emptyValue = value;
      moveSlider.run();
    }
  }

  private void browse(Key key) {
    String title = key.declaration().label();
    String path =
        key.hasStyle("directory")
            ? new DirectoryChooser(title).getDirectory()
            : new OpenDialog(title).getPath();
    if (path != null) {
      set(path);
    }
  }

  @Override
  public Component control() {
    return row;
  }

  @Override
  public String get() {
    return text.getText().trim().isEmpty() ? whenEmpty : text.getText();
  }

  @Override
  public void set(String value) {
    text.setText(value.equals(whenEmpty) ? "" : value);
    moveSlider.run();
    showEnd();
  }

  /** The end of a long path says more than its start. */
  private void showEnd() {
    if (text.isDisplayable()) {
      text.setCaretPosition(text.getText().length());
    }
  }

  /** X11 pads a text box by a third, which would push a long dialog off a laptop's screen. */
  @SuppressWarnings("serial") // never serialized
  private static final class SlimTextField extends TextField {
    SlimTextField(int columns) {
      super(columns);
    }

    @Override
    public void addNotify() {
      super.addNotify();
      setCaretPosition(getText().length());
    }

    @Override
    public Dimension getPreferredSize() {
      Dimension size = super.getPreferredSize();
      return IJ.isLinux() ? new Dimension(size.width, size.height * 4 / 5) : size;
    }
  }
}
