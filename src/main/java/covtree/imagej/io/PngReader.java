package covtree.imagej.io;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.function.Consumer;
import javax.imageio.ImageIO;

/**
 * Reads a PNG. ImageJ would paint one that has transparency onto white, through a color conversion,
 * so the stored values of those are read here.
 */
final class PngReader {
  static final String ALPHA_NOTE = "Left out the alpha channel: transparent pixels count in full.";

  private static final int GRAY = 0;
  private static final int HAS_ALPHA = 4;

  private PngReader() {}

  static ImagePlus read(ImageBytes bytes, Consumer<String> notes) throws IOException {
    int colorType = bytes.at(25);
    boolean transparent = (colorType & HAS_ALPHA) != 0;
    // A chunk is its length (4 bytes), its type (4), its data and a checksum (4).
    for (long chunk = 8; !bytes.text(chunk + 4, 4).equals("IEND"); ) {
      transparent |= bytes.has(chunk + 4, "tRNS");
      if (bytes.has(chunk + 4, "eXIf")) {
        TiffDirectory.noteExifOrientation(bytes, chunk + 8, notes);
      }
      chunk += 12 + bytes.number(chunk, 4, false);
    }
    // ImageJ copies the decoded raster: once if gray, and through floats if 16-bit color.
    boolean deep = bytes.at(24) == 16;
    double cost = colorType == GRAY && !transparent ? (deep ? 5 : 2) : deep ? 20 : 12;
    long width = bytes.number(16, 4, false);
    long height = bytes.number(20, 4, false);
    ImageSize size = new ImageSize(width, height, 1, cost * width * height);
    if (!transparent) {
      return ImageJDecoder.open(bytes, size);
    }
    size.requireRoom(bytes.named);
    BufferedImage picture;
    try {
      picture = ImageIO.read(bytes.file);
    } catch (IOException | RuntimeException e) {
      picture = null;
    }
    if (picture == null) {
      throw new ImageBytes.Damaged("its pixels do not decode");
    }
    return picture.getColorModel() instanceof IndexColorModel
        ? fromPalette(picture, colorType == GRAY, notes)
        : fromSamples(picture, deep, notes);
  }

  private static ImagePlus fromPalette(
      BufferedImage picture, boolean gray, Consumer<String> notes) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    int[] colors = picture.getRGB(0, 0, width, height, null, 0, width);
    boolean opaque = true;
    for (int i = 0; i < colors.length; i++) {
      opaque &= colors[i] >>> 24 == 0xff;
      colors[i] |= 0xff000000;
    }
    if (!opaque) {
      notes.accept(ALPHA_NOTE);
    }
    ColorProcessor rgb = new ColorProcessor(width, height, colors);
    return new ImagePlus("", gray ? rgb.getChannel(1, null) : rgb);
  }

  private static ImagePlus fromSamples(
      BufferedImage picture, boolean deep, Consumer<String> notes) {
    Raster raster = picture.getRaster();
    int width = raster.getWidth();
    int bands = raster.getNumBands();
    int colors = bands < 3 ? 1 : 3;
    SampleFormat format = new SampleFormat(SampleFormat.Kind.UNSIGNED, deep ? 16 : 8);
    PlaneBuffer planes = new PlaneBuffer(width, raster.getHeight(), format, colors, !deep);
    int[] pixels = new int[width * bands];
    long[] row = new long[pixels.length];
    boolean opaque = true;
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getPixels(0, y, width, 1, pixels);
      for (int i = 0; i < row.length; i++) {
        row[i] = pixels[i];
        opaque &= i % bands < colors || row[i] == format.mask();
      }
      for (int color = 0; color < colors; color++) {
        planes.put(color, y * width, row, color, bands, width);
      }
    }
    if (!opaque) {
      notes.accept(ALPHA_NOTE);
    }
    ImageStack stack = new ImageStack(width, raster.getHeight());
    planes.addTo(stack);
    ImagePlus image = new ImagePlus("", stack);
    return stack.getSize() == 1 ? image : new CompositeImage(image, IJ.COMPOSITE);
  }
}
