package covtree.imagej.io;

import covtree.imagej.io.SampleFormat.Kind;
import covtree.table.Units;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads the image of a FITS file in its physical values. FITS starts with the bottom row, so the
 * rows are reversed, as ImageJ does.
 */
final class FitsImageReader {
  private static final SampleFormat DOUBLES = new SampleFormat(Kind.FLOAT, 64);

  /** Gives the bytes of the image's rows as an uncompressed file stores them. */
  private interface RowSource {
    void read(long row, byte[] into) throws IOException;
  }

  private final ImageBytes bytes;
  private final FitsHeader header;
  private final SampleFormat stored;
  private final Consumer<String> notes;

  private FitsImageReader(ImageBytes bytes, FitsHeader header, Consumer<String> notes)
      throws IOException {
    this.bytes = bytes;
    this.header = header;
    this.notes = notes;
    stored = header.format();
  }

  /** Takes the primary image if there is one, else the extension named SCI, else the first. */
  static ImagePlus read(ImageBytes bytes, Consumer<String> notes) throws IOException {
    List<FitsHeader> units = readHeaders(bytes);
    int chosen = -1;
    int images = 0;
    for (int i = 0; i < units.size(); i++) {
      if (units.get(i).isImage()) {
        images++;
        boolean better = chosen > 0 && isScience(units.get(i)) && !isScience(units.get(chosen));
        chosen = chosen < 0 || better ? i : chosen;
      }
    }
    if (chosen < 0) {
      throw new ImageBytes.Unsupported(
          "it holds no image. Tables and event lists go to points, neighbors and reconstruct.");
    }
    FitsHeader header = units.get(chosen);
    if (chosen > 0 || images > 1) {
      String name = header.has("EXTNAME") ? " (" + header.string("EXTNAME") + ")" : "";
      notes.accept(
          (chosen == 0 ? "Took the primary image" : "Took the image in extension " + chosen + name)
              + (images > 1 ? ", of the file's " + images + " images." : "."));
    }
    bytes.require(header.dataEnd());
    return new FitsImageReader(bytes, header, notes).readImage(chosen);
  }

  private static boolean isScience(FitsHeader header) {
    return header.string("EXTNAME").equalsIgnoreCase("SCI");
  }

  /** A fault after a whole primary image does that image no harm. */
  private static List<FitsHeader> readHeaders(ImageBytes bytes) throws IOException {
    List<FitsHeader> units = new ArrayList<>();
    try {
      for (long start = 0; start == 0 || bytes.has(start, "XTENSION"); ) {
        FitsHeader header = FitsHeader.read(bytes, start);
        bytes.require(header.dataEnd());
        units.add(header);
        start = header.nextStart();
        ImageSize.requirePart(4.0 * header.text.length() * units.size(), bytes.named);
        if (start != bytes.length() && units.size() == 1 && header.axes() == 0) {
          bytes.require(start + 8.0); // it ends in the padding, or in the next header's first word
        }
      }
    } catch (EOFException | ImageBytes.Damaged e) {
      if (units.isEmpty() || !units.get(0).isImage()) {
        throw e;
      }
    }
    return units;
  }

  private ImagePlus readImage(int unit) throws IOException {
    double cubes = 1;
    for (int axis = 4; axis <= header.axes(); axis++) {
      cubes *= (double) header.size(axis);
    }
    if (cubes == 0) {
      throw new ImageBytes.Damaged("one of its axes has no length");
    }
    if (cubes > 1) {
      notes.accept("Took the first of " + (long) cubes + " cubes along the fourth axis.");
    }
    // The library keeps an unpacked cube twice over, besides the file.
    requireRoom(header.isCompressedImage() ? 4 + cubes * stored.bits / 4 : stored.bytesInImageJ());
    RowSource rows =
        header.isCompressedImage()
            ? FitsTiles.unpack(bytes, header, unit)::read
            : (row, into) -> bytes.read(header.dataStart + row * into.length, into, into.length);
    double zero = header.number("BZERO", 0);
    boolean unscaled = header.number("BSCALE", 1) == 1;
    boolean unsigned =
        unscaled && stored.kind == Kind.SIGNED && zero == Math.scalb(1.0, stored.bits - 1);
    boolean asStored = (unsigned || (unscaled && zero == 0)) && !hasBlanks(rows);
    SampleFormat format = unsigned ? new SampleFormat(Kind.UNSIGNED, stored.bits) : stored;
    if (!asStored && !header.isCompressedImage()) {
      requireRoom(4);
    }
    ImagePlus image = new ImagePlus("", readPlanes(rows, format, asStored));
    image.setIgnoreGlobalCalibration(true);
    image.setProperty("Info", header.text);
    if (asStored && format.is(Kind.SIGNED, 16)) {
      image.getLocalCalibration().setSigned16BitCalibration();
    }
    calibrate(image.getLocalCalibration());
    return image;
  }

  private void requireRoom(double pixelBytes) throws IOException {
    double pixels = (double) header.size(1) * header.size(2) * header.size(3);
    double row = 16.0 * header.size(1);
    new ImageSize(header.size(1), header.size(2), header.size(3), pixelBytes * pixels + row)
        .requireRoom(bytes.named);
  }

