package covtree.geometry;

import org.jspecify.annotations.Nullable;

/**
 * A read-only view of the selected part of an image or volume, with any number of channels.
 *
 * <p>It is read a row at a time, from any thread. Rows run through the whole volume: row {@code z *
 * height + y}, counted from the selection's corner. A pixel with no value, because it is not
 * selected or not finite, reads as NaN.
 */
public final class Raster {
  private final Object[][] planes;
  private final int stride;
  private final Selection selection;
  private final float @Nullable [] table;

  /**
   * Wraps pixel arrays without copying them.
   *
   * @param planes for each slice, an unsigned byte[] or short[] or a float[] per channel, or one
   *     int[] of packed RGB
   * @param stride the pixels in one row of a plane
   * @param table the value of each byte or short, if it is not the number itself
   */
  public Raster(Object[][] planes, int stride, Selection selection, float @Nullable [] table) {
    this.planes = planes;
    this.stride = stride;
    this.selection = selection;
    this.table = table;
  }

  /** The same pixels, as the numbers that are stored. */
  public Raster uncalibrated() {
    return new Raster(planes, stride, selection, null);
  }

  /** One slice of the volume. */
  public Raster slice(int z) {
    return new Raster(new Object[][] {planes[z]}, stride, selection, table);
  }

  public Selection selection() {
    return selection;
  }

  public int width() {
    return selection.width();
  }

  public int height() {
    return selection.height();
  }

  public int depth() {
    return planes.length;
  }

  public int rows() {
    return height() * depth();
  }

  /** The rows in one piece of parallel work: about 65,000 pixels, which is chosen and not tuned. */
  public int rowsPerPiece() {
    return Math.max(1, (1 << 16) / width());
  }

  /** Whether the three channels are the red, green and blue of 8-bit sRGB. */
  public boolean isRgb() {
    return planes[0][0] instanceof int[];
  }

  public int channels() {
    return isRgb() ? 3 : planes[0].length;
  }

  /** Whether some pixels may have no value. */
  public boolean mayHaveGaps() {
    return selection.mask() != null || table != null || planes[0][0] instanceof float[];
  }

  /** Reads one channel of a row. */
  public void read(int row, int channel, float[] values) {
    Object pixels = planes[row / height()][isRgb() ? 0 : channel];
    int start = start(row);
    if (pixels instanceof int[]) {
      unpack((int[]) pixels, start, 16 - 8 * channel, values);
    } else if (pixels instanceof float[]) {
      copyFinite((float[]) pixels, start, values);
    } else {
      if (pixels instanceof byte[]) {
        widen((byte[]) pixels, start, values);
      } else {
        widen((short[]) pixels, start, values);
      }
      for (int x = 0; table != null && x < width(); x++) {
        float value = table[(int) values[x]];
        values[x] = Float.isFinite(value) ? value : Float.NaN;
      }
    }
    selection.blank(row % height(), values);
  }

  /** Reads the sum of a row's channels, which is R + G + B for color. */
  public void readSum(int row, float[] sums, float[] scratch) {
    int width = width();
    if (isRgb()) {
      int[] pixels = (int[]) planes[row / height()][0];
      int start = start(row);
      for (int x = 0; x < width; x++) {
        int rgb = pixels[start + x];
        sums[x] = (float) ((rgb >> 16 & 255) + (rgb >> 8 & 255) + (rgb & 255));
      }
      selection.blank(row % height(), sums);
      return;
    }
    read(row, 0, sums);
    for (int channel = 1; channel < channels(); channel++) {
      read(row, channel, scratch);
      for (int x = 0; x < width; x++) {
        sums[x] += scratch[x];
      }
    }
  }

  /** Reads a row of an RGB raster as it is packed, whether selected or not. */
  public void readRgb(int row, int[] packed) {
    System.arraycopy(planes[row / height()][0], start(row), packed, 0, width());
  }

  private int start(int row) {
    return (selection.top() + row % height()) * stride + selection.left();
  }

  private void unpack(int[] pixels, int start, int shift, float[] values) {
    for (int x = 0, width = width(); x < width; x++) {
      values[x] = (float) (pixels[start + x] >> shift & 255);
    }
  }

  private void copyFinite(float[] pixels, int start, float[] values) {
    for (int x = 0, width = width(); x < width; x++) {
      float value = pixels[start + x];
      values[x] = Float.isFinite(value) ? value : Float.NaN;
    }
  }

  private void widen(byte[] pixels, int start, float[] values) {
    for (int x = 0, width = width(); x < width; x++) {
      values[x] = (float) (pixels[start + x] & 0xff);
    }
  }

  private void widen(short[] pixels, int start, float[] values) {
    for (int x = 0, width = width(); x < width; x++) {
      values[x] = (float) (pixels[start + x] & 0xffff);
    }
  }
}
