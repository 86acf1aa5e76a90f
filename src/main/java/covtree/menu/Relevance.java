package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.PointCommand;
import ij.ImagePlus;
import java.util.Map;

/** Which rows of a dialog have an effect: a key's own conditions, and what the input adds. */
final class Relevance {
  private Relevance() {}

  /** The draft holds the input image and those of the rows' values that it accepted. */
  static boolean hasEffect(Key key, CovTreeCommand draft, Map<String, String> rows) {
    ImagePlus image = draft instanceof PointCommand ? null : draft.image();
    switch (key.name()) {
      case "volume":
        return image == null || image.getNSlices() > 1;
      case "channel":
        return image == null || image.getNChannels() > 1 || image.getBitDepth() == 24;
      case "bounds":
      case "pixelsize":
        return draft.key("like").get().isEmpty();
      case "timebins":
        return !draft.key("time").get().isEmpty();
      case "canvas":
      case "drawn":
        return rows.getOrDefault("outputs", "overlay").contains("overlay");
      case "overwrite":
        return draft.outputFolder() != null;
      default:
        return key.applies();
    }
  }
}
