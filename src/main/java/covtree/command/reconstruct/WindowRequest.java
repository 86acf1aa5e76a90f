package covtree.command.reconstruct;

import covtree.imagej.window.Coverage;
import covtree.imagej.window.CoverageReader;
import covtree.imagej.window.OutlineFinder;
import covtree.table.PointTable;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What {@code window}, {@code windowpixel} and {@code exposure} ask for. */
public final class WindowRequest {
  private final String window;
  private final @Nullable Double windowPixel;
  private final Supplier<@Nullable ImagePlus> exposure;
  private final @Nullable ImagePlus like;
  private final @Nullable ImagePlus active;

  /**
   * @param like the image whose grid the density takes, if any
   * @param active ImageJ's active image, if any
   */
  public WindowRequest(
      String window,
      @Nullable Double windowPixel,
      Supplier<@Nullable ImagePlus> exposure,
      @Nullable ImagePlus like,
      @Nullable ImagePlus active) {
    this.window = window;
    this.windowPixel = windowPixel;
    this.exposure = exposure;
    this.like = like;
    this.active = active;
  }

  /** Reads the window and the exposure, and places them among the points. */
  public ObservedArea resolve(PointTable table, Workers workers, Consumer<String> notes) {
    CoverageReader reader = new CoverageReader(table, like, windowPixel, notes);
    Coverage outline = outline(reader, table, workers, notes);
    if (outline != null && outline.isEmpty()) {
      throw new InputException("The window " + window + " encloses no area. Choose another.");
    }
    ImagePlus sensitivity = exposure.get();
    return new ObservedArea(
        outline,
        sensitivity == null ? null : reader.exposure(sensitivity),
        window.equalsIgnoreCase("auto"));
  }

  private @Nullable Coverage outline(
      CoverageReader reader, PointTable table, Workers workers, Consumer<String> notes) {
    ImagePlus selected = selectedImage();
    switch (window.toLowerCase(Locale.ROOT)) {
      case "":
      case "none":
        return null;
      case "auto":
        notes.accept("Found the window from the points. Check its outline, in the overlay.");
        return OutlineFinder.find(table.points(), workers);
      case "selection":
        if (selected == null) {
          throw new InputException(
              "window=selection needs an area selection, on the like image or the active one."
                  + " Draw one, or name a file of ROIs.");
        }
        notes.accept("The window is the selection on " + selected.getTitle() + ".");
        return reader.selection(selected);
      default:
        return named(reader, workers);
    }
  }

  /** A run that says nothing of a window is told of a selection that it might have meant. */
  public void noteIgnoredSelection(Consumer<String> notes) {
    ImagePlus selected = selectedImage();
    if (window.isEmpty() && selected != null) {
      notes.accept(
          "The selection on "
              + selected.getTitle()
              + " was ignored. For the density inside it, set window=selection.");
    }
  }

  private @Nullable ImagePlus selectedImage() {
    return hasArea(like) ? like : hasArea(active) ? active : null;
  }

  private static boolean hasArea(@Nullable ImagePlus image) {
    return image != null && image.getRoi() != null && image.getRoi().isArea();
  }

  private Coverage named(CoverageReader reader, Workers workers) {
    ImagePlus mask = WindowManager.getImage(window);
    if (mask != null) {
      return reader.mask(mask);
    }
    if (!new File(window).isFile()) {
      throw new InputException(
          "window is "
              + window
              + ", which is neither a file nor an open image. It may also be none, selection or"
              + " auto.");
    }
    return reader.windowFile(new File(window), workers);
  }
}
