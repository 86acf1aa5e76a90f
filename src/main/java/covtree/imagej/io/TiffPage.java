package covtree.imagej.io;

import covtree.imagej.io.SampleFormat.Kind;
import java.io.IOException;
import java.util.Arrays;

/** How one page of a TIFF stores its pixels. */
final class TiffPage {
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS_PER_SAMPLE = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int SAMPLES_PER_PIXEL = 277;
  static final int ROWS_PER_STRIP = 278;
  static final int STRIP_LENGTHS = 279;
  static final int PREDICTOR = 317;
  static final int COLOR_MAP = 320;

  private static final int FILL_ORDER = 266;
  private static final int PLANAR_CONFIGURATION = 284;
  private static final int TILE_WIDTH = 322;
  private static final int TILE_HEIGHT = 323;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_LENGTHS = 325;
  private static final int EXTRA_SAMPLES = 338;
  private static final int SAMPLE_FORMAT = 339;

  // Values of COMPRESSION.
  static final int UNCOMPRESSED = 1;
  static final int JPEG = 7;

  // Values of PHOTOMETRIC.
  static final int WHITE_IS_ZERO = 0;
  static final int BLACK_IS_ZERO = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int CMYK = 5;
  static final int YCBCR = 6;
  static final int CIE_LAB = 8;
  static final int ICC_LAB = 9;

  final TiffDirectory directory;
  final int width;
  final int height;
  final int samples;
  final int compression;
  final int photometric;
  final int predictor;
  final boolean lowestBitFirst;

  /** Whether each sample has chunks of its own, in place of lying beside the pixel's others. */
  final boolean planar;

  final boolean tiled;
  final int chunkWidth;
  final int chunkHeight;

  private final int bits;
  private final int sampleFormat;

  TiffPage(TiffDirectory directory) throws IOException {
    this.directory = directory;
    width = field(WIDTH, 0);
    height = field(HEIGHT, 0);
    samples = field(SAMPLES_PER_PIXEL, 1);
    bits = field(BITS_PER_SAMPLE, 1);
    sampleFormat = field(SAMPLE_FORMAT, 1);
    compression = Math.max(UNCOMPRESSED, field(COMPRESSION, UNCOMPRESSED));
    photometric = field(PHOTOMETRIC, samples == 3 || samples == 4 ? RGB : BLACK_IS_ZERO);
    // Only LZW and Deflate take a predictor. Writers leave a stale tag when they recompress.
    boolean predicts = compression == 5 || compression == 8 || compression == 32946;
    predictor = predicts ? field(PREDICTOR, 1) : 1;
    lowestBitFirst = field(FILL_ORDER, 1) == 2;
    planar = samples > 1 && field(PLANAR_CONFIGURATION, 1) == 2;
    tiled = directory.has(TILE_WIDTH);
    chunkWidth = tiled ? field(TILE_WIDTH, 0) : width;
    int rows = field(tiled ? TILE_HEIGHT : ROWS_PER_STRIP, 0);
    chunkHeight = tiled ? rows : rows == 0 ? height : Math.min(rows, height);
  }

  private int field(int tag, int absent) throws IOException {
    return (int) Math.min(Integer.MAX_VALUE, directory.number(tag, absent));
  }

  SampleFormat format() {
    return new SampleFormat(
        sampleFormat == 3 ? Kind.FLOAT : sampleFormat == 2 ? Kind.SIGNED : Kind.UNSIGNED, bits);
  }

  /** Whether two pages can be planes of one stack. */
  boolean matches(TiffPage other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && bits == other.bits
        && sampleFormat == other.sampleFormat;
  }

  /** Whether the samples are luma and chroma, perhaps subsampled, which the library makes RGB. */
  boolean isYCbCr() {
    return photometric == YCBCR && samples > 1;
  }

  boolean isLab() {
    return (photometric == CIE_LAB || photometric == ICC_LAB) && samples > 1;
  }

  /** Whether the last sample is an opacity, and so no measurement. */
  boolean hasAlpha() throws IOException {
    long[] extras = directory.numbers(EXTRA_SAMPLES);
    if (extras.length > 0 && extras[extras.length - 1] != 0) {
      return samples > 1;
    }
    // A fourth byte beside red, green and blue is alpha or padding, whatever the file calls it.
    return photometric == RGB && samples == 4 && bits == 8;
  }

  int samplesInChunk() {
    return planar ? 1 : samples;
  }

  /** The length of a chunk's row when unpacked. Each row starts on a new byte. */
  long rowBytes() {
    return ((long) chunkWidth * samplesInChunk() * bits + 7) / 8;
  }

