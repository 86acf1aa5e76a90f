package covtree.geometry;

import covtree.task.InputException;
import covtree.task.Memory;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;

/**
 * Copies ImgLib2 images into rasters.
 *
 * <p>It reads by {@link RandomAccess} alone. An image's own cursor and type came with ImgLib2 7,
 * and Fiji 2.14 has version 6.
 */
public final class ImgLibRasters {
  private ImgLibRasters() {}

  /** Takes the axes x, y and optionally z. */
  public static Raster ofGray(RandomAccessibleInterval<? extends RealType<?>> image) {
    return ofReals(image, 0);
  }

  /** Takes the axes x, y, optionally z, and last the channel. */
  public static Raster ofChannels(RandomAccessibleInterval<? extends RealType<?>> image) {
    return ofReals(image, 1);
  }

  /** Takes the axes x, y and optionally z. */
  public static Raster ofRgb(RandomAccessibleInterval<ARGBType> image) {
    return copy(
        image,
        0,
        access -> {
          int[] plane = new int[planeSize(image)];
          scan(image, access, i -> plane[i] = access.get().get());
          return plane;
        });
  }

  /** The lowest x, y and any z of an image that has 0 or 1 channel axes after them. */
  public static long[] corner(Interval image, int channelAxes) {
    long[] corner = new long[image.numDimensions() - channelAxes];
    Arrays.setAll(corner, image::min);
    return corner;
  }

  private static <T extends RealType<?>> Raster ofReals(
      RandomAccessibleInterval<T> image, int channelAxes) {
    return copy(
        image,
        channelAxes,
        access -> {
          float[] plane = new float[planeSize(image)];
          scan(image, access, i -> plane[i] = access.get().getRealFloat());
          return plane;
        });
  }

  private static <T> Raster copy(
      RandomAccessibleInterval<T> image,
      int channelAxes,
      Function<RandomAccess<T>, Object> planeReader) {
    check(image, channelAxes);
    int axes = image.numDimensions() - channelAxes;
    int slices = axes == 3 ? (int) image.dimension(2) : 1;
    Object[][] planes = new Object[slices][channelAxes == 1 ? (int) image.dimension(axes) : 1];
    RandomAccess<T> access = image.randomAccess();
    for (int z = 0; z < slices; z++) {
      for (int channel = 0; channel < planes[z].length; channel++) {
        if (axes == 3) {
          access.setPosition(image.min(2) + z, 2);
        }
        if (channelAxes == 1) {
          access.setPosition(image.min(axes) + channel, axes);
        }
        planes[z][channel] = planeReader.apply(access);
      }
    }
    int width = (int) image.dimension(0);
    return new Raster(
        planes, width, new Selection(0, 0, width, (int) image.dimension(1), null), null);
  }

  private static void check(Interval image, int channelAxes) {
    if (image == null) {
      throw new InputException("The image is null.");
    }
    int axes = image.numDimensions() - channelAxes;
    if (axes < 2 || axes > 3) {
      throw new InputException(
          "The image must have the axes x, y and optionally z"
              + (channelAxes == 1 ? ", and then the channel" : "")
              + ", but its number of axes is "
              + image.numDimensions()
              + ". Views.hyperSlice takes an axis away, and Views.addDimension adds one.");
    }
    double values = 1;
    for (int axis = 0; axis < image.numDimensions(); axis++) {
      values *= (double) Math.max(0, image.dimension(axis));
    }
    if (values == 0) {
      throw new InputException("The image has no pixels.");
    }
    Memory.require(4 * values, "A copy of the image", "Crop it with Views.interval");
    double width = (double) image.dimension(0);
    if (Math.max(width * (double) image.dimension(1), values / width) > Memory.LONGEST_ARRAY) {
      throw new InputException("The image is too large. Crop it with Views.interval.");
    }
  }

  private static int planeSize(Interval image) {
    return (int) (image.dimension(0) * image.dimension(1));
  }

  /** Moves the access over its plane in reading order, and reports each pixel's index. */
  private static void scan(Interval image, RandomAccess<?> access, IntConsumer visitor) {
    int width = (int) image.dimension(0);
    for (int y = 0; y < image.dimension(1); y++) {
      access.setPosition(image.min(1) + y, 1);
      for (int x = 0; x < width; x++) {
        access.setPosition(image.min(0) + x, 0);
        visitor.accept(y * width + x);
      }
    }
  }
}
