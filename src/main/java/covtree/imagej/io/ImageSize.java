package covtree.imagej.io;

import covtree.task.InputException;
import covtree.task.Memory;
import java.io.File;

/** The size that a file's header states, and the memory that decoding it takes. */
final class ImageSize {
  private static final String REMEDY = "Crop, bin or split it";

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
    String shape = width + " x " + height + (planes != 1 ? " x " + planes : "") + " pixels";
    if (width < 1 || height < 1 || planes < 1) {
      throw new ImageBytes.Damaged("its header gives it " + shape);
    }
    String subject = file + " is too large: an image of " + shape;
    if ((double) width * height > Memory.LONGEST_ARRAY) {
      throw new InputException(subject + " is over ImageJ's 2 gigapixels a plane. Crop or bin it.");
    }
    // A plane costs about 64 bytes besides its pixels, which matters if it has few.
    Memory.require(bytes + 64.0 * planes, subject, REMEDY);
  }

  /** Throws unless an array fits whose size in bytes a file states. */
  static void requirePart(double length, File file) {
    if (length > Memory.LONGEST_ARRAY) {
      throw new InputException(
          file + " is too large: one part of it is over 2 GB. " + REMEDY + ".");
    }
    if (length > 1 << 20) {
      Memory.require(length, file + " is too large: one part of it", REMEDY);
    }
  }

  static byte[] allocate(double length, File file) {
    requirePart(length, file);
    return new byte[(int) length];
  }
}
