package covtree.imagej;

import covtree.task.InputException;
import ij.ImagePlus;
import ij.io.Opener;
import java.io.File;

/** Opens image files without a display or a dialog. */
public final class ImageFiles {
  private ImageFiles() {}

  /** Opens the image, or throws an {@link InputException} that names the file and its fault. */
  public static ImagePlus open(File file) {
    if (!file.isFile()) {
      throw new InputException("There is no file " + file + ".");
    }
    ImagePlus image = new Opener().openImage(file.getAbsolutePath());
    if (image == null) {
      throw new InputException(file + " is not an image that ImageJ can open.");
    }
    return image;
  }
}
