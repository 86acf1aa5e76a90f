package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.menu.windows.PointWindows;
import ij.ImagePlus;
import ij.Prefs;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a dialog held when it was last accepted. A macro's options never read or change it. */
public final class RememberedSettings {
  private final String prefix;
  private final CovTreeCommand defaults;
  private final @Nullable ImagePlus image;

  public RememberedSettings(String title, CovTreeCommand defaults, @Nullable ImagePlus image) {
    this.prefix = title.replace(' ', '.') + ".";
    this.defaults = defaults;
    this.image = image;
  }

  public Map<String, String> load() {
    Map<String, String> values = new LinkedHashMap<>();
    boolean sameInput = true;
    if (defaults instanceof PointCommand) {
      String table = PointWindows.likeliest(image);
      boolean marks = table.isEmpty() && image != null && PointWindows.hasPoints(image);
      if (!marks) {
        values.put("table", table);
      }
      sameInput = !marks && table.equals(Prefs.get(prefix + "table", ""));
    }
    for (Key key : defaults.keys()) {
      boolean kept = isRemembered(key);
      if (kept && (sameInput || !key.belongsToInput())) {
        values.put(key.name(), Prefs.get(prefix + key.name(), key.dialogDefault()));
      }
    }
    return values;
  }

  /** Windows may have closed since, and saving is asked for anew each time. */
  private static boolean isRemembered(Key key) {
    boolean namesWindow = key.hasStyle("image") || (key.namesSource() && key.needsImageJ());
    return !namesWindow && !(key.isDelivery() && key.advanced());
  }

  public void save(Map<String, String> values) {
    values.forEach((name, text) -> Prefs.set(prefix + name, text));
  }
}
