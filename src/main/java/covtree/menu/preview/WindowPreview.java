package covtree.menu.preview;

import covtree.command.CovTreeCommand;
import covtree.command.ReconstructCommand;
import covtree.imagej.Calibrations;
import covtree.menu.windows.OutputPresenter;
import covtree.menu.windows.SessionCache;
import covtree.menu.windows.WindowPlacement;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.StackWindow;
import java.awt.Component;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Previews an image in a window of its own, which keeps its zoom while the grid stays the same. */
final class WindowPreview implements LivePreview.View {
  private final Window dialog;
  private final @Nullable ImageWindow activeBefore = WindowManager.getCurrentWindow();
  private @Nullable ImagePlus shown;

  WindowPreview(Window dialog) {
    this.dialog = dialog;
  }

  @Override
  public Consumer<Object> prepare(CovTreeCommand command) {
    return image -> show((ImagePlus) image);
  }

  private void show(ImagePlus image) {
    if (shown != null && shown.getWindow() != null && canShowIn(shown, image)) {
      boolean resized = !Arrays.equals(shown.getDimensions(), image.getDimensions());
      shown.setStack(image.getStack());
      if (resized) {
        makeRoom();
      }
      Calibrations.assign(shown, image.getCalibration());
      if (image.getBitDepth() != 24) {
        shown.setLut(image.getProcessor().getLut());
        shown.setDisplayRange(image.getDisplayRangeMin(), image.getDisplayRangeMax());
      }
      shown.setOverlay(image.getOverlay());
      shown.updateAndRepaintWindow();
      return;
    }
    remove();
    image.setTitle("CovTree preview");
    ImageWindow.setNextLocation(WindowPlacement.freeSide(dialog).getLocation());
    // Not show(), which in a macro's batch mode would hide the image and hand it to the macro.
    boolean typing = dialog.isFocused();
    Window window = image.getStackSize() > 1 ? new StackWindow(image) : new ImageWindow(image);
    if (typing) {
      window.addWindowFocusListener(new FocusReturner());
    }
    shown = image;
    OutputPresenter.moveScrollbars(image);
    makeRoom();
  }

  @Override
  public void makeRoom() {
    if (shown != null && shown.getWindow() != null) {
      WindowPlacement.fitBeside(shown.getWindow(), dialog);
    }
  }

  @Override
  public @Nullable CovTreeCommand rough(CovTreeCommand command) {
    if (command.key("method").get().equals("histogram")) {
      return null;
    }
    ReconstructCommand rough = (ReconstructCommand) SessionCache.attach(command.copy(key -> true));
    rough.makeRough();
    return rough;
  }

  private static boolean canShowIn(ImagePlus old, ImagePlus image) {
    if (old.getBitDepth() != image.getBitDepth()) {
      return false;
    }
    return (old.getStackSize() == 1 && image.getStackSize() == 1)
        || (!old.isComposite() && Arrays.equals(old.getDimensions(), image.getDimensions()));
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

  /** A new window takes the keyboard, and ImageJ would read the rest of a number as shortcuts. */
  private final class FocusReturner extends WindowAdapter {
    @Override
    public void windowGainedFocus(WindowEvent event) {
      event.getWindow().removeWindowFocusListener(this);
      dialog.toFront();
      Component field = dialog.getMostRecentFocusOwner();
      if (field != null) {
        field.requestFocus();
      }
    }
  }
}
