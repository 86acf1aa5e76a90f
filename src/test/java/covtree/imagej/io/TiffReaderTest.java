package covtree.imagej.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TiffReaderTest {
  private final List<String> notes = new ArrayList<>();
  private TiffMaker maker = new TiffMaker();

  @TempDir Path folder;

  @Test
  void readsEveryLayoutOfSamples() throws IOException {
    for (int seed = 0; seed < 120; seed++) {
      boolean alpha = drawLayout(new Random(seed));
      TiffMaker.Samples samples =
          (page, sample, x, y) ->
              (((page * 7L + sample) * 99 + y) * 99 + x + 1) * 0x9e3779b97f4a7c15L
                  >>> (64 - maker.bits);
      ImagePlus image = open(maker.write(samples));
      int channels = maker.samples - (alpha ? 1 : 0);
      boolean rgb = image.getBitDepth() == 24;
      assertEquals(maker.pages * (rgb ? 1 : channels), image.getStackSize(), "seed " + seed);
      assertEquals(rgb ? 1 : channels, image.getNChannels(), "seed " + seed);
      for (int plane = 0; plane < maker.pages * channels; plane++) {
        ImageProcessor pixels = image.getStack().getProcessor(1 + (rgb ? plane / 3 : plane));
        float[] expected = new float[maker.width * maker.height];
        float[] found = new float[expected.length];
        for (int i = 0; i < expected.length; i++) {
          long raw = samples.at(plane / channels, plane % channels, i % 21, i / 21);
          expected[i] = (float) maker.value(raw) * (maker.bits == 1 ? 255 : 1);
          found[i] =
              rgb
                  ? pixels.get(i) >> (16 - 8 * (plane % 3)) & 255
                  : (float) image.getCalibration().getCValue(pixels.getf(i));
        }
        assertArrayEquals(expected, found, "seed " + seed);
      }
    }
  }

  @Test
  void aCutOrChangedFileGivesAnImageOrAMessage() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      drawLayout(random);
      byte[] whole = maker.write((page, sample, x, y) -> x & 1);
      assertRefused(Arrays.copyOf(whole, 8 + random.nextInt(whole.length - 8)), "truncated");
      for (int trial = 0; trial < 5; trial++) {
        byte[] changed = whole.clone();
        changed[maker.places.get(0) + random.nextInt(130)] = (byte) random.nextInt();
        try {
          assertTrue(open(changed).getWidth() > 0);
        } catch (InputException e) {
          assertTrue(e.getMessage().contains("a.tif is "), e.getMessage());
        }
      }
    }
  }

  /** Returns whether the last sample is alpha. */
  private boolean drawLayout(Random random) {
    int[][] formats = {
      {1, 1}, {1, 4}, {1, 8}, {1, 8}, {1, 12}, {1, 16}, {1, 16}, {1, 24}, {1, 32}, {1, 64}, {2, 8},
      {2, 16}, {2, 32}, {2, 64}, {3, 16}, {3, 32}, {3, 64}
    };
    int[] format = formats[random.nextInt(formats.length)];
    maker = new TiffMaker();
    maker.sampleFormat = format[0];
    maker.bits = format[1];
    maker.pages = 1 + random.nextInt(2);
    maker.samples = Math.max(1, random.nextInt(6));
    maker.photometric = maker.samples == 3 ? 2 : 1;
    maker.compression = new int[] {1, 1, 5, 8, 32773}[random.nextInt(5)];
    boolean predicts = (maker.compression == 5 || maker.compression == 8) && random.nextBoolean();
    maker.predictor = !predicts ? 1 : maker.sampleFormat == 3 ? 3 : 2;
    maker.rowsPerStrip = random.nextBoolean() ? 7 : maker.height;
    maker.tiled = random.nextInt(3) == 0;
    maker.planar = random.nextBoolean();
    maker.big = random.nextInt(3) == 0;
    maker.littleEndian = random.nextBoolean();
    maker.lowestBitFirst = random.nextInt(4) == 0;
    maker.oldLzw = random.nextBoolean();
    boolean alpha = maker.samples % 2 == 0 && random.nextBoolean();
    maker.fields = page -> alpha ? Map.of(338, new long[] {2}) : Map.of();
    return alpha;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 8, 32773})
  void refusesAHeightThatThePixelsDoNotFill(int compression) throws IOException {
    maker.compression = compression;
    maker.fields = page -> Map.of(257, new long[] {20});
    assertRefused(maker.write((page, sample, x, y) -> x), "damaged");
    maker.fields = page -> Map.of(257, new long[] {2_000_000});
    assertRefused(maker.write((page, sample, x, y) -> x), "number of strips");
  }

  @Test
  void namesACompressionThatItLacks() throws IOException {
    maker.compression = 50000;
    assertRefused(maker.write((page, sample, x, y) -> x), "Zstandard");
  }

  @Test
  void convertsOtherColorSpacesToRgb() throws IOException {
    // sRGB's red in YCbCr, CIE Lab and CMYK, by their definitions.
    for (int[] red : new int[][] {{6, 76, 85, 255}, {8, 136, 80, 67}, {5, 0, 255, 255, 0}}) {
      maker.bits = 8;
      maker.photometric = red[0];
      maker.samples = red.length - 1;
      maker.fields = page -> red[0] == 6 ? Map.of(530, new long[] {0x10001}) : Map.of();
      byte[] tiff = maker.write((page, sample, x, y) -> red[1 + sample]);
      if (red[0] == 6) { // the subsampling is two shorts, in the last entry
        ByteBuffer.wrap(tiff).putShort(tiff.length - 14, (short) 3).putInt(tiff.length - 12, 2);
      }
      int[] rgb = open(tiff).getPixel(20, 17);
      assertTrue(rgb[0] > 250 && rgb[1] < 5 && rgb[2] < 5, red[0] + Arrays.toString(rgb));
    }
  }

  @Test
  void keepsImageJsCalibrationInALayoutThatImageJCannotRead() throws IOException {
    maker.big = true;
    maker.tiled = true;
    maker.pages = 6;
    describe("ImageJ=1.54\nimages=6\nchannels=2\nframes=3\nunit=nm\nfinterval=4\nxorigin=5\n");
    ImagePlus image = open(maker.write((page, sample, x, y) -> page));
    assertArrayEquals(new int[] {21, 18, 2, 1, 3}, image.getDimensions());
    Calibration calibration = image.getCalibration();
    assertEquals("nm", calibration.getUnit());
    assertEquals(4, calibration.frameInterval);
    assertEquals(5, calibration.xOrigin);
    maker.pages = 4;
    assertRefused(maker.write((page, sample, x, y) -> page), "counts 6 planes, but it has 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"CZT", "ZCT", "TZC", "ZTC"})
  void sortsThePlanesOfAnOmeTiff(String order) throws IOException {
    maker.pages = 24;
    describe(ome(order, "<TiffData/>"));
    int[] sizes = order.chars().map(axis -> 2 + "CZT".indexOf(axis)).toArray();
    ImagePlus image =
        open(
            maker.write(
                (page, sample, x, y) -> {
                  int[] place = {
                    page % sizes[0], page / sizes[0] % sizes[1], page / sizes[0] / sizes[1]
                  };
                  return place[order.indexOf('C')]
                      + 2 * place[order.indexOf('Z')]
                      + 6 * place[order.indexOf('T')];
                }));
    assertInOrder(image, 2, 3, 4);
    assertEquals(0.3, image.getCalibration().pixelHeight, 1e-12);
    assertEquals(1.5, image.getCalibration().pixelDepth);
    assertEquals("µm", image.getCalibration().getUnit());
    assertEquals(7, image.getCalibration().frameInterval);
    assertEquals("actin", image.getStack().getSliceLabel(2));
    assertEquals(List.of(), notes);
  }

  @Test
  void takesThePartOfAnOmeImageThatIsInTheFile() throws IOException {
    maker.pages = 12;
    describe(
        ome(
            "ZTC",
            "<TiffData PlaneCount='12'><UUID>other</UUID></TiffData>"
                + "<TiffData FirstC='1' PlaneCount='12'><UUID>this</UUID></TiffData>"));
    assertInOrder(open(maker.write((page, sample, x, y) -> page)), 1, 3, 4);
    assertEquals(List.of("Took the 12 planes in this file, of the image's 24."), notes);
    describe(ome("CZT", "<TiffData/>"));
    assertRefused(maker.write((page, sample, x, y) -> page), "count more planes than the 12");
  }

  @Test
  void resolvesNoEntityInOmeXml() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "this");
    maker.pages = 24;
    describe(
        "<!DOCTYPE OME [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]>"
            + ome("CZT", "<TiffData><UUID>&e;</UUID></TiffData>"));
    assertRefused(maker.write((page, sample, x, y) -> page), "OME metadata do not parse");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sortsAMicroManagerStackThatWasStopped(boolean indexed) throws IOException {
    maker.pages = 14; // slices first, and two planes into the third frame
    String tag =
        "{\"PixelSizeUm\":0.16,\"ChannelIndex\":%d,\"SliceIndex\":%d,\"FrameIndex\":\"%d\"}";
    TiffMaker.Samples samples = (page, sample, x, y) -> page / 3 % 2 + page % 3 * 2 + page / 6 * 6;
    if (indexed) {
      byte[] summary = "{\"PixelSize_um\":0.16,\"z-step_um\":-2}".getBytes(UTF_8);
      ByteBuffer start = ByteBuffer.allocate(500).putInt(54773648).putInt(108);
      start.position(24).putInt(2355492).putInt(summary.length).put(summary);
      maker.preamble = start.array();
      maker.write(samples);
      start.position(100).putInt(3453623).putInt(14);
      for (int page = 0; page < 14; page++) {
        start.putInt(page / 3 % 2).putInt(page % 3).putInt(page / 6).putInt(0);
        start.putInt(maker.places.get(page));
      }
    } else {
      maker.fields = page -> Map.of(51123, tag.formatted(page / 3 % 2, page % 3, page / 6));
    }
    ImagePlus image = open(maker.write(samples));
    assertInOrder(image, 2, 3, 2);
    assertEquals(0.16, image.getCalibration().pixelHeight);
    assertEquals(indexed ? 2 : 1, image.getCalibration().pixelDepth);
    assertTrue(notes.get(0).startsWith("Left out the last time point"), notes::toString);
  }

  @Test
  void sortsPagesWhoseDescriptionPutsSlicesFirst() throws IOException {
    maker.pages = 12;
    describe("ImageJ=\nchannels=2\nslices=3\nframes=2\nhyperstack=true\norder=zct\n");
    assertInOrder(
        open(maker.write((page, s, x, y) -> page / 3 % 2 + page % 3 * 2 + page / 6 * 6)), 2, 3, 2);
  }

  private static String ome(String order, String runs) {
    return "<OME UUID='this'><Image><Pixels DimensionOrder='XY"
        + order
        + "' SizeX='21' SizeY='18' SizeC='2' SizeZ='3' SizeT='4' PhysicalSizeX='0.2'"
        + " PhysicalSizeY='300' PhysicalSizeYUnit='nm' PhysicalSizeZ='1.5' TimeIncrement='7'>"
        + "<Channel Name='DNA'/><Channel Name='actin'/>"
        + runs
        + "</Pixels></Image></OME>";
  }

  private void describe(String description) {
    maker.fields = page -> page == 0 ? Map.of(270, description) : Map.of();
  }

  private static void assertInOrder(ImagePlus image, int channels, int slices, int frames) {
    assertArrayEquals(new int[] {21, 18, channels, slices, frames}, image.getDimensions());
    for (int plane = 0; plane < image.getStackSize(); plane++) {
      assertEquals(plane, image.getStack().getProcessor(plane + 1).get(0));
    }
  }

  private ImagePlus open(byte[] tiff) throws IOException {
    return ImageFiles.open(Files.write(folder.resolve("a.tif"), tiff).toFile(), notes::add);
  }

  private void assertRefused(byte[] tiff, String fault) {
    String message = assertThrows(InputException.class, () -> open(tiff)).getMessage();
    assertTrue(message.contains(fault), message);
  }
}
