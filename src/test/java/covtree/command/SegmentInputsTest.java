package covtree.command;

import static covtree.command.ImageRun.paint;
import static covtree.command.ImageRun.segment;
import static covtree.command.ImageRun.textured;
import static covtree.command.ImageRun.values;
import static covtree.command.ImageRun.withBits;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.imagej.SourceImage;
import covtree.task.InputException;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.Opener;
import ij.plugin.LutLoader;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of image gives the regions that its content calls for. */
class SegmentInputsTest {
  private static ImagePlus scaled(ImagePlus image, double... gains) {
    ImagePlus copy =
        paint(
            image.getWidth(),
            image.getHeight(),
            image.getStackSize(),
            (x, y, plane) -> gains[plane] * image.getStack().getVoxel(x, y, plane));
    copy.setDimensions(image.getNChannels(), image.getNSlices(), image.getNFrames());
    return copy;
  }

  @ParameterizedTest
  @ValueSource(strings = {"cuts=covariance", "cuts=fitted", "cuts=axis", "cuts=fitted merge=true"})
  void typeScaleAndLutDoNotMatter(String kind) {
    String options = kind + " regions=400 outputs=labels";
    ImagePlus image = textured(64, 48, 1, 1);
    int[] expected = segment(withBits(image, 8), options).labels();
    assertArrayEquals(expected, segment(withBits(scaled(image, 257), 16), options).labels());
    for (double gain : new double[] {1, 1e-20, 1 / 255.0, 3.7, 1e25}) {
      assertArrayEquals(expected, segment(scaled(image, gain), options).labels(), "" + gain);
    }
    ImagePlus stretched = withBits(image, 8);
    stretched.setDisplayRange(0, 6);
    assertArrayEquals(expected, segment(stretched, options).labels());
    ImagePlus inverted = withBits(image, 8);
    inverted.getProcessor().invertLut();
    assertArrayEquals(expected, segment(inverted, options).labels());
    assertTrue(segment(inverted, kind).image("mean").isInvertedLut());

    ImagePlus channels = textured(64, 48, 3, 2);
    channels.setDimensions(3, 1, 1);
    assertArrayEquals(
        segment(channels, options).labels(),
        segment(scaled(channels, 0.013, 1, 900), options).labels());
  }

  @ParameterizedTest
  @ValueSource(strings = {"covariance", "fitted", "axis"})
  void degenerateImagesGiveSensibleRegions(String kind) {
    for (String options : new String[] {"tolerance=0", "regions=999 merge=true"}) {
      String all = options + " cuts=" + kind;
      for (double level : new double[] {0, 0.1, -7}) {
        assertEquals(1, segment(paint(9, 7, 1, (x, y, z) -> level), all).count());
        assertEquals(1, segment(paint(1, 1, 1, (x, y, z) -> level), all).count());
      }
      for (ImagePlus image :
          new ImagePlus[] {
            paint(40, 1, 1, (x, y, z) -> x / 7),
            paint(1, 40, 1, (x, y, z) -> -y / 7),
            paint(1, 1, 9, (x, y, z) -> z / 2),
            paint(15, 15, 1, (x, y, z) -> x == 14 && y == 14 ? 5 : 0),
            paint(8, 8, 3, (x, y, z) -> (x + y + z) % 2),
            paint(8, 8, 1, (x, y, z) -> x + y == 0 ? 1 : 1e-6 * (x / 4))
          }) {
        ImageRun run = segment(image, all + " volume=true");
        assertArrayEquals(values(image), values(run.image("mean")));
      }
    }
  }

  @Test
  void pixelsWithoutAValueAndOutsideTheSelectionHaveNoRegion() {
    ImagePlus image = textured(40, 30, 1, 1);
    image.getProcessor().setf(20, 15, Float.NaN);
    image.getProcessor().setf(21, 15, Float.POSITIVE_INFINITY);
    Roi oval = new OvalRoi(5, 4, 30, 22);
    image.setRoi(oval);
    ImageRun run = segment(image, "regions=30");
    int[] labels = run.labels();
    float[] means = values(run.image("mean"));
    for (int i = 0; i < labels.length; i++) {
      boolean used = oval.contains(i % 40, i / 40) && Float.isFinite(image.getProcessor().getf(i));
      assertEquals(used, labels[i] > 0);
      assertEquals(used, Float.isFinite(means[i]));
    }
    image.getProcessor().setf(5, 4, 1e9f);
    assertArrayEquals(labels, segment(image, "regions=30").labels());
  }

  @Test
  void emptyInputIsRefusedButAnEmptySliceIsNot() {
    assertThrows(InputException.class, () -> segment(null, ""));
    assertThrows(InputException.class, () -> segment(paint(4, 4, 1, (x, y, z) -> Double.NaN), ""));
    assertThrows(InputException.class, () -> segment(textured(4, 4, 1, 1), "channel=2"));
    assertEquals(2, segment(paint(4, 4, 3, (x, y, z) -> z == 1 ? Double.NaN : 1), "").count());
  }

  @Test
  void islandsJoinOnlyToMeetTheLimit() {
    ImagePlus image = paint(9, 3, 1, (x, y, z) -> x % 2 == 1 ? Double.NaN : x);
    ImageRun run = segment(image, "merge=true regions=2");
    assertEquals(2, run.count());
    assertTrue(run.results().notes().toString().contains("more separate islands than"));
    assertEquals(5, segment(image, "merge=true tolerance=1 regions=5").count());
  }

