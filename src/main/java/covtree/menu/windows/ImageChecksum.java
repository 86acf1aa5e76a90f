package covtree.menu.windows;

import covtree.task.Checksum;
import ij.ImagePlus;
import ij.process.ImageProcessor;

/** Tells whether an open image has changed, or has given way to another of the same title. */
final class ImageChecksum {
  private ImageChecksum() {}

  /**
   * Of the pixels, and of Show Info, which may place them on the sky. Empty for a virtual stack.
   */
  static String of(ImagePlus image) {
    if (image.getStack().isVirtual()) {
      return "";
    }
    Checksum sum = new Checksum();
    sum.add(String.valueOf(image.getInfoProperty()));
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      ImageProcessor pixels = image.getStack().getProcessor(plane);
      // A kept mask or exposure reads these very pixels, so an equal copy of them will not do.
      sum.add(System.identityHashCode(pixels.getPixels()));
      for (int at = 0; at < pixels.getPixelCount(); at++) {
        sum.add(pixels.get(at));
      }
    }
    return " " + sum.value();
  }
}
