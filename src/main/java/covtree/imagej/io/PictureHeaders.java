package covtree.imagej.io;

import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;

/** Finds the size of a JPEG, GIF, BMP, PGM or AVI, and checks that the file is whole. */
final class PictureHeaders {
  private PictureHeaders() {}

  static ImageSize jpeg(ImageBytes bytes, Consumer<String> notes) throws IOException {
    ImageSize size = size(0, 0, 0);
    for (long position = 2; ; position++) {
      int marker = bytes.at(position) == 0xff ? bytes.at(position + 1) : 0;
      if (marker == 0xd9) {
        return size;
      }
      boolean frame = marker >= 0xc0 && marker <= 0xc2;
      if (frame && (bytes.at(position + 4) != 8 || bytes.at(position + 9) > 3)) {
        throw new ImageBytes.Unsupported("it is a CMYK or 12-bit JPEG. Save it as RGB or gray.");
      }
      if (frame) {
        size = size(bytes.number(position + 7, 2, false), bytes.number(position + 5, 2, false), 10);
      }
      if (marker == 0xe1 && bytes.has(position + 4, "Exif\0\0")) {
        TiffDirectory.noteExifOrientation(bytes, position + 10, notes);
      }
      boolean hasLength = marker >= 0xc0 && marker != 0xff && (marker < 0xd0 || marker > 0xd8);
      position += hasLength ? 1 + bytes.number(position + 2, 2, false) : 0;
    }
  }

  static ImageSize gif(ImageBytes bytes) throws IOException {
    long position = 13L + paletteBytes(bytes.at(10));
    int frames = 0;
    for (int block = bytes.at(position); block != ';'; block = bytes.at(++position)) {
      frames += block == ',' ? 1 : 0;
      position += block == ',' ? 11 + paletteBytes(bytes.at(position + 9)) : 2;
      while (bytes.at(position) != 0) {
        position += 1 + bytes.at(position);
      }
    }
    return size(bytes.number(6, 2, true), bytes.number(8, 2, true), 4.0 * frames + 12);
  }

  private static int paletteBytes(int flags) {
    return (flags & 0x80) == 0 ? 0 : 3 << ((flags & 7) + 1);
  }

  static ImageSize bmp(ImageBytes bytes) throws IOException {
    long width = bytes.number(18, 4, true);
    long height = Math.abs((long) (int) bytes.number(22, 4, true));
    double row = 4 * Math.ceil(width * bytes.number(28, 2, true) / 32.0);
    boolean packed = bytes.number(30, 4, true) != 0;
    bytes.require(packed ? bytes.number(2, 4, true) : bytes.number(10, 4, true) + row * height);
    return size(width, height, 12);
  }

  static ImageSize netpbm(ImageBytes bytes) throws IOException {
    int kind = bytes.at(1) - '0';
    boolean bitmap = kind % 3 == 1;
    long[] fields = new long[3];
    long position = 2;
    for (int i = 0; i < (bitmap ? 2 : 3); i++) {
      boolean comment = false;
      for (; comment || !Character.isDigit(bytes.at(position)); position++) {
        comment = bytes.at(position) == '#' || (comment && bytes.at(position) != '\n');
      }
      for (; Character.isDigit(bytes.at(position)); position++) {
        fields[i] = Math.min(1L << 32, 10 * fields[i] + bytes.at(position) - '0');
      }
    }
    double samples = (double) fields[0] * fields[1] * (kind % 3 == 0 ? 3 : 1);
    if (kind > 3) {
      bytes.require(
          position + 1 + (bitmap ? samples / 8 : fields[2] > 255 ? 2 * samples : samples));
    } else if (countDigitRuns(bytes, position, bitmap) < samples) {
      throw new EOFException();
    }
    return size(fields[0], fields[1], kind % 3 == 0 ? 12 : 4);
  }

  private static long countDigitRuns(ImageBytes bytes, long from, boolean single)
      throws IOException {
    long runs = 0;
    boolean inside = false;
    for (long position = from; position < bytes.length(); position++) {
      boolean digit = Character.isDigit(bytes.at(position));
      runs += digit && !inside ? 1 : 0;
      inside = digit && !single;
    }
    return runs;
  }

  static ImageSize avi(ImageBytes bytes) throws IOException {
    bytes.require(8.0 + bytes.number(4, 4, true));
    long frames = bytes.number(48, 4, true);
    return size(bytes.number(64, 4, true), bytes.number(68, 4, true), 4.0 * (frames + 2));
  }

  private static ImageSize size(long width, long height, double bytesPerPixel) {
    return new ImageSize(width, height, 1, bytesPerPixel * width * height);
  }
}