  @Test
  void fittedCutsSeeAnEdgeOfHueAlone() {
    ColorProcessor colours = new ColorProcessor(40, 30);
    for (int i = 0; i < 40 * 30; i++) {
      colours.set(i, i % 40 < 13 ? 0xc82020 : 0x20c820);
    }
    ImageRun run = segment(new ImagePlus("hues", colours), "cuts=fitted");
    assertEquals(2, run.count());
    assertEquals(200, run.table("table").getValue("mean_red", 0));
    assertEquals(0x20c820, run.image("mean").getProcessor().get(39, 0) & 0xffffff);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fire", "ice", "spectrum", "red/green", "cyan"})
  void aDisplayLutIsNotTakenForIndexedColor(String name) {
    ImagePlus image = withBits(textured(40, 30, 1, 1), 8);
    int[] expected = segment(image, "cuts=fitted").labels();
    image.getProcessor().setColorModel(LutLoader.getLut(name));
    assertArrayEquals(expected, segment(image, "cuts=fitted").labels());
  }

  /** Programs often sort a palette, so that neighboring entries are close. */
  @ParameterizedTest
  @ValueSource(ints = {8, 256})
  void indexedColorIsReadAsItsColors(int scatter) {
    Random random = new Random(1);
    byte[][] palette = new byte[3][256];
    for (int i = 0; i < 3 * 256; i++) {
      palette[i % 3][i / 3] = (byte) (i / 4 + random.nextInt(scatter));
    }
    ImageProcessor indexed =
        new ByteProcessor(
            40,
            30,
            (byte[]) withBits(textured(40, 30, 1, 1), 8).getProcessor().getPixels(),
            new IndexColorModel(8, 256, palette[0], palette[1], palette[2]));
    ImageRun expected =
        segment(new ImagePlus("", indexed.convertToRGB()), "cuts=fitted regions=50");
    ImageRun run = segment(new ImagePlus("", indexed), "cuts=fitted regions=50");
    assertArrayEquals(expected.labels(), run.labels());
    assertEquals(24, run.image("mean").getBitDepth());
  }

  @Test
  void aLabelImageIsReadByItsValuesWhateverItsLut() {
    ImagePlus labels = withBits(ImageRun.paint(40, 30, 1, (x, y, plane) -> x < 10 ? 8 : 4), 8);
    byte[][] lut = new byte[3][256];
    Arrays.stream(lut).forEach(new Random(1)::nextBytes);
    labels.getProcessor().setColorModel(new IndexColorModel(8, 256, lut[0], lut[1], lut[2]));
    assertEquals(5, segment(labels, "regions=1").table("table").getValue("mean", 0));
    assertEquals(24, segment(labels, "regions=1 lut=colors").image("mean").getBitDepth());
  }

  @Test
  void aSelectionIsMeasuredAndCanBeIgnored() {
    ImagePlus image = textured(40, 30, 1, 1);
    int[] whole = segment(image, "regions=5").labels();
    image.setRoi(3, 4, 2, 3);
    String notes = new SourceImage(image, true, null).notes().toString();
    assertTrue(notes.contains("6 of the 1,200 pixels (0.5%)"), notes);
    assertArrayEquals(whole, segment(image, "regions=5 selection=ignore").labels());
  }

  @Test
  void aHyperstackIsItsSlicesOneByOne() {
    ImagePlus image = textured(30, 20, 12, 1);
    image.setDimensions(2, 3, 2);
    ImageRun run = segment(image, "cuts=fitted regions=10 depth=5");
    assertArrayEquals(new int[] {30, 20, 1, 3, 2}, run.image("labels").getDimensions());
    assertArrayEquals(new int[] {30, 20, 2, 3, 12}, run.image("levels").getDimensions());
    for (int part = 0; part < 6; part++) {
      int first = 2 * part;
      ImagePlus slice = paint(30, 20, 2, (x, y, c) -> image.getStack().getVoxel(x, y, first + c));
      slice.setDimensions(2, 1, 1);
      ImageRun alone = segment(slice, "cuts=fitted regions=10 depth=5");
      assertArrayEquals(
          Arrays.stream(alone.labels()).map(label -> label + 5 * first).toArray(),
          Arrays.copyOfRange(run.labels(), 600 * part, 600 * part + 600));
      assertArrayEquals(
          values(alone.image("mean")),
          Arrays.copyOfRange(values(run.image("mean")), 600 * first, 600 * first + 1200));
      assertEquals(part % 3 + 1, run.table("table").getValue("slice", 10 * part));
      assertEquals(part / 3 + 1, run.table("table").getValue("frame", 10 * part));
    }
    assertEquals(20, segment(image, "regions=10 volume=true").count());
  }

  @Test
  void aVirtualStackIsReadAndSaved() throws IOException {
    ImagePlus image = withBits(textured(30, 20, 3, 1), 16);
    VirtualStack virtual =
        new VirtualStack(30, 20, 3, "16-bit") {
          @Override
          public ImageProcessor getProcessor(int plane) {
            return image.getStack().getProcessor(plane).duplicate();
          }
        };
    ImageRun run = segment(new ImagePlus("virtual", virtual), "regions=9");
    assertArrayEquals(segment(image, "regions=9").labels(), run.labels());
    assertArrayEquals(values(image), values(new Opener().deserialize(run.file("overlay"))));
  }
}
