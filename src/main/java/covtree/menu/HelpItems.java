package covtree.menu;

import covtree.command.Job;
import covtree.menu.dialog.HelpWindow;
import covtree.menu.macro.CommandCaller;
import ij.IJ;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Scanner;

/** The menu's Help and About. Their text is in the jar, so they need no network. */
final class HelpItems {
  private HelpItems() {}

  static void help() {
    show("CovTree Help", page("help.html"), 600);
  }

  static void about() {
    show("About CovTree", page("about.html").replace("VERSION", Job.version()), 330);
  }

  private static void show(String title, String html, int height) {
    if (CommandCaller.hasWindows()) {
      HelpWindow.showPage(title, html, height);
    } else {
      IJ.log(html.replaceAll("<[^>]*>", "").replace("&gt;", ">").trim());
    }
  }

  private static String page(String name) {
    try (InputStream stream = HelpItems.class.getResourceAsStream(name);
        Scanner scanner = new Scanner(stream, "UTF-8")) {
      return scanner.useDelimiter("\\A").next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
