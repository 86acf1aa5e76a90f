package covtree.segment;

import covtree.geometry.ImgLibRasters;
import covtree.geometry.Raster;
import covtree.segment.outline.Segmentation;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.view.Views;

/**
 * Segments ImgLib2 images, as the {@code segment} command does ImageJ's. It needs no ImageJ.
 *
 * <p>Each method returns a new label image over the input's x, y and z. Labels run from 1 to the
 * number of regions, and a pixel that is NaN or infinite gets 0. A 3D image is cut as one volume.
 * The input is copied, as 32-bit floats unless it is RGB, and is never changed.
 *
 * <p>The methods use every core, give the same labels on any number of them, and may be called from
 * several threads at once.
 */
public final class ImageSegmenter {
  private ImageSegmenter() {}

  /**
   * Segments an image of one channel.
   *
   * @param image with the axes x, y and optionally z
   * @param settings how to segment
   * @return the labels
   * @throws InputException if an argument is null, the image has other axes or no finite pixel, or
   *     the work will not fit in memory
   */
  public static RandomAccessibleInterval<IntType> segment(
      RandomAccessibleInterval<? extends RealType<?>> image, SegmentSettings settings) {
    return labels(ImgLibRasters.ofGray(image), settings, ImgLibRasters.corner(image, 0));
  }

  /**
   * Segments an image by all its channels. A dim channel counts as much as a bright one.
   *
   * @param image with the axes x, y, optionally z, and last the channel
   * @param settings how to segment
   * @return the labels, which have no channel axis
   * @throws InputException as {@link #segment} does
   */
  public static RandomAccessibleInterval<IntType> segmentChannels(
      RandomAccessibleInterval<? extends RealType<?>> image, SegmentSettings settings) {
    return labels(ImgLibRasters.ofChannels(image), settings, ImgLibRasters.corner(image, 1));
  }

  /**
   * Segments a color image. Alpha is ignored.
   *
   * @param image of sRGB colors, with the axes x, y and optionally z
   * @param settings how to segment
   * @return the labels
   * @throws InputException as {@link #segment} does
   */
  public static RandomAccessibleInterval<IntType> segmentRgb(
      RandomAccessibleInterval<ARGBType> image, SegmentSettings settings) {
    return labels(ImgLibRasters.ofRgb(image), settings, ImgLibRasters.corner(image, 0));
  }

  private static RandomAccessibleInterval<IntType> labels(
      Raster raster, SegmentSettings settings, long[] corner) {
    if (settings == null) {
      throw new InputException("The settings are null. Start from SegmentSettings.defaults().");
    }
    long pixels = (long) raster.width() * raster.rows();
    if (pixels > Memory.LONGEST_ARRAY) {
      throw new InputException(
          "A label image holds at most " + Memory.LONGEST_ARRAY + " pixels. Crop the image.");
    }
    Segmentation regions = Segmenter.segment(raster, settings, Workers.allCores());
    if (regions.count() == 0) {
      throw new InputException("There is nothing to segment: every pixel is NaN or infinite.");
    }
    Memory.require(4.0 * (double) pixels, "The label image", "Crop the image");
    int[] labels = new int[(int) pixels];
    for (int z = 0; z < raster.depth(); z++) {
      int firstRow = z * raster.height();
      regions.forEachRun(
          z,
          (region, y, from, to) -> {
            int start = (firstRow + y) * raster.width();
            Arrays.fill(labels, start + from, start + to, region + 1);
          });
    }
    long[] size = {raster.width(), raster.height(), raster.depth()};
    return Views.translate(ArrayImgs.ints(labels, Arrays.copyOf(size, corner.length)), corner);
  }
}
