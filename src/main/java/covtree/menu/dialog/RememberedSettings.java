package covtree.menu.dialog;

import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.menu.windows.PointWindows;
import covtree.menu.windows.SourceSignature;
import ij.ImagePlus;
import ij.Prefs;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a dialog held when it was last accepted. A macro's options never read or change it. */
public final class RememberedSettings {
  private static final String SIGNATURE = "input.signature";

  private final DialogItem item;
  private final String prefix;

  public RememberedSettings(DialogItem item) {
    this.item = item;
    prefix = item.title().replace(' ', '.') + "." + item.job.word() + ".";
  }

  /** The values to open with. Those that suit one input only are left out for any other. */
  public Map<String, String> load(@Nullable ImagePlus image) {
    Map<String, String> values = new LinkedHashMap<>();
    boolean sameInput = !(item.newCommand() instanceof PointCommand);
    if (!sameInput && item.offers(item.newCommand().key("table"))) {
      String table = PointWindows.likeliest(image);
      if (!table.isEmpty() || image == null || !PointWindows.hasPoints(image)) {
        values.put("table", table);
        values.put("file", table.isEmpty() ? Prefs.get(prefix + "file", "") : "");
        String signature = signature(values);
        sameInput = !signature.isEmpty() && signature.equals(Prefs.get(prefix + SIGNATURE, ""));
      }
    }
    for (Key key : item.newCommand().keys()) {
      String value = Prefs.get(prefix + key.name(), null);
      if (value != null && isRemembered(key) && (sameInput || !key.belongsToInput())) {
        values.put(key.name(), value);
      }
    }
    return values;
  }

  /** A window may have closed since, and saving is asked for anew each time. */
  private static boolean isRemembered(Key key) {
    boolean namesWindow = key.hasStyle("image") || key.hasStyle("table");
    return !key.namesSource() && !namesWindow && !(key.isDelivery() && key.advanced());
  }

  public void save(Map<String, String> values) {
    values.forEach((name, text) -> Prefs.set(prefix + name, text));
    Prefs.set(prefix + SIGNATURE, signature(values));
  }

  private static String signature(Map<String, String> values) {
    return SourceSignature.of(values.getOrDefault("file", ""), values.getOrDefault("table", ""));
  }
}
