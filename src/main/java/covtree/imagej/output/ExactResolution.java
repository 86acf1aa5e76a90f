package covtree.imagej.output;

import ij.io.FileInfo;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Corrects the pixel size in a TIFF on its way out. ImageJ keeps six decimals of its inverse, so
 * that 3,000 nm would come back as 3,003. The header must arrive in the first write.
 */
final class ExactResolution extends FilterOutputStream {
  private static final int X_RESOLUTION = 282;
  private static final int Y_RESOLUTION = 283;
  private static final int ENTRY_BYTES = 12;

  private final FileInfo file;
  private boolean started;

  ExactResolution(OutputStream stream, FileInfo file) {
    super(stream);
    this.file = file;
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    if (started) {
      out.write(bytes, from, length);
      return;
    }
    started = true;
    ByteBuffer head = ByteBuffer.wrap(Arrays.copyOfRange(bytes, from, from + length));
    head.order(head.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = head.getInt(4);
    for (int i = 0; i < head.getShort(directory); i++) {
      int entry = directory + 2 + i * ENTRY_BYTES;
      int tag = head.getShort(entry);
      if (tag == X_RESOLUTION || tag == Y_RESOLUTION) {
        double size = tag == X_RESOLUTION ? file.pixelWidth : file.pixelHeight;
        putInverse(head, head.getInt(entry + 8), size);
      }
    }
    out.write(head.array());
  }

  /** Writes ever closer convergents of a continued fraction, for as long as they fit. */
  private static void putInverse(ByteBuffer head, int at, double size) {
    double[] older = {1, 0};
    double[] newer = {0, 1};
    for (double rest = size; rest > 0 && at + 8 <= head.limit(); rest = 1 / (rest % 1)) {
      double whole = Math.floor(rest);
      double[] next = {whole * newer[0] + older[0], whole * newer[1] + older[1]};
      if (!(Math.max(next[0], next[1]) <= Integer.MAX_VALUE)) {
        return;
      }
      if (next[1] > 0) {
        head.putInt(at, (int) next[0]).putInt(at + 4, (int) next[1]);
      }
      older = newer;
      newer = next;
    }
  }
}
