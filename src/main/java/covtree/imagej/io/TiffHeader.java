package covtree.imagej.io;

import ij.io.FileInfo;
import ij.io.TiffDecoder;
import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Checks that a TIFF is whole, and of a kind that ImageJ reads rightly. */
final class TiffHeader {
  private static final int ENTRY_BYTES = 12;
  private static final int[] BYTES_OF_TYPE = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8};
  private static final int SUBFILE_TYPE = 254;
  private static final int BITS_PER_SAMPLE = 258;
  private static final int COMPRESSION = 259;
  private static final int PREDICTOR = 317;
  private static final int TILE_WIDTH = 322;
  private static final int SAMPLE_FORMAT = 339;

  // MetaMorph stacks that ImageJ reads until the file ends.
  private static final int UNKNOWN_PLANES = 9999;

  private final ImageBytes bytes;
  private final boolean littleEndian;
  private int thumbnails;

  private TiffHeader(ImageBytes bytes) throws IOException {
    this.bytes = bytes;
    this.littleEndian = bytes.has(0, "II");
  }

  /** Checks a file, which may be an unpacked copy of the one that the user named. */
  static ImageSize check(File file, File named, ImageBytes bytes, Consumer<String> notes)
      throws IOException {
    TiffHeader header = new TiffHeader(bytes);
    header.walkDirectories();
    FileInfo[] pages = decodePages(file);
    FileInfo first = pages[0];
    int used = pages.length;
    for (FileInfo page : pages) {
      if (page.width != first.width
          || page.height != first.height
          || page.fileType != first.fileType) {
        used = 1;
      }
    }
    if (used < pages.length - header.thumbnails) {
      notes.accept("Took the first of " + pages.length + " pages, which differ in size or type.");
    }
    if (used > 1 && first.description != null && first.description.contains("<OME")) {
      notes.accept(
          "Took the OME-TIFF's pages as slices: its channels and calibration are not read.");
    }
    if (used == 1
        && first.samplesPerPixel > 1
        && first.samplesPerPixel != 3
        && first.samplesPerPixel != 4) {
      throw unsupported("it has " + first.samplesPerPixel + " samples in each pixel");
    }
    boolean counted =
        first.nImages != UNKNOWN_PLANES || String.valueOf(first.description).startsWith("ImageJ");
    long planes = counted ? Math.max(used, first.nImages) : 1;
    for (int i = 0; i < used; i++) {
      header.requirePixels(pages[i], used == 1 ? planes : 1);
    }
    ImageSize size = new ImageSize(first.width, first.height, planes, header.memory(first, planes));
    if (first.compression == FileInfo.ZIP || first.compression == FileInfo.ZIP_WITH_DIFFERENCING) {
      size.requireRoom(named);
      for (int i = 0; i < used; i++) {
        header.requireSoundDeflate(pages[i]);
      }
    }
    return size;
  }

  private double memory(FileInfo page, long planes) {
    int stored = page.getBytesPerPixel();
    int perPixel = stored <= 2 ? stored * page.samplesPerPixel : stored <= 4 ? 4 : 8;
    double plane = (double) page.width * page.height * perPixel;
    int strips = Math.max(1, page.stripOffsets.length);
    boolean compressed = page.compression > FileInfo.COMPRESSION_NONE;
    // Where it has to seek, ImageJ keeps all that it has read. Strips unpack into doubling arrays.
    boolean seeks = compressed || (strips > 1 && planes > 1 && page.nImages <= 1);
    boolean buffered = page.fileType == FileInfo.RGB48 || page.fileType == FileInfo.RGB_PLANAR;
    return plane * (planes + (compressed ? 3.0 / strips : 0) + (buffered ? 1 : 0))
        + (seeks ? bytes.length() : 0);
  }

  private static FileInfo[] decodePages(File file) throws IOException {
    FileInfo[] pages;
    try {
      pages = new TiffDecoder(file.getParent(), file.getName()).getTiffInfo();
    } catch (IOException e) {
      throw unsupported(String.valueOf(e.getMessage()).split("\\.?(\n|$)", 2)[0]);
    } catch (RuntimeException e) {
      throw new ImageBytes.Damaged("its tags make no sense");
    }
    if (pages == null || pages[0].stripOffsets == null) {
      throw new ImageBytes.Damaged("it has no pixels");
    }
    return pages;
  }

  private static ImageBytes.Unsupported unsupported(String reason) {
    return new ImageBytes.Unsupported(
        reason + ". Open it in Fiji with Bio-Formats, and save it as a TIFF.");
  }

  /** ImageJ's decoder trusts every offset and count, and follows a loop of pages for ever. */
  private void walkDirectories() throws IOException {
    Set<Long> seen = new HashSet<>();
    for (long page = number(4, 4); page != 0; ) {
      if (!seen.add(page)) {
        throw new ImageBytes.Damaged("its pages form a loop");
      }
      long end = page + 2 + ENTRY_BYTES * number(page, 2);
      boolean oneBlock = false;
      long bits = 1;
      for (long entry = page + 2; entry < end; entry += ENTRY_BYTES) {
        int tag = (int) number(entry, 2);
        int type = (int) number(entry + 2, 2);
        int size = type < BYTES_OF_TYPE.length ? BYTES_OF_TYPE[type] : 0;
        long total = Math.max(1, size) * number(entry + 4, 4);
        long data = total > 4 ? number(entry + 8, 4) : entry + 8;
        bytes.require((double) data + total);
        long value = total == 0 ? 0 : number(data, Math.min(size, 4));
        bits = tag == BITS_PER_SAMPLE ? value : bits;
        thumbnails += tag == SUBFILE_TYPE && (value & 1) != 0 ? 1 : 0;
        if (seen.size() == 1) {
          refuseMisreadTag(tag, value, bits);
          oneBlock |= size == 1 && bytes.has(data, "ImageJ=") && bytes.length() > 1L << 32;
        }
      }
      page = oneBlock ? 0 : number(end, 4); // past 4 GB, ImageJ's own offsets wrap around
    }
  }

  private static void refuseMisreadTag(int tag, long value, long bits) throws IOException {
    if (tag == TILE_WIDTH) {
      throw unsupported("it is a tiled TIFF");
    }
    if (tag == BITS_PER_SAMPLE && value == 64) {
      throw new ImageBytes.Unsupported("its pixels have 64 bits. Save it with 32.");
    }
    if (tag == COMPRESSION && (value == 6 || value == 7)) {
      throw unsupported("it is a JPEG-compressed TIFF");
    }
    if (tag == PREDICTOR && (value == 3 || (value == 2 && bits == 32))) {
      throw unsupported("its 32-bit pixels are compressed with a predictor");
    }
    if (tag == SAMPLE_FORMAT && ((value == 2 && bits == 8) || value > 4)) {
      throw unsupported("its pixels are signed bytes or complex numbers");
    }
  }

  private void requirePixels(FileInfo page, long planes) throws IOException {
    int[] offsets = page.stripOffsets;
    int[] lengths = page.stripLengths;
    boolean listed = offsets != null && lengths != null && offsets.length == lengths.length;
    if (page.compression <= FileInfo.COMPRESSION_NONE) {
      double pixels = (double) planes * page.width * page.height;
      bytes.require(page.getOffset() + pixels * storedBytesPerPixel(page));
    } else if (!listed) {
      throw new ImageBytes.Damaged("its strips have no lengths");
    }
    // Some writers give a lone uncompressed strip a wrong length, which ImageJ never uses.
    if (listed && (offsets.length > 1 || page.compression > FileInfo.COMPRESSION_NONE)) {
      for (int i = 0; i < offsets.length; i++) {
        bytes.require(
            (double) Integer.toUnsignedLong(offsets[i]) + Integer.toUnsignedLong(lengths[i]));
      }
    }
  }

  private static double storedBytesPerPixel(FileInfo page) {
    switch (page.fileType) {
      case FileInfo.BITMAP:
        return 1 / 8.0;
      case FileInfo.GRAY10_UNSIGNED:
        return 10 / 8.0;
      case FileInfo.GRAY12_UNSIGNED:
        return 12 / 8.0;
      default:
        return page.getBytesPerPixel();
    }
  }

  /** ImageJ never returns from a deflated strip that has no end. */
  private void requireSoundDeflate(FileInfo page) throws IOException {
    Inflater inflater = new Inflater();
    byte[] scratch = new byte[1 << 16];
    try {
      for (int i = 0; i < page.stripOffsets.length; i++) {
        byte[] strip = new byte[page.stripLengths[i]];
        bytes.read(Integer.toUnsignedLong(page.stripOffsets[i]), strip, strip.length);
        inflater.reset();
        inflater.setInput(strip);
        while (!inflater.finished()) {
          if (inflater.inflate(scratch) == 0 && !inflater.finished()) {
            throw new DataFormatException();
          }
        }
      }
    } catch (DataFormatException e) {
      throw new ImageBytes.Damaged("its compressed pixels do not unpack");
    } finally {
      inflater.end();
    }
  }

  private long number(long position, int size) throws IOException {
    return bytes.number(position, size, littleEndian);
  }
}
