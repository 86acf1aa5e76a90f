package covtree.imagej.output;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.io.TiffEncoder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes ImageJ TIFFs to a stream, so that a failed write is an exception and not a dialog. */
public final class TiffWriter {
  private static final byte[] NOTHING = {};

  private TiffWriter() {}

  /** Writes the image with the given overlay in place of its own, and without its selection. */
  public static void write(ImagePlus image, @Nullable Overlay overlay, OutputStream stream)
      throws IOException {
    FileInfo file = image.getFileInfo();
    FileSaver saver = new FileSaver(image);
    file.description = saver.getDescriptionString();
    file.info = image.getInfoProperty();
    file.properties = image.getPropertiesAsArray();
    if (image.hasImageStack()) {
      ImageStack stack = image.getImageStack();
      file.sliceLabels = new String[stack.getSize()];
      for (int i = 0; i < stack.getSize(); i++) {
        file.sliceLabels[i] = stack.getSliceLabel(i + 1);
      }
      if (stack.isVirtual()) {
        file.virtualStack = (VirtualStack) stack;
      }
    }
    if (image.isComposite()) {
      saver.saveDisplayRangesAndLuts(image, file);
    }
    if (overlay != null && overlay.size() > 0) {
      file.overlay = encode(overlay, stream);
    }
    OutputStream buffered = new BufferedOutputStream(new ExactResolution(stream, file), 1 << 16);
    new TiffEncoder(file).write(buffered);
    buffered.flush();
  }

  private static byte[][] encode(Overlay overlay, OutputStream stream) throws IOException {
    Roi[] elements = overlay.toArray();
    // The format keeps the overlay's label settings in its first element.
    elements[0] = (Roi) elements[0].clone();
    elements[0].setPrototypeOverlay(overlay);
    byte[][] encoded = new byte[elements.length][];
    for (int i = 0; i < elements.length; i++) {
      stream.write(NOTHING); // lets a stream that was canceled stop a long overlay
      encoded[i] = RoiEncoder.saveAsByteArray(elements[i]);
    }
    return encoded;
  }
}
