package covtree.menu;

import ij.IJ;
import ij.Menus;
import ij.Prefs;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.Hashtable;
import java.util.regex.Pattern;

/**
 * Stands in for {@code fiji --headless -macro}, which is not on Maven Central. Like Fiji it fills
 * the table of commands without building menus, the step at which plain ImageJ needs a display.
 */
final class HeadlessFiji {
  private HeadlessFiji() {}

  /** Takes a macro's path and its argument. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Prefs.load(new HeadlessFiji(), null);
    Hashtable<String, String> commands = new Hashtable<>();
    commands.put("Clear Results", "ij.plugin.filter.Analyzer(\"clear\")");
    set("pluginsTable", commands);
    set("pluginsPath", System.getProperty("plugins.dir") + "/plugins/");
    try (InputStream menu = IJ.getClassLoader().getResourceAsStream("plugins.config")) {
      Pattern.compile("\"(.+)\", (.+)")
          .matcher(new String(menu.readAllBytes(), StandardCharsets.UTF_8))
          .results()
          .forEach(item -> commands.put(item.group(1), item.group(2)));
    }
    IJ.runMacroFile(arguments[0], arguments[1]);
  }

  private static void set(String name, Object value) throws ReflectiveOperationException {
    Field field = Menus.class.getDeclaredField(name);
    field.setAccessible(true);
    field.set(null, value);
  }
}
