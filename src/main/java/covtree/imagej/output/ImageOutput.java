package covtree.imagej.output;

import covtree.imagej.io.PngWriter;
import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;

/** A new image, saved as an ImageJ TIFF or as a PNG. */
public final class ImageOutput implements Output {
  private final ImagePlus image;

  private final boolean png;

  public ImageOutput(ImagePlus image) {
    this(image, false);
  }

  private ImageOutput(ImagePlus image, boolean png) {
    this.image = image;
    this.png = png;
  }

  /** An RGB image that is saved as a PNG, with its Info as the description. */
  public static ImageOutput png(ImagePlus image) {
    return new ImageOutput(image, true);
  }

  @Override
  public void write(OutputStream stream) throws IOException {
    if (png) {
      PngWriter.write(image, stream);
    } else {
      TiffWriter.write(image, image.getOverlay(), stream);
    }
  }

  @Override
  public ImagePlus toImageJ() {
    return image;
  }
}
