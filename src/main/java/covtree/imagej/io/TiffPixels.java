package covtree.imagej.io;

import covtree.imagej.io.SampleFormat.Kind;
import ij.process.ColorSpaceConverter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Turns the chunks of a TIFF page into ImageJ's planes, whatever the layout of its samples. */
final class TiffPixels {
  /** Uncompressed rows are read about this many bytes at a time. */
  private static final int BATCH_BYTES = 1 << 20;

  private final TiffPage page;
  private final SampleFormat format;
  private final int channels;
  private final boolean cmykToRgb;
  private final PlaneBuffer planes;
  private final long[] row;
  private boolean transparent;

  private TiffPixels(TiffPage page, boolean packRgb) throws IOException {
    this.page = page;
    format = page.format();
    channels = channels(page);
    cmykToRgb = isInterleavedCmyk(page);
    planes = new PlaneBuffer(page.width, page.height, format, channels, packRgb);
    ImageSize.requirePart(
        8.0 * page.chunkWidth * page.samplesInChunk(), page.directory.bytes.named);
    row = new long[page.chunkWidth * page.samplesInChunk()];
  }

  /** How many of a page's samples are kept. */
  static int channels(TiffPage page) throws IOException {
    return isInterleavedCmyk(page) ? 3 : page.samples - (page.hasAlpha() ? 1 : 0);
  }

  private static boolean isInterleavedCmyk(TiffPage page) {
    return page.photometric == TiffPage.CMYK
        && page.samplesInChunk() == 4
        && page.format().is(Kind.UNSIGNED, 8);
  }

  /**
   * Reads a page that has passed its check.
   *
   * @param shift added to the place of the pixels, for planes that have no directory of their own
   */
  static TiffPixels read(TiffPage page, long shift, boolean packRgb, TiffChunks chunks)
      throws IOException {
    TiffPixels pixels = new TiffPixels(page, packRgb);
    if (page.isOneRun()) {
      pixels.readRun(page.offsets()[0] + shift, chunks);
    } else {
      pixels.readChunks(chunks);
    }
    return pixels;
  }

  PlaneBuffer planes() {
    return planes;
  }

  /** Whether an alpha sample was left out that is not opaque everywhere. */
  boolean isTransparent() {
    return transparent;
  }

  private void readRun(long start, TiffChunks chunks) throws IOException {
    int batch = (int) Math.max(1, BATCH_BYTES / page.rowBytes());
    for (int sample = 0; sample < (page.planar ? page.samples : 1); sample++) {
      for (int top = 0; top < page.height; top += batch) {
        long offset = start + ((long) sample * page.height + top) * page.rowBytes();
        int rows = Math.min(batch, page.height - top);
        store(chunks.unpack(page, offset, -1, rows), rows, sample, 0, top);
      }
    }
  }

  private void readChunks(TiffChunks chunks) throws IOException {
    long[] offsets = page.offsets();
    long[] lengths = page.lengths();
    int across = page.chunksAcross();
    int down = page.chunksDown();
    if (offsets.length != (long) across * down * (page.planar ? page.samples : 1)) {
      throw new ImageBytes.Damaged("a page's size does not match its number of strips");
    }
    for (int i = 0; i < offsets.length; i++) {
      int rows = page.rowsIn(i);
      byte[] chunk = chunks.unpack(page, offsets[i], i < lengths.length ? lengths[i] : -1, rows);
      int left = i % across * page.chunkWidth;
      store(chunk, rows, i / (across * down), left, i / across % down * page.chunkHeight);
    }
  }

  private void store(byte[] chunk, int rows, int firstSample, int left, int top) {
    // The library had to undo the predictor of YCbCr before it could convert the colors.
    int predictor = page.isYCbCr() ? 1 : page.predictor;
    ByteBuffer bytes = ByteBuffer.wrap(chunk);
    bytes.order(predictor == 3 ? ByteOrder.BIG_ENDIAN : page.directory.byteOrder());
    int step = page.samplesInChunk();
    int count = Math.min(page.chunkWidth, page.width - left);
    for (int y = 0; y < Math.min(rows, page.height - top); y++) {
      int start = (int) (y * page.rowBytes());
      if (predictor == 3) {
        undoFloatPredictor(chunk, start);
      }
      format.unpack(bytes, start, row);
      if (predictor == 2) {
        undoDifferencing();
      }
      if (cmykToRgb) {
        convertCmyk();
      } else if (page.isLab()) {
        convertLab();
      }
      for (int i = 0; i < step; i++) {
        if (firstSample + i < channels) {
          planes.put(firstSample + i, (top + y) * page.width + left, row, i, step, count);
        } else if (!cmykToRgb) {
          checkOpacity(i, step, count);
        }
      }
    }
  }

  private void checkOpacity(int first, int step, int count) {
    for (int i = 0; i < count && !transparent; i++) {
      long alpha = row[first + i * step];
      transparent = format.kind == Kind.FLOAT ? format.value(alpha) != 1 : alpha != format.mask();
    }
  }

  /** Predictor 2 stores each sample's difference from the same sample of the pixel before. */
  private void undoDifferencing() {
    int step = page.samplesInChunk();
    long mask = format.mask();
    for (int i = step; i < row.length; i++) {
      row[i] = (row[i] + row[i - step]) & mask;
    }
  }

  /**
   * Predictor 3 stores the highest byte of every sample in the row, then the next, and so on, and
   * takes differences of those bytes. The result is left in place, highest byte first.
   */
  private void undoFloatPredictor(byte[] chunk, int start) {
    int step = page.samplesInChunk();
    int size = format.bits / 8;
    byte[] sums = new byte[row.length * size];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (byte) (chunk[start + i] + (i < step ? 0 : sums[i - step]));
    }
    for (int i = 0; i < sums.length; i++) {
      chunk[start + i] = sums[i % size * row.length + i / size];
    }
  }

  /** To sRGB, with the white of D65. CIE's a and b are signed bytes, and ICC's have 128 added. */
  private void convertLab() {
    ColorSpaceConverter converter = new ColorSpaceConverter();
    int flip = page.photometric == TiffPage.ICC_LAB ? 0x80 : 0;
    for (int pixel = 0; pixel < row.length; pixel += 3) {
      int[] rgb =
          converter.LABtoRGB(
              row[pixel] / 2.55, (byte) (row[pixel + 1] ^ flip), (byte) (row[pixel + 2] ^ flip));
      for (int i = 0; i < 3; i++) {
        row[pixel + i] = Math.max(0, Math.min(255, rgb[i]));
      }
    }
  }

  /** Black covers each ink, in the arithmetic of ImageJ's own reader. */
  private void convertCmyk() {
    for (int pixel = 0; pixel < row.length; pixel += 4) {
      long black = row[pixel + 3];
      for (int ink = pixel; ink < pixel + 3; ink++) {
        row[ink] = 255 - ((row[ink] * (256 - black)) >> 8) - black;
      }
    }
  }
}
