package covtree.imagej.io;

import ij.ImageStack;
import java.util.Arrays;

/** Collects the samples of one picture in ImageJ's pixel arrays: one for each channel, or RGB. */
final class PlaneBuffer {
  static final String ROUNDING_NOTE =
      "Rounded the values to ImageJ's 32-bit floats, which keep 7 digits.";

  private final SampleFormat format;
  private final Object[] planes;
  private boolean rounded;

  /**
   * @param packRgb whether three channels of 8 bits become one RGB plane
   */
  PlaneBuffer(int width, int height, SampleFormat format, int channels, boolean packRgb) {
    this.format = format;
    int size = width * height;
    if (packRgb && channels == 3) {
      int[] rgb = new int[size];
      Arrays.fill(rgb, 0xff000000);
      planes = new Object[] {rgb};
    } else {
      int bytes = format.bytesInImageJ();
      planes = new Object[channels];
      Arrays.setAll(
          planes,
          channel -> bytes == 1 ? new byte[size] : bytes == 2 ? new short[size] : new float[size]);
    }
  }

  /** Stores {@code row[first]}, {@code row[first + step]} and so on, from pixel {@code at} on. */
  void put(int channel, int at, long[] row, int first, int step, int count) {
    Object plane = planes[planes.length == 1 ? 0 : channel];
    if (plane instanceof byte[]) {
      byte[] pixels = (byte[]) plane;
      int gain = format.bits == 1 ? 255 : 1; // ImageJ's binary images are 0 and 255
      for (int i = 0; i < count; i++) {
        pixels[at + i] = (byte) (gain * row[first + i * step]);
      }
    } else if (plane instanceof short[]) {
      short[] pixels = (short[]) plane;
      // ImageJ keeps signed values shifted, and its calibration function shifts them back.
      int shift = format.kind == SampleFormat.Kind.SIGNED ? 32768 : 0;
      for (int i = 0; i < count; i++) {
        pixels[at + i] = (short) (row[first + i * step] + shift);
      }
    } else if (plane instanceof int[]) {
      int[] pixels = (int[]) plane;
      for (int i = 0; i < count; i++) {
        pixels[at + i] |= (int) row[first + i * step] << (16 - 8 * channel);
      }
    } else {
      float[] pixels = (float[]) plane;
      for (int i = 0; i < count; i++) {
        double value = format.value(row[first + i * step]);
        pixels[at + i] = (float) value;
        rounded |= Math.abs(value - pixels[at + i]) > 0;
      }
    }
  }

  /** Whether any value had more digits than a float keeps. */
  boolean isRounded() {
    return rounded;
  }

  void addTo(ImageStack stack) {
    for (Object plane : planes) {
      stack.addSlice(null, plane);
    }
  }
}
