package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.OutputKind;
import covtree.menu.windows.KeyLabels;
import covtree.menu.windows.WindowPlacement;
import ij.IJ;
import ij.gui.GUI;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Insets;
import java.awt.Window;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;

/** A dialog's help, written from the declarations, so that it needs no network. */
public final class HelpWindow {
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
      window = create(owner, owner.getTitle() + " Help", page(), 600);
    }
    window.setLocationRelativeTo(owner);
    WindowPlacement.beside(window, owner);
    window.setVisible(true);
  }

  /** Shows a page in a window that belongs to no dialog. */
  public static void showPage(String title, String html, int height) {
    EventQueue.invokeLater(
        () -> {
          JDialog window = create(null, title, html, height);
          window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
          GUI.centerOnImageJScreen(window);
          window.setVisible(true);
        });
  }

  private static JDialog create(@Nullable Window owner, String title, String html, int height) {
    JEditorPane text = new JEditorPane("text/html", html);
    text.setEditable(false);
    text.setMargin(new Insets(0, 12, 12, 12));
    text.setCaretPosition(0);
    JDialog help = new JDialog(owner, title);
    help.add(new JScrollPane(text));
    help.getRootPane()
        .registerKeyboardAction(
            event -> help.dispose(),
            KeyStroke.getKeyStroke("ESCAPE"),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    help.setSize(
        480,
        Math.min(height, GUI.getMaxWindowBounds(owner == null ? IJ.getInstance() : owner).height));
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
        entry(
            page,
            key.declaration().label(),
            key.name(),
            KeyLabels.inDialogWords(describe(key), command));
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
