package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.OutputKind;

/** A command's help, written from its declarations, so that it needs no network. */
final class HelpPage {
  private HelpPage() {}

  static String of(Job job) {
    CovTreeCommand command = job.newCommand();
    StringBuilder page = new StringBuilder("<html><body style='width:460px'>");
    page.append("<h1>").append(job.menuLabel().replace("...", "")).append("</h1>");
    page.append("<p>").append(escape(job.summary())).append(" Esc stops a run.</p>");
    page.append("<h2>Outputs</h2><dl>");
    for (OutputKind kind : command.outputKinds()) {
      entry(page, kind.name(), "", kind.description());
    }
    page.append("</dl><h2>Settings, and their keys in a macro</h2><dl>");
    for (Key key : command.keys()) {
      String fallback = key.get().isEmpty() ? key.unsetMeaning() : key.get() + " " + key.unit();
      String text =
          key.declaration().description()
              + (fallback.isEmpty() ? "" : " Default: " + fallback.trim() + ".")
              + (key.conditions().isEmpty()
                  ? ""
                  : " Only with " + String.join(" and ", key.conditions()) + ".");
      entry(page, key.declaration().label(), key.name(), text);
    }
    return page.append("</dl></body></html>").toString();
  }

  private static void entry(StringBuilder page, String term, String key, String text) {
    page.append(
        String.format(
            "<dt><b>%s</b> &nbsp; <code>%s</code></dt><dd>%s</dd>",
            escape(term), key, escape(text)));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
