package covtree.command;

import static covtree.command.ImageRun.segment;
import static covtree.command.ImageRun.textured;
import static covtree.command.ImageRun.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import covtree.sample.ImageSampler;
import covtree.sample.SampleSettings;
import covtree.segment.CutMethod;
import covtree.segment.ImageSegmenter;
import covtree.segment.SegmentSettings;
import covtree.task.InputException;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The library's segmenter and sampler give what the commands do, in ImgLib2's coordinates. */
class ImgLib2FrontTest {
  private static final SegmentSettings FITTED =
      SegmentSettings.defaults().withCuts(CutMethod.FITTED).withRegions(20);

  private static int[] flat(RandomAccessibleInterval<IntType> labels) {
    IntStream.Builder all = IntStream.builder();
    Views.flatIterable(labels).forEach(label -> all.add(label.get()));
    return all.build().toArray();
  }

  @Test
  void aShiftedVolumeKeepsItsPlaceAndGetsTheCommandsLabels() {
    ImagePlus image = textured(30, 20, 4, 1);
    image.getCalibration().pixelDepth = 3;
    var labels =
        ImageSegmenter.segment(
            Views.translate(ArrayImgs.floats(values(image), 30, 20, 4), -5, 7, 2),
            SegmentSettings.defaults().withVoxelSize(1, 1, 3));
    assertArrayEquals(new long[] {-5, 7, 2}, labels.minAsLongArray());
    assertArrayEquals(segment(image, "volume=true outputs=labels").labels(), flat(labels));
  }

  @Test
  void channelsAndColorsGetTheCommandsLabels() {
    String options = "cuts=fitted regions=20 outputs=labels";
    ImagePlus channels = textured(30, 20, 2, 1);
    channels.setDimensions(2, 1, 1);
    assertArrayEquals(
        segment(channels, options).labels(),
        flat(
            ImageSegmenter.segmentChannels(ArrayImgs.floats(values(channels), 30, 20, 2), FITTED)));
    int[] rgb = new Random(1).ints(600).toArray();
    assertArrayEquals(
        segment(new ImagePlus("", new ColorProcessor(30, 20, rgb)), options).labels(),
        flat(ImageSegmenter.segmentRgb(ArrayImgs.argbs(rgb, 30, 20), FITTED)));
  }

  @Test
  void pointsFallInTheOnlyBrightVoxel() {
    float[] voxels = new float[4 * 3 * 2];
    voxels[12 + 4 * 2 + 1] = 5;
    var image = Views.translate(ArrayImgs.floats(voxels, 4, 3, 2), 10, -20, 30);
    var points = ImageSampler.sample(image, SampleSettings.defaults().withCount(50));
    assertArrayEquals(new long[] {3, 50}, points.dimensionsAsLongArray());
    for (int i = 0; i < 150; i++) {
      assertEquals(new int[] {11, -18, 31}[i % 3], points.getAt(i % 3, i / 3).get(), 0.5);
    }
  }

  @Test
  void settingsAreNotChangedByTheirCopies() {
    SegmentSettings defaults = SegmentSettings.defaults();
    assertEquals(0, defaults.withRegions(5).tolerance());
    defaults.voxelSize()[0] = 9;
    assertEquals(0.1, defaults.tolerance());
    assertArrayEquals(new double[] {1, 1, 1}, defaults.voxelSize());
  }

  @Test
  void badArgumentsAreRefused() {
    List<Executable> calls =
        List.of(
            () -> FITTED.withRegions(0),
            () -> FITTED.withTolerance(Double.NaN),
            () -> FITTED.withVoxelSize(1, 0, 1),
            () -> FITTED.withCuts(null),
            () -> SampleSettings.defaults().withCount(0),
            () -> SampleSettings.defaults().withBackground(Double.NaN),
            () -> ImageSegmenter.segment(null, FITTED),
            () -> ImageSegmenter.segment(ArrayImgs.floats(2, 2), null),
            () -> ImageSegmenter.segment(ArrayImgs.floats(9), FITTED),
            () ->
                ImageSegmenter.segment(
                    Views.interval(ArrayImgs.floats(3, 3), new long[] {1, 0}, new long[] {0, 2}),
                    FITTED),
            () -> ImageSegmenter.segment(ArrayImgs.floats(new float[] {Float.NaN}, 1, 1), FITTED),
            () -> ImageSegmenter.segmentChannels(ArrayImgs.floats(3, 3), FITTED),
            () -> ImageSampler.sample(ArrayImgs.floats(3, 3), SampleSettings.defaults()));
    calls.forEach(call -> assertThrows(InputException.class, call));
  }
}
