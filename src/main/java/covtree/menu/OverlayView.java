package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import ij.ImageListener;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.util.function.Consumer;

/** Previews regions on the input. Of a stack it cuts only the slice in view, and follows it. */
final class OverlayView implements Preview.View, ImageListener {
  private final ImagePlus image;
  private final Runnable refresh;
  private final OwnOverlay.Temporary overlay;
  private boolean following;
  private int plane;

  OverlayView(ImagePlus image, Runnable refresh) {
    this.image = image;
    this.refresh = refresh;
    overlay = new OwnOverlay.Temporary(image, Job.SEGMENT.word());
  }

  @Override
  public Consumer<Object> prepare(CovTreeCommand command) {
    follow(
        image.getStackSize() > image.getNChannels() && command.key("volume").get().equals("false"));
    if (!following) {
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

  private void follow(boolean wanted) {
    ImagePlus.removeImageListener(this);
    following = wanted;
    if (wanted) {
      ImagePlus.addImageListener(this);
    }
  }

  @Override
  public void remove() {
    follow(false);
    overlay.remove();
  }

  @Override
  public void imageUpdated(ImagePlus updated) {
    EventQueue.invokeLater(
        () -> {
          if (following && updated.getID() == image.getID() && planeInView() != plane) {
            refresh.run();
          }
        });
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageClosed(ImagePlus closed) {}
}
