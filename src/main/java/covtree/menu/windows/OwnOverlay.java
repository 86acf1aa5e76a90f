package covtree.menu.windows;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts CovTree's elements on an image beside the user's. A command's elements replace those of its
 * own last run, which the image remembers while it is open.
 */
public final class OwnOverlay {
  private OwnOverlay() {}

  static void put(ImagePlus image, String maker, Overlay elements) {
    image.setOverlay(combine(image, image.getOverlay(), maker, elements));
    image.setProperty(property(maker), elements);
  }

  private static String property(String maker) {
    return "CovTree overlay of " + maker;
  }

  private static Overlay combine(
      ImagePlus image, @Nullable Overlay present, String maker, Overlay elements) {
    Object earlier = image.getProperty(property(maker));
    Overlay combined =
        without(
            present == null ? elements.create() : present,
            earlier instanceof Overlay ? (Overlay) earlier : new Overlay());
    elements.forEach(combined::add);
    return combined;
  }

  // By identity: Roi.equals compares shapes, and the user may have drawn the same one.
  private static Overlay without(Overlay source, Overlay unwanted) {
    Set<Roi> skipped = Collections.newSetFromMap(new IdentityHashMap<>());
    unwanted.forEach(skipped::add);
    Overlay rest = source.create();
    for (Roi element : source.toArray()) {
      if (!skipped.contains(element)) {
        rest.add(element);
      }
    }
    return rest;
  }

  /** Elements that are shown for a while and then leave no trace. */
  public static final class Temporary {
    private final ImagePlus image;
    private final String maker;
    private @Nullable Overlay original;
    private boolean wasHidden;
    private @Nullable Overlay shown;

    public Temporary(ImagePlus image, String maker) {
      this.image = image;
      this.maker = maker;
    }

    public void show(Overlay elements) {
      remove();
      original = image.getOverlay();
      wasHidden = image.getHideOverlay();
      shown = combine(image, original, maker, elements);
      image.setOverlay(without(shown, new Overlay()));
    }

    /** Restores the overlay, but for what has been added to it or deleted from it meanwhile. */
    public void remove() {
      if (shown == null) {
        return;
      }
      Overlay present = image.getOverlay() == null ? new Overlay() : image.getOverlay();
      Overlay restored = original == null ? new Overlay() : original;
      Overlay kept = without(restored, without(shown, present));
      restored.clear();
      kept.forEach(restored::add);
      without(present, shown).forEach(restored::add);
      image.setOverlay(restored.size() == 0 ? null : restored);
      image.setHideOverlay(wasHidden);
      shown = null;
    }
  }
}
