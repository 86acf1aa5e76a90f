package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.OutputKind;
import covtree.menu.windows.WindowPlacement;
import ij.gui.GUI;
import java.awt.Dialog;
import java.awt.Insets;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;

/** A dialog's help, written from the declarations, so that it needs no network. */
final class HelpWindow {
  private final Dialog owner;
  private final DialogItem item;
  private @Nullable JDialog window;

  HelpWindow(Dialog owner, DialogItem item) {
    this.owner = owner;
    this.item = item;
  }

  /** Opens beside the dialog, which stays usable. It closes with the dialog. */
  void showBeside() {
    if (window == null) {
      window = create();
    }
    window.setLocationRelativeTo(owner);
    WindowPlacement.beside(window, owner);
    window.setVisible(true);
  }

  private JDialog create() {
    JEditorPane text = new JEditorPane("text/html", page());
    text.setEditable(false);
    text.setMargin(new Insets(0, 12, 12, 12));
    text.setCaretPosition(0);
    JDialog help = new JDialog(owner, owner.getTitle() + " Help");
    help.add(new JScrollPane(text));
    help.getRootPane()
        .registerKeyboardAction(
            event -> help.dispose(),
            KeyStroke.getKeyStroke("ESCAPE"),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    help.setSize(480, Math.min(600, GUI.getMaxWindowBounds(owner).height));
    return help;
  }

  private String page() {
    CovTreeCommand command = item.job.newCommand();
    StringBuilder page = new StringBuilder("<html><body style='font-family:sans-serif'>");
    page.append("<h2>").append(owner.getTitle()).append("</h2>");
    page.append("<p>").append(escape(item.summary)).append(" Esc stops a run.</p>");
    if (item.offers(command.key("outputs"))) {
      page.append("<h3>Outputs</h3><dl>");
      for (OutputKind kind : command.outputKinds()) {
        entry(page, OutputsField.label(kind), kind.name(), kind.description());
      }
      page.append("</dl>");
    }
    page.append("<h3>Settings, and their keys in a macro</h3><dl>");
    for (Key key : command.keys()) {
      if (item.offers(key)) {
        entry(page, key.declaration().label(), key.name(), describe(key));
      }
    }
    return page.append("</dl></body></html>").toString();
  }

  private static String describe(Key key) {
    String fallback = key.get().isEmpty() ? key.unsetMeaning() : key.get() + " " + key.unit();
    String conditions =
        key.conditions().stream()
            .map(condition -> condition.describe(name -> name))
            .collect(Collectors.joining(" and "));
    return key.declaration().description()
        + (fallback.isEmpty() ? "" : " Default: " + fallback.trim() + ".")
        + (conditions.isEmpty() ? "" : " Only with " + conditions + ".");
  }

  private static void entry(StringBuilder page, String term, String key, String text) {
    page.append(
        String.format(
            "<dt style='margin-top:4px'><b>%s</b> &nbsp; <code>%s</code></dt>"
                + "<dd style='margin-left:14px'>%s</dd>",
            escape(term), key, escape(text)));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
