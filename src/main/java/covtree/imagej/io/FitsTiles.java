package covtree.imagej.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nom.tam.fits.Fits;
import nom.tam.image.compression.hdu.CompressedImageHDU;

/**
 * Unpacks a FITS image that is stored as a table of compressed tiles, as fpack writes it. Each row
 * of the table gives the length and the place of one tile's bytes, in the heap that follows.
 */
final class FitsTiles {
  /** The library logs to the console. A logger keeps its level only while it is referred to. */
  private static final Logger LIBRARY_LOG =
      Logger.getLogger(Fits.class.getName().replace(".fits.Fits", ""));

  /** A count, then a type, which with P or Q is that of an array in the heap. */
  private static final Pattern COLUMN = Pattern.compile("(\\d{0,3})([PQ]?)([ABLIJKED]).*");

  private final List<Object> rows = new ArrayList<>();

  private FitsTiles() {}

  static FitsTiles unpack(ImageBytes bytes, FitsHeader header, int unit) throws IOException {
    checkTable(bytes, header);
    FitsTiles tiles = new FitsTiles();
    LIBRARY_LOG.setLevel(Level.OFF);
    try (Fits fits = new Fits(bytes.file)) {
      tiles.collectRows(((CompressedImageHDU) fits.getHDU(unit)).asImageHDU().getKernel());
    } catch (IOException | RuntimeException e) {
      throw new ImageBytes.Damaged("its compressed pixels do not unpack");
    }
    return tiles;
  }

  /** The library allocates whatever lengths the table states. */
  private static void checkTable(ImageBytes bytes, FitsHeader header) throws IOException {
    double tiles = 1;
    for (int axis = 1; axis <= header.axes(); axis++) {
      double side = header.number("ZTILE" + axis, axis == 1 ? (double) header.size(1) : 1);
      tiles *= Math.ceil(header.size(axis) / side);
    }
    if (tiles != header.number("NAXIS2", 0)) {
      throw new ImageBytes.Damaged("its size does not match its number of compressed tiles");
    }
    long rowBytes = (long) header.number("NAXIS1", 0);
    double heapBytes = header.number("PCOUNT", 0);
    long start = header.dataStart;
    for (int field = 1; header.has("TFORM" + field); field++) {
      Matcher column = COLUMN.matcher(header.string("TFORM" + field));
      if (!column.matches()) {
        throw new ImageBytes.Damaged("its table of tiles has a column of an unknown type");
      }
      int size = new int[] {1, 1, 1, 2, 4, 8, 4, 8}["ABLIJKED".indexOf(column.group(3))];
      long repeat = column.group(1).isEmpty() ? 1 : Long.parseLong(column.group(1));
      int word = column.group(2).isEmpty() ? 0 : column.group(2).equals("P") ? 4 : 8;
      for (long row = 0; repeat * word > 0 && row < (long) tiles; row++) {
        double length = (double) bytes.number(start + row * rowBytes, word, false);
        if (size * length + bytes.number(start + row * rowBytes + word, word, false) > heapBytes) {
          throw new ImageBytes.Damaged("a compressed tile lies outside its data");
        }
      }
      start += repeat * (word > 0 ? 2L * word : size);
    }
  }

  private void collectRows(Object array) {
    if (array instanceof Object[]) {
      for (Object part : (Object[]) array) {
        collectRows(part);
      }
    } else {
      rows.add(array);
    }
  }

  /** Gives a row's bytes as an uncompressed file stores them. */
  void read(long index, byte[] bytes) {
    Object row = rows.get((int) index);
    ByteBuffer into = ByteBuffer.wrap(bytes);
    if (row instanceof byte[]) {
      into.put((byte[]) row);
    } else if (row instanceof short[]) {
      into.asShortBuffer().put((short[]) row);
    } else if (row instanceof int[]) {
      into.asIntBuffer().put((int[]) row);
    } else if (row instanceof long[]) {
      into.asLongBuffer().put((long[]) row);
    } else if (row instanceof float[]) {
      into.asFloatBuffer().put((float[]) row);
    } else {
      into.asDoubleBuffer().put((double[]) row);
    }
  }
}
