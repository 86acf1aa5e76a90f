package covtree.imagej.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import nom.tam.fits.Fits;
import nom.tam.fits.ImageHDU;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitsImageReaderTest {
  private static final String SHAPE = "NAXIS=2;NAXIS1=2;NAXIS2=2;";

  private final List<String> notes = new ArrayList<>();

  @TempDir Path folder;

  @Test
  void appliesScaleZeroAndBlankToEveryType() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int bits = new int[] {8, 16, 32, 64, -32, -64}[trial % 6];
      double scale = random.nextBoolean() ? 1 : 0.25;
      double zero = new double[] {0, -128, 32768}[random.nextInt(3)];
      int[] stored = random.ints(bits == 8 ? 0 : -200, 200).distinct().limit(4).toArray();
      int blank = random.nextBoolean() ? stored[1] : 201;
      ByteBuffer data = ByteBuffer.allocate(32);
      float[] expected = new float[4];
      for (int i = 0; i < 4; i++) {
        switch (bits) {
          case 8 -> data.put((byte) stored[i]);
          case 16 -> data.putShort((short) stored[i]);
          case 32 -> data.putInt(stored[i]);
          case 64 -> data.putLong(stored[i]);
          case -32 -> data.putFloat(stored[i]);
          default -> data.putDouble(stored[i]);
        }
        boolean missing = bits > 0 && stored[i] == blank;
        expected[i ^ 2] = missing ? Float.NaN : (float) (zero + scale * stored[i]);
      }
      String cards = "BITPIX=%d;BSCALE=%s;BZERO=%s;BLANK=%d".formatted(bits, scale, zero, blank);
      assertArrayEquals(
          expected, values(open(unit("SIMPLE=T;" + SHAPE + cards, data.array()))), cards);
    }
  }

  @Test
  void takesTheScienceExtensionAndRefusesEveryCutOfIt() throws IOException {
    String image = "XTENSION='IMAGE';BITPIX=8;" + SHAPE;
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(unit("SIMPLE=T;BITPIX=8;NAXIS=0", new byte[0]));
    file.write(unit(image.replace("IMAGE", "BINTABLE") + "PCOUNT=3000", new byte[3004]));
    file.write(unit(image + "EXTNAME='ERR'", new byte[4]));
    int start = file.size();
    file.write(unit(image + "EXTNAME='SCI'", new byte[] {1, 2, 3, 4}));
    assertArrayEquals(new float[] {3, 4, 1, 2}, values(open(file.toByteArray())));
    assertEquals(List.of("Took the image in extension 3 (SCI), of the file's 2 images."), notes);
    for (int length : new int[] {100, 2000, 2883, 7000, start + 100, start + 2883}) {
      byte[] cut = Arrays.copyOf(file.toByteArray(), length);
      String message = assertThrows(InputException.class, () -> open(cut)).getMessage();
      assertTrue(message.contains("truncated"), length + message);
    }
  }

  @Test
  void givesThePixelScaleOfATurnedSkyImage() throws IOException {
    for (String scale :
        List.of(
            "CDELT1=-0.5;CDELT2=0.25",
            "CD1_1=-0.3;CD2_1=0.4;CD1_2=0.2;CD2_2=0.15",
            "PC1_1=-3;PC2_1=4;PC1_2=2;PC2_2=1.5;CDELT1=0.1;CDELT2=1D-1")) {
      Calibration calibration =
          open(unit("SIMPLE=T;BITPIX=8;CTYPE1='RA---TAN';" + SHAPE + scale, new byte[4]))
              .getCalibration();
      assertEquals("deg", calibration.getUnit());
      assertEquals(0.5, calibration.pixelWidth, 1e-12);
      assertEquals(0.25, calibration.pixelHeight, 1e-12);
    }
  }

  @Test
  void unpacksCompressedTiles() throws IOException {
    CompressedImageHDU packed =
        CompressedImageHDU.fromImageHDU((ImageHDU) Fits.makeHDU(new short[][] {{1, -2}, {3, 4}}));
    packed.setCompressAlgorithm("RICE_1").compress();
    Path path = folder.resolve("packed.fz");
    try (Fits fits = new Fits()) {
      fits.addHDU(packed);
      fits.write(path.toFile());
    }
    assertArrayEquals(new float[] {3, 4, 1, -2}, values(ImageFiles.open(path.toFile())));
  }

  private static float[] values(ImagePlus image) {
    float[] values = new float[4];
    for (int i = 0; i < 4; i++) {
      values[i] = (float) image.getCalibration().getCValue(image.getProcessor().getf(i));
    }
    return values;
  }

  private ImagePlus open(byte[] fits) throws IOException {
    return ImageFiles.open(Files.write(folder.resolve("a.fits"), fits).toFile(), notes::add);
  }

  private static byte[] unit(String cards, byte[] data) {
    StringBuilder header = new StringBuilder();
    for (String card : cards.split(";")) {
      header.append("%-8s= %-70s".formatted((Object[]) card.split("=")));
    }
    return ByteBuffer.allocate(2880 + (data.length + 2879) / 2880 * 2880)
        .put("%-2880s".formatted(header + "END").getBytes(US_ASCII))
        .put(data)
        .array();
  }
}
