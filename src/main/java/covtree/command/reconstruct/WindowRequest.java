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
import org.jspecify.annotations.Nullable;

/** What {@code window}, {@code windowpixel} and {@code exposure} ask for. */
public final class WindowRequest {
  private final String window;
  private final @Nullable Double windowPixel;
  private final @Nullable ImagePlus exposure;
  private final @Nullable ImagePlus like;
  private final @Nullable ImagePlus active;

  /**
   * @param like the image whose grid the density takes, if any
   * @param active ImageJ's active image, if any
   */
  public WindowRequest(
      String window,
      @Nullable Double windowPixel,
      @Nullable ImagePlus exposure,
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
    return new ObservedArea(
        outline,
        exposure == null ? null : reader.exposure(exposure),
        window.equalsIgnoreCase("auto"));
  }

  private @Nullable Coverage outline(
      CoverageReader reader, PointTable table, Workers workers, Consumer<String> notes) {
    ImagePlus selected = hasArea(like) ? like : hasArea(active) ? active : null;
    switch (window.toLowerCase(Locale.ROOT)) {
      case "":
        if (selected != null) {
          notes.accept(
              "The selection on "
                  + selected.getTitle()
                  + " was ignored. Set window=selection for the density inside it, or"
                  + " window=none.");
        }
        return null;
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
              + ", which is no file and no open image. It may also be none, selection or auto.");
    }
    return reader.windowFile(new File(window), workers);
  }
}
