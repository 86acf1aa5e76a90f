package covtree.imagej.output;

import ij.ImagePlus;
import ij.gui.Overlay;
import java.io.IOException;
import java.io.OutputStream;

/** Overlay elements, and the image they belong on: the input, or a new one made to carry them. */
public final class OverlayOutput implements Output {
  private final ImagePlus image;
  private final Overlay overlay;

  public OverlayOutput(ImagePlus image, Overlay overlay) {
    this.image = image;
    this.overlay = overlay;
  }

  public ImagePlus image() {
    return image;
  }

  @Override
  public void write(OutputStream stream) throws IOException {
    TiffWriter.write(image, overlay, stream);
  }

  @Override
  public Overlay toImageJ() {
    return overlay;
  }
}
