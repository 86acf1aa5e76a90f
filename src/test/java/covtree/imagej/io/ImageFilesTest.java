package covtree.imagej.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.plugin.filter.AVI_Writer;
import ij.process.ByteProcessor;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ImageFilesTest {
  private static final int WIDTH = 40;
  private static final int HEIGHT = 30;
  private static final byte[] PIXELS = new byte[WIDTH * HEIGHT];
  static final List<String> FORMATS =
      List.of(
          "stack.tif",
          "LZW.tif",
          "Deflate.tif",
          "PackBits.tif",
          "JPEG.tif",
          "a.png",
          "a.jpg",
          "a.gif",
          "a.bmp",
          "a.pgm",
          "a.dcm",
          "a.avi",
          "a.fits",
          "a.fits.gz",
          "a.zip");

  static {
    new Random(1).nextBytes(PIXELS);
  }

  @TempDir Path folder;

  @ParameterizedTest
  @FieldSource("FORMATS")
  void opensAWholeFile(String name) throws IOException {
    ImagePlus image = ImageFiles.open(save(name, encode(name)), note -> assertEquals("", note));
    assertEquals(name, image.getTitle());
    if (name.contains("fits")) {
      image.getProcessor().flipVertical();
    }
    for (int i = 0; i < PIXELS.length; i++) {
      double lossy = name.matches(".*jpg|JPEG.*") ? 60 : 0;
      assertEquals(PIXELS[i] & 0xff, image.getProcessor().get(i), lossy);
    }
  }

  @ParameterizedTest
  @FieldSource("FORMATS")
  void namesATruncatedFile(String name) throws IOException {
    byte[] whole = encode(name);
    for (double share : new double[] {0.03, 0.3, 0.6, 0.85}) {
      assertRefused(save(name, Arrays.copyOf(whole, (int) (share * whole.length))), "truncated");
    }
  }

  @ParameterizedTest
  @FieldSource("FORMATS")
  void damageGivesAnImageOrAMessage(String name) throws IOException {
    byte[] whole = encode(name);
    Random random = new Random(2);
    for (int trial = 0; trial < 25; trial++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(trial % 2 == 0 ? 200 : whole.length)] = (byte) random.nextInt();
      try {
        assertTrue(ImageFiles.open(save(name, damaged)).getWidth() > 0);
      } catch (InputException e) {
        assertTrue(e.getMessage().contains(name), e.getMessage());
      }
    }
  }

  @Test
  void namesWhatIsUnsupported() throws IOException {
    assertRefused(save("table.tif", "x,y\n1,2\n".getBytes(US_ASCII)), "text, not an image");
    assertRefused(save("scan.czi", new byte[500]), "unsupported");
    assertRefused(save("nothing.tif", new byte[0]), "empty");
    assertRefused(save("extension.fits", fits("NAXIS   = 0")), "holds no image");
    assertRefused(folder.resolve("absent.tif").toFile(), "no file");
  }

  @Test
  void refusesAnImageThatCannotFitBeforeDecodingIt() throws IOException {
    byte[] png = encode("a.png");
    ByteBuffer.wrap(png).putInt(16, 46_000).putInt(20, 46_000).put(25, (byte) 2);
    assertRefused(save("wide.png", png), "too large: an image of 46000 x 46000 pixels needs");
    ByteBuffer.wrap(png).putInt(16, 90_000);
    assertRefused(save("wider.png", png), "2 gigapixels");
  }

  @Test
  void takesThePngsValuesAndNotItsTransparency() throws IOException {
    for (int type : new int[] {DataBuffer.TYPE_BYTE, DataBuffer.TYPE_USHORT}) {
      for (int[] pixel : new int[][] {{50, 7}, {50, 60, 70, 7}}) {
        ColorSpace space =
            ColorSpace.getInstance(pixel.length == 2 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB);
        int[] bands = Arrays.copyOf(new int[] {0, 1, 2, 3}, pixel.length);
        BufferedImage picture =
            ImageTypeSpecifier.createInterleaved(space, bands, type, true, false)
                .createBufferedImage(2, 2);
        picture.getRaster().setPixel(1, 0, pixel);
        File file = folder.resolve("alpha.png").toFile();
        ImageIO.write(picture, "png", file);
        List<String> notes = new ArrayList<>();
        ImagePlus image = ImageFiles.open(file, notes::add);
        for (int band = 0; band < pixel.length - 1; band++) {
          boolean rgb = image.getBitDepth() == 24;
          assertEquals(
              pixel[band],
              rgb ? image.getPixel(1, 0)[band] : image.getStack().getVoxel(1, 0, band));
        }
        assertEquals(List.of(PngReader.ALPHA_NOTE), notes);
      }
    }
  }

  @Test
  void saysThatAPhotographIsNotTurned() throws IOException {
    byte[] jpeg = encode("a.jpg");
    ByteBuffer file = ByteBuffer.allocate(jpeg.length + 36).put(jpeg, 0, 20);
    file.putInt(0xffe10022).put("Exif\0\0MM\0*".getBytes(US_ASCII)).putInt(8).putShort((short) 1);
    file.putInt(0x1120003).putInt(1).putInt(6 << 16).putInt(0).put(jpeg, 20, jpeg.length - 20);
    List<String> notes = new ArrayList<>();
    assertEquals(WIDTH, ImageFiles.open(save("turned.jpg", file.array()), notes::add).getWidth());
    assertTrue(notes.get(0).contains("orientation tag (6)"), notes::toString);
  }

  @Test
  void keepsAFilesOwnScaleUnderAGlobalOne() throws IOException {
    ImagePlus scaled = new Opener().deserialize(stack());
    scaled.getCalibration().setUnit("nm");
    scaled.getCalibration().pixelWidth = 20;
    File file = save("scaled.tif", new FileSaver(scaled).serialize());
    Calibration global = new Calibration();
    global.pixelWidth = 3;
    scaled.setGlobalCalibration(global);
    try {
      assertEquals(20, ImageFiles.open(file).getCalibration().pixelWidth);
      assertEquals(3, new ImagePlus().getCalibration().pixelWidth);
    } finally {
      scaled.setGlobalCalibration(null);
    }
  }

  @Test
  void refusesPagesThatLoop() throws IOException {
    ByteBuffer tiff = ByteBuffer.wrap(tiff("LZW", false, picture(WIDTH)));
    int page = tiff.getInt(4);
    tiff.putInt(page + 2 + 12 * tiff.getShort(page), page);
    assertRefused(save("loop.tif", tiff.array()), "loop");
  }

  @Test
  void refusesDeflatedPixelsThatNeverEnd() throws IOException {
    byte[] tiff = encode("Deflate.tif");
    Arrays.fill(tiff, tiff.length - 600, tiff.length, (byte) 0);
    assertRefused(save("zeros.tif", tiff), "damaged");
  }

  @Test
  void saysWhenPagesAreLeftOut() throws IOException {
    List<String> notes = new ArrayList<>();
    File mixed = save("mixed.tif", tiff("LZW", false, picture(WIDTH), picture(WIDTH / 2)));
    assertArrayEquals(
        PIXELS, (byte[]) ImageFiles.open(mixed, notes::add).getProcessor().getPixels());
    assertEquals(List.of("Took the first of 2 pages, which differ in size or type."), notes);
  }

  @Test
  void keepsTheChannelsOfDeepColorPages() throws IOException {
    ColorSpace rgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    BufferedImage page =
        ImageTypeSpecifier.createInterleaved(
                rgb, new int[] {0, 1, 2}, DataBuffer.TYPE_USHORT, false, false)
            .createBufferedImage(WIDTH, HEIGHT);
    ImagePlus image = ImageFiles.open(save("deep.tif", tiff("Deflate", false, page, page)));
    assertArrayEquals(new int[] {WIDTH, HEIGHT, 3, 2, 1}, image.getDimensions());
  }

  @Test
  void takesTheUnitOfAFitsImageFromItsHeader() throws IOException {
    byte[] fits = fits("CDELT1  = 0.5", "CDELT2  = 0.5", "CTYPE1  = 'X'", "CUNIT1  = 'arcsec  '");
    assertEquals("arcsec", ImageFiles.open(save("sky.fits", fits)).getCalibration().getUnit());
  }

  private static void assertRefused(File file, String fault) {
    String message = assertThrows(InputException.class, () -> ImageFiles.open(file)).getMessage();
    assertTrue(message.contains(file.getName()) && message.contains(fault), message);
  }

  private File save(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content).toFile();
  }

  private byte[] encode(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String[] parts = name.split("\\.", 2);
    switch (parts[1]) {
      case "tif" ->
          bytes.write(
              name.equals("stack.tif")
                  ? stack()
                  : tiff(parts[0], parts[0].equals("JPEG"), picture(WIDTH), picture(WIDTH)));
      case "dcm" -> bytes.write(dicom());
      case "avi" -> {
        Path movie = folder.resolve("movie.avi");
        new AVI_Writer()
            .writeImage(
                new Opener().deserialize(stack()), movie.toString(), AVI_Writer.NO_COMPRESSION, 0);
        bytes.write(Files.readAllBytes(movie));
      }
      case "fits" -> bytes.write(fits());
      case "pgm" -> {
        bytes.write(("P5\n# 2 comments\n" + WIDTH + " " + HEIGHT + "\n255\n").getBytes(US_ASCII));
        bytes.write(PIXELS);
      }
      case "fits.gz" -> {
        try (OutputStream packed = new GZIPOutputStream(bytes)) {
          packed.write(fits());
        }
      }
      case "zip" -> {
        try (ZipOutputStream packed = new ZipOutputStream(bytes)) {
          packed.putNextEntry(new ZipEntry("stack.tif"));
          packed.write(stack());
        }
      }
      default -> ImageIO.write(picture(WIDTH), parts[1], bytes);
    }
    return bytes.toByteArray();
  }

  private static BufferedImage picture(int width) {
    BufferedImage picture = new BufferedImage(width, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    picture.getRaster().setDataElements(0, 0, width, HEIGHT, PIXELS);
    return picture;
  }

  private static byte[] stack() {
    ImageStack stack = new ImageStack(WIDTH, HEIGHT);
    for (int slice = 0; slice < 3; slice++) {
      stack.addSlice(new ByteProcessor(WIDTH, HEIGHT, PIXELS));
    }
    return new FileSaver(new ImagePlus("stack", stack)).serialize();
  }

  private static byte[] tiff(String compression, boolean tiled, BufferedImage... pages)
      throws IOException {
    // The JDK's writer, and not that of the library which is to read the file.
    ImageWriter writer = null;
    for (var all = ImageIO.getImageWritersByFormatName("tiff"); all.hasNext(); ) {
      ImageWriter next = all.next();
      writer = next.getClass().getModule().isNamed() ? next : writer;
    }
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionType(compression);
    if (tiled) {
      settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setTiling(16, 16, 0, 0);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.prepareWriteSequence(null);
      for (BufferedImage page : pages) {
        writer.writeToSequence(new IIOImage(page, null, null), settings);
      }
      writer.endWriteSequence();
    }
    return bytes.toByteArray();
  }

  private static byte[] dicom() {
    ByteBuffer file = ByteBuffer.allocate(170 + PIXELS.length).order(ByteOrder.LITTLE_ENDIAN);
    file.position(128).put("DICM".getBytes(US_ASCII));
    for (int[] element : new int[][] {{0x100028, HEIGHT}, {0x110028, WIDTH}, {0x1000028, 8}}) {
      file.putInt(element[0]).putInt(2).putShort((short) element[1]);
    }
    return file.putInt(0x107fe0).putInt(PIXELS.length).put(PIXELS).array();
  }

  private static byte[] fits(String... more) {
    List<String> cards =
        new ArrayList<>(
            List.of(
                "SIMPLE  = T",
                "BITPIX  = 8",
                "NAXIS   = 2",
                "NAXIS1  = " + WIDTH,
                "NAXIS2  = " + HEIGHT));
    cards.addAll(List.of(more));
    cards.add("END");
    StringBuilder header = new StringBuilder();
    cards.forEach(card -> header.append("%-80s".formatted(card)));
    return ByteBuffer.allocate(2880 + PIXELS.length)
        .put("%-2880s".formatted(header).getBytes(US_ASCII))
        .put(PIXELS)
        .array();
  }
}