  /** BLANK is the stored integer that marks a pixel as having no value. */
  private boolean hasBlanks(RowSource rows) throws IOException {
    if (stored.kind == Kind.FLOAT || !header.has("BLANK")) {
      return false;
    }
    double blank = header.number("BLANK", Double.NaN);
    long[] row = new long[(int) header.size(1)];
    byte[] buffer = rowBuffer(row.length);
    for (long y = header.size(2) * header.size(3) - 1; y >= 0; y--) {
      rows.read(y, buffer);
      stored.unpack(ByteBuffer.wrap(buffer), 0, row);
      for (long raw : row) {
        if (stored.value(raw) == blank) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * @param format unsigned where BZERO makes it so, which flipping the top bit does exactly
   * @param asStored whether the values need no scaling and have no blanks
   */
  private ImageStack readPlanes(RowSource rows, SampleFormat format, boolean asStored)
      throws IOException {
    int width = (int) header.size(1);
    int height = (int) header.size(2);
    long flip = format.kind == stored.kind ? 0 : 1L << (stored.bits - 1);
    double scale = header.number("BSCALE", 1);
    double zero = flip == 0 ? header.number("BZERO", 0) : 0;
    double blank = stored.kind == Kind.FLOAT ? Double.NaN : header.number("BLANK", Double.NaN);
    ImageStack stack = new ImageStack(width, height);
    byte[] buffer = rowBuffer(width);
    long[] row = new long[width];
    boolean rounded = false;
    for (long z = 0; z < header.size(3); z++) {
      PlaneBuffer plane = new PlaneBuffer(width, height, asStored ? format : DOUBLES, 1, false);
      for (int y = 0; y < height; y++) {
        rows.read(z * height + y, buffer);
        stored.unpack(ByteBuffer.wrap(buffer), 0, row);
        for (int x = 0; x < width; x++) {
          if (asStored) {
            row[x] ^= flip;
          } else {
            double value = zero + scale * format.value(row[x] ^ flip);
            row[x] = Double.doubleToLongBits(stored.value(row[x]) == blank ? Double.NaN : value);
          }
        }
        plane.put(0, (height - 1 - y) * width, row, 0, 1, width);
      }
      plane.addTo(stack);
      rounded |= plane.isRounded();
    }
    if (rounded && stored.bits > 16 && !stored.is(Kind.FLOAT, 32)) {
      notes.accept(PlaneBuffer.ROUNDING_NOTE);
    }
    return stack;
  }

  private byte[] rowBuffer(int width) {
    return ImageSize.allocate(width * (stored.bits / 8.0), bytes.named);
  }

  /** Gives the pixel's size. ImageJ's calibration cannot hold a rotation or a projection. */
  private void calibrate(Calibration calibration) throws IOException {
    double[] sizes = {pixelSize(1), pixelSize(2), Math.abs(header.number("CDELT3", 1))};
    boolean celestial = header.string("CTYPE1").matches("(RA--|DEC-|.LON|.LAT).*");
    String unit = header.string("CUNIT1");
    boolean unscaled = sizes[0] == 1 && sizes[1] == 1 && sizes[2] == 1;
    boolean topDown =
        !celestial && header.number("CDELT1", 0) > 0 && header.number("CDELT2", 0) < 0;
    if ((unscaled && unit.isEmpty() && !topDown) || !(sizes[0] * sizes[1] > 0)) {
      return;
    }
    calibration.setUnit(Units.symbol(!unit.isEmpty() ? unit : celestial ? "deg" : "unit"));
    double yToX = Units.ratio(header.string("CUNIT2"), unit);
    calibration.pixelWidth = sizes[0];
    calibration.pixelHeight = sizes[1] * (yToX > 0 ? yToX : 1);
    calibration.pixelDepth = sizes[2] > 0 ? sizes[2] : 1;
    if (topDown) {
      // These axes run as ImageJ's do, as in CovTree's own files, so they can keep their origin.
      // FITS counts from 1 at the center of the first pixel.
      calibration.xOrigin = pixelOfZero(1) - 0.5;
      calibration.yOrigin = header.size(2) + 0.5 - pixelOfZero(2);
      calibration.zOrigin = header.number("CDELT3", 0) > 0 ? pixelOfZero(3) - 0.5 : 0;
    }
    if (header.has("CUNIT3") && Units.ratio(header.string("CUNIT3"), unit) != 1) {
      calibration.setZUnit(Units.symbol(header.string("CUNIT3")));
    }
  }

  private double pixelOfZero(int axis) throws IOException {
    return header.number("CRPIX" + axis, 0)
        - header.number("CRVAL" + axis, 0) / header.number("CDELT" + axis, 1);
  }

  /** The length of one step along a pixel axis, from the CD matrix, or from CDELT and PC. */
  private double pixelSize(int axis) throws IOException {
    boolean matrix = header.has("CD1_1") || header.has("CD1_2");
    double[] step = new double[2];
    for (int world = 1; world <= 2; world++) {
      String element = world + "_" + axis;
      step[world - 1] =
          matrix
              ? header.number("CD" + element, 0)
              : header.number("CDELT" + world, 1)
                  * header.number("PC" + element, world == axis ? 1 : 0);
    }
    return Math.hypot(step[0], step[1]);
  }
}
