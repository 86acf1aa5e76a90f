package covtree.menu;

import covtree.command.CovTreeCommand;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.StackWindow;
import java.awt.Window;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Previews an image in a window of its own, which keeps its zoom while the grid stays the same. */
final class WindowView implements Preview.View {
  private final Window dialog;
  private final @Nullable ImageWindow activeBefore = WindowManager.getCurrentWindow();
  private @Nullable ImagePlus shown;

  WindowView(Window dialog) {
    this.dialog = dialog;
  }

  @Override
  public Consumer<Object> prepare(CovTreeCommand command) {
    return image -> show((ImagePlus) image);
  }

  private void show(ImagePlus image) {
    if (shown != null
        && shown.getWindow() != null
        && !shown.isComposite()
        && Arrays.equals(shown.getDimensions(), image.getDimensions())) {
      shown.setStack(image.getStack());
      shown.setCalibration(image.getCalibration());
      shown.setLut(image.getProcessor().getLut());
      shown.setDisplayRange(image.getDisplayRangeMin(), image.getDisplayRangeMax());
      shown.updateAndRepaintWindow();
      return;
    }
    remove();
    image.setTitle("CovTree preview");
    // Not show(), which in a macro's batch mode would hide the image and hand it to the macro.
    Window window = image.getStackSize() > 1 ? new StackWindow(image) : new ImageWindow(image);
    shown = image;
    Placement.beside(window, dialog);
    Placement.beside(dialog, window);
    dialog.toFront();
  }

  @Override
  public void remove() {
    if (shown == null) {
      return;
    }
    shown.changes = false;
    shown.close();
    shown = null;
    if (activeBefore != null && !activeBefore.isClosed()) {
      WindowManager.setCurrentWindow(activeBefore);
    }
  }
}
