package covtree.imagej.io;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import covtree.task.InputException;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses a TIFF's strips and tiles.
 *
 * <p>The TwelveMonkeys library has the codecs, but it refuses or misreads several layouts of
 * samples that microscopes write. So it is given one chunk at a time, as a TIFF of plain bytes.
 */
final class TiffChunks implements Closeable {
  private static final int PACK_BITS = 32773;

  /** The options of fax compression, and JPEG's tables. */
  private static final int[] CODEC_TAGS = {292, 293, 347};

  /** Also YCbCr's coefficients, subsampling, siting and range. */
  private static final int[] COLOR_TAGS = {TiffPage.BITS_PER_SAMPLE, 347, 529, 530, 531, 532};

  private final List<String> warnings = new ArrayList<>();
  private @Nullable ImageReader library;

  static void requireKnownCompression(TiffPage page) throws IOException {
    int code = page.compression;
    int bits = page.format().bits;
    if (code == TiffPage.JPEG && (bits != 8 || (page.samplesInChunk() | 2) != 3)) {
      throw TiffPage.unsupported("its JPEG compression is not of 8-bit gray or RGB");
    }
    if (isFax(page) && (bits != 1 || page.samples != 1)) {
      throw new ImageBytes.Damaged("it has fax compression, but is not black and white");
    }
    if (code != 6 && (code <= TiffPage.JPEG || code == PACK_BITS || isDeflated(page))) {
      return;
    }
    Map<Integer, String> names = new HashMap<>();
    names.put(6, "old-style JPEG");
    names.put(33003, "JPEG 2000");
    names.put(33005, "JPEG 2000");
    names.put(34712, "JPEG 2000");
    names.put(34925, "LZMA");
    names.put(50000, "Zstandard");
    names.put(50001, "WebP");
    throw TiffPage.unsupported("it is compressed with " + names.getOrDefault(code, "code " + code));
  }

  private static boolean isDeflated(TiffPage page) {
    return page.compression == 8 || page.compression == 32946;
  }

  private static boolean isFax(TiffPage page) {
    return page.compression >= 2 && page.compression <= 4;
  }

  /** The rows of one chunk, each {@link TiffPage#rowBytes} long. YCbCr comes as RGB. */
  byte[] unpack(TiffPage page, long offset, long length, int rows) throws IOException {
    ImageBytes file = page.directory.bytes;
    long size = rows * page.rowBytes();
    if (page.isLeftOut(offset, (double) length)) {
      return ImageSize.allocate((double) size, file.named);
    }
    boolean stored = page.compression == TiffPage.UNCOMPRESSED && !page.isYCbCr();
    byte[] packed = file.copy(offset, stored ? size : length);
    if (page.lowestBitFirst && page.compression != TiffPage.JPEG) {
      for (int i = 0; i < packed.length; i++) {
        packed[i] = (byte) (Integer.reverse(packed[i]) >>> 24);
      }
    }
    if (stored) {
      return packed;
    }
    try {
      if (isDeflated(page) && !page.isYCbCr()) {
        return inflate(packed, ImageSize.allocate((double) size, file.named), page);
      }
      ImageSize.requirePart(2.0 * (size + length), file.named);
      return decode(page, packed, rows);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new ImageBytes.Damaged("its compressed pixels do not unpack");
    }
  }

  /** Reads on to the checksum, past the padding that some writers give a page's last strip. */
  private static byte[] inflate(byte[] packed, byte[] rows, TiffPage page) throws IOException {
    try (DataInputStream stream =
        new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(packed)))) {
      stream.readFully(rows);
      stream.skip(page.chunkHeight * page.rowBytes());
      return rows;
    }
  }

  private byte[] decode(TiffPage page, byte[] packed, int rows) throws IOException {
    boolean picture = page.isYCbCr() || page.compression == TiffPage.JPEG;
    if (page.compression == TiffPage.JPEG) {
      requireJpegSize(packed, page.chunkWidth, rows);
    }
    long samples = picture ? page.samplesInChunk() : 1;
    long colors = page.isYCbCr() ? page.photometric : TiffPage.RGB;
    Map<Integer, Long> fields = new HashMap<>();
    fields.put(TiffPage.WIDTH, picture || isFax(page) ? page.chunkWidth : page.rowBytes());
    fields.put(TiffPage.HEIGHT, (long) rows);
    fields.put(TiffPage.COMPRESSION, (long) page.compression);
    fields.put(TiffPage.PHOTOMETRIC, samples == 1 ? TiffPage.BLACK_IS_ZERO : colors);
    fields.put(TiffPage.SAMPLES_PER_PIXEL, samples);
    fields.put(TiffPage.STRIP_OFFSETS, 8L);
    fields.put(TiffPage.STRIP_LENGTHS, (long) packed.length);
    fields.put(TiffPage.PREDICTOR, page.isYCbCr() ? page.predictor : 1L);
    if (samples == 1) {
      fields.put(TiffPage.BITS_PER_SAMPLE, isFax(page) ? 1L : 8L);
    }
    byte[] tiff = page.directory.excerpt(samples == 1 ? CODEC_TAGS : COLOR_TAGS, fields, packed);
    ImageReader reader = library();
    warnings.clear();
    try (ImageInputStream stream =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(tiff))) {
      reader.setInput(stream);
      ImageReadParam asStored = reader.getDefaultReadParam();
      asStored.setDestinationType(reader.getRawImageType(0));
      Raster raster = reader.read(0, asStored).getRaster();
      // The JPEG decoder only warns of missing data, and paints gray in its place.
      if (warnings.stream().anyMatch(text -> text.matches("(?is).*(truncat|corrupt|premat).*"))) {
        throw new IOException(warnings.toString());
      }
      return ((DataBufferByte) raster.getDataBuffer()).getData();
    }
  }

  /** The library would leave black whatever a JPEG that is too small does not cover. */
  private static void requireJpegSize(byte[] jpeg, int width, int height) throws IOException {
    int at = 2;
    while ((jpeg[at + 1] & 0xfc) != 0xc0) { // up to the start of the frame
      at += 2 + twoBytes(jpeg, at + 2);
    }
    if (twoBytes(jpeg, at + 5) < height || twoBytes(jpeg, at + 7) < width) {
      throw new IOException("The JPEG is smaller than its chunk.");
    }
  }

  private static int twoBytes(byte[] bytes, int at) {
    return (bytes[at] & 0xff) << 8 | (bytes[at + 1] & 0xff);
  }

  private ImageReader library() {
    if (library == null) {
      library = new TIFFImageReaderSpi().createReaderInstance(null);
      library.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    }
    return library;
  }

  @Override
  public void close() {
    if (library != null) {
      library.dispose();
    }
  }
}
