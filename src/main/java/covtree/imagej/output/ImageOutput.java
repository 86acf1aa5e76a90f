package covtree.imagej.output;

import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;

/** A new image, saved as an ImageJ TIFF. */
public final class ImageOutput implements Output {
  private final ImagePlus image;

  public ImageOutput(ImagePlus image) {
    this.image = image;
  }

  @Override
  public void write(OutputStream stream) throws IOException {
    TiffWriter.write(image, image.getOverlay(), stream);
  }

  @Override
  public ImagePlus toImageJ() {
    return image;
  }
}
