package covtree.imagej.io;

import covtree.task.InputException;
import covtree.task.Memory;
import java.io.File;

/** What a file's header promises, and the memory that ImageJ takes to decode it. */
final class ImageSize {
  private final long width;
  private final long height;
  private final long planes;
  private final double bytes;

  ImageSize(long width, long height, long planes, double bytes) {
    this.width = width;
    this.height = height;
    this.planes = planes;
    this.bytes = bytes;
  }

  long planes() {
    return planes;
  }

  void requireRoom(File file) throws ImageBytes.Damaged {
    String shape = width + " x " + height + (planes > 1 ? " x " + planes : "") + " pixels";
    if (width < 1 || height < 1) {
      throw new ImageBytes.Damaged("its header gives it " + shape);
    }
    String subject = file + " is too large: an image of " + shape;
    if ((double) width * height > Memory.LONGEST_ARRAY) {
      throw new InputException(subject + " is over ImageJ's 2 gigapixels a plane. Crop or bin it.");
    }
    Memory.require(bytes, subject, "Crop, bin or split it");
  }
}