  int chunksAcross() {
    return (width - 1) / chunkWidth + 1;
  }

  int chunksDown() {
    return (height - 1) / chunkHeight + 1;
  }

  /** The rows that a chunk stores. Tiles are padded to their full size, and strips are not. */
  int rowsIn(int chunk) {
    return tiled ? chunkHeight : Math.min(chunkHeight, height - chunk % chunksDown() * chunkHeight);
  }

  /** Where each chunk starts: across, then down, then by sample if the page is planar. */
  long[] offsets() throws IOException {
    return directory.numbers(directory.has(TILE_OFFSETS) ? TILE_OFFSETS : STRIP_OFFSETS);
  }

  /** Each chunk's length in the file. */
  long[] lengths() throws IOException {
    return directory.numbers(directory.has(TILE_LENGTHS) ? TILE_LENGTHS : STRIP_LENGTHS);
  }

  /** Whether the pixels are stored as they are, row after row, in one run of bytes. */
  boolean isOneRun() throws IOException {
    if (compression != UNCOMPRESSED || tiled || lowestBitFirst || isYCbCr()) {
      return false;
    }
    long[] offsets = offsets();
    for (int i = 1; i < offsets.length; i++) {
      if (offsets[i] != offsets[i - 1] + rowsIn(i - 1) * rowBytes()) {
        return false;
      }
    }
    return true;
  }

  /** Throws unless the page agrees with itself and with the file, and is of a known kind. */
  void check() throws IOException {
    if (width < 1 || height < 1 || chunkWidth < 1 || chunkHeight < 1 || samples < 1) {
      throw new ImageBytes.Damaged("a page, its tiles or its pixels have a size of 0");
    }
    if (samples > 65535 || (double) chunkWidth * samplesInChunk() * bits > Integer.MAX_VALUE) {
      throw new ImageBytes.Damaged("the size of its rows makes no sense");
    }
    checkKind();
    long[] offsets = offsets();
    long[] lengths = lengths();
    boolean stored = compression == UNCOMPRESSED && !isYCbCr();
    double chunks = (double) chunksAcross() * chunksDown() * (planar ? samples : 1);
    // Some writers give a lone uncompressed strip a wrong length, or a wrong count of rows.
    boolean lone = stored && !tiled && offsets.length == 1;
    if (lone) {
      directory.bytes.require(offsets[0] + (double) rowBytes() * height * (planar ? samples : 1));
    } else if (offsets.length != chunks || (lengths.length != chunks && !stored)) {
      throw new ImageBytes.Damaged(
          "a page's size does not match its number of " + (tiled ? "tiles" : "strips"));
    }
    for (int i = 0; i < offsets.length && !lone; i++) {
      double needed = (double) rowsIn(i) * rowBytes();
      double length = lengths.length == offsets.length ? (double) lengths[i] : needed;
      if (!isLeftOut(offsets[i], length)) {
        directory.bytes.require(offsets[i] + length);
        if (stored && length < needed) {
          throw new ImageBytes.Damaged("a page has fewer pixels than its size needs");
        }
      }
    }
  }

  /** Writers may leave out a tile that is all zeros. */
  boolean isLeftOut(long offset, double length) {
    return tiled && offset == 0 && length == 0;
  }

  private void checkKind() throws IOException {
    if (sampleFormat > 4) {
      throw unsupported("its pixels are complex numbers");
    }
    boolean wholeBytes = bits == 16 || bits == 32 || bits == 64;
    if (!wholeBytes && (sampleFormat == 3 || bits < 1 || bits > 32)) {
      throw unsupported("its samples have " + bits + " bits");
    }
    if (Arrays.stream(directory.numbers(BITS_PER_SAMPLE)).limit(samples).anyMatch(b -> b != bits)) {
      throw unsupported("its channels differ in depth");
    }
    if (predictor > 3 || (predictor == 3 && !wholeBytes)) {
      throw unsupported("it is compressed with predictor " + predictor);
    }
    if (photometric > ICC_LAB && photometric != 32803) { // a color filter array is read as gray
      throw unsupported("its color space has the code " + photometric);
    }
    boolean threeBytes = !planar && samples == 3 && format().is(Kind.UNSIGNED, 8);
    if ((isYCbCr() || isLab()) && !threeBytes) {
      throw unsupported("its YCbCr or Lab colors are not three interleaved bytes");
    }
    TiffChunks.requireKnownCompression(this);
  }

  static ImageBytes.Unsupported unsupported(String reason) {
    return new ImageBytes.Unsupported(
        reason + ". Open it in Fiji with Bio-Formats, and save it as a TIFF.");
  }
}
