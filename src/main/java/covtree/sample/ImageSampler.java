package covtree.sample;

import covtree.geometry.ImgLibRasters;
import covtree.geometry.PointSet;
import covtree.geometry.Raster;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;

/**
 * Draws random points from ImgLib2 images, as the {@code sample} command does from ImageJ's. It
 * needs no ImageJ.
 *
 * <p>Each point is drawn on its own, in proportion to a pixel's intensity above the background, and
 * is placed uniformly within the pixel. NaN and infinite pixels get none. Coordinates are
 * ImgLib2's: the pixel at position 0 covers -0.5 to 0.5. The input is copied as 32-bit floats, and
 * is never changed.
 *
 * <p>The methods give the same points on any number of cores, and may be called from several
 * threads at once.
 */
public final class ImageSampler {
  private ImageSampler() {}

  /**
   * Draws points, and returns them as an image with a row for each.
   *
   * @param image with the axes x, y and optionally z
   * @param settings how many points to draw, and how
   * @return a 2D image in which position (axis, point) holds that coordinate of that point
   * @throws InputException if an argument is null, the image has other axes or no pixel above the
   *     background, or the points will not fit in memory
   */
  public static RandomAccessibleInterval<DoubleType> sample(
      RandomAccessibleInterval<? extends RealType<?>> image, SampleSettings settings) {
    double[] coordinates = sampleCoordinates(image, settings);
    return ArrayImgs.doubles(coordinates, image.numDimensions(), settings.count());
  }

  /**
   * Draws the same points as {@link #sample}, in the form that CovTree's other classes take.
   *
   * @param image with the axes x, y and optionally z
   * @param settings how many points to draw, and how
   * @return interleaved coordinates: x0, y0, x1, y1 and so on, with z too for a volume
   * @throws InputException as {@link #sample} does
   */
  public static double[] sampleCoordinates(
      RandomAccessibleInterval<? extends RealType<?>> image, SampleSettings settings) {
    if (settings == null) {
      throw new InputException("The settings are null. Start from SampleSettings.defaults().");
    }
    Raster raster = ImgLibRasters.ofGray(image);
    PointSet points =
        PointSampler.draw(raster::slice, raster.depth(), settings, Workers.allCores());
    long[] corner = ImgLibRasters.corner(image, 0);
    int axes = corner.length;
    Memory.require(8.0 * axes * points.size(), "The points", "Use a smaller count");
    double[] coordinates = new double[axes * points.size()];
    Arrays.setAll(
        coordinates, i -> points.get(i / axes, i % axes) - 0.5 + (double) corner[i % axes]);
    return coordinates;
  }
}
