package covtree.menu.preview;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.menu.windows.OwnOverlay;
import ij.ImageListener;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.EventQueue;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Previews regions on the input. Of a stack it cuts only the slice in view, and follows it and the
 * selection.
 */
final class OverlayPreview implements LivePreview.View, ImageListener, RoiListener {
  private final ImagePlus image;
  private final Runnable refresh;
  private final OwnOverlay.Temporary overlay;
  private boolean listening;
  private boolean bySlice;
  private int plane;
  private List<Object> selection = Collections.emptyList();

  OverlayPreview(ImagePlus image, Runnable refresh) {
    this.image = image;
    this.refresh = refresh;
    overlay = new OwnOverlay.Temporary(image, Job.SEGMENT.word());
  }

  @Override
  public Consumer<Object> prepare(CovTreeCommand command) {
    listen(true);
    selection = outline();
    bySlice =
        image.getStackSize() > image.getNChannels() && command.key("volume").get().equals("false");
    if (!bySlice) {
      return elements -> overlay.show((Overlay) elements);
    }
    plane = planeInView();
    ImageStack channels = new ImageStack(image.getWidth(), image.getHeight());
    for (int channel = 0; channel < image.getNChannels(); channel++) {
      channels.addSlice(image.getStack().getProcessor(plane + channel));
    }
    ImagePlus slice = image.createImagePlus();
    slice.setStack(channels, channels.size(), 1, 1);
    if (image.getRoi() != null) {
      slice.setRoi((Roi) image.getRoi().clone());
    }
    command.setImage(slice);
    return elements -> {
      for (Roi element : (Overlay) elements) {
        element.setPosition(0);
      }
      overlay.show((Overlay) elements);
    };
  }

  private int planeInView() {
    return image.getStackIndex(1, image.getZ(), image.getT());
  }

  private void listen(boolean wanted) {
    if (wanted && !listening) {
      ImagePlus.addImageListener(this);
      Roi.addRoiListener(this);
    } else if (!wanted) {
      ImagePlus.removeImageListener(this);
      Roi.removeRoiListener(this);
    }
    listening = wanted;
  }

  @Override
  public void remove() {
    listen(false);
    overlay.remove();
  }

  @Override
  public void imageUpdated(ImagePlus updated) {
    refreshLater(updated, () -> bySlice && planeInView() != plane);
  }

  @Override
  public void roiModified(@Nullable ImagePlus owner, int change) {
    refreshLater(owner, () -> !outline().equals(selection));
  }

  private List<Object> outline() {
    Roi roi = image.getRoi();
    return roi == null || !roi.isArea()
        ? Collections.emptyList()
        : Arrays.asList(roi.getBounds(), roi.getLength());
  }

  private void refreshLater(@Nullable ImagePlus changed, BooleanSupplier needed) {
    EventQueue.invokeLater(
        () -> {
          if (listening
              && image.equals(changed)
              && image.getProcessor() != null
              && needed.getAsBoolean()) {
            refresh.run();
          }
        });
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageClosed(ImagePlus closed) {}
}
