package covtree.density;

import covtree.density.DensitySettings.Method;
import covtree.density.render.KernelSums;
import covtree.geometry.Decimals;
import covtree.task.InputException;
import covtree.task.Memory;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The memory that a reconstruction will take, checked before any of it is allocated. */
public final class MemoryBudget {
  private static final double BYTES_PER_PLANE = 200;

  private static final double BUFFER_BYTES = 24 << 20;

  /**
   * What each method needs for a point in 2D while it fits, as measured; and a third more in 3D.
   */
  private static final double BYTES_PER_POINT = 130;

  private static final double HISTOGRAM_BYTES_PER_POINT = 44;

  /** {@code auto} sorts its points, and then needs less for each but more for kernels and cells. */
  private static final double SORTED_BYTES_PER_POINT = 32;

  private static final double KERNEL_BYTES_PER_POINT = 250;
  private static final double MOST_KERNEL_BYTES = 200 << 20;

  /** Of a run's memory for fitting, the share that its models keep while they are drawn. */
  private static final double KEPT_SHARE = 0.7;

  /** Coarse levels have a sample beyond each end, which counts where a grid is thin. */
  private static final int MARGINS = 2;

  private final double pointBytes;
  private final double pixelBytes;
  private final int groups;

  private MemoryBudget(double pointBytes, int dimensions, int groups, boolean shapes) {
    this.pointBytes = pointBytes;
    this.groups = groups;
    int kept = shapes ? 4 : 1; // the mass, and its three maps
    int summed = KernelSums.imageChannels(dimensions, shapes);
    double coarseLevels = dimensions == 2 ? 0.4 : 1.7;
    pixelBytes = Float.BYTES * ((groups - 1.0) * kept + summed * (1 + coarseLevels));
  }

  /**
   * The budget of a run. Throws an {@link InputException} if the points alone are too many.
   *
   * @param groups how many images the points are split among
   * @param shapes whether each image has maps of its kernels' shapes
   * @param atPoints whether the density is also measured at each point
   */
  public static MemoryBudget require(
      int points, int dimensions, int groups, Method method, boolean shapes, boolean atPoints) {
    double inSpace = dimensions == 3 ? 4.0 / 3 : 1;
    double kernels = inSpace * Math.min(KERNEL_BYTES_PER_POINT * points, MOST_KERNEL_BYTES);
    double fitting = HISTOGRAM_BYTES_PER_POINT * points;
    if (method == Method.AUTO) {
      fitting = Math.max(fitting, SORTED_BYTES_PER_POINT * points + kernels);
    } else if (method != Method.HISTOGRAM) {
      fitting = inSpace * BYTES_PER_POINT * points + (method == Method.GAUSSIAN ? kernels / 2 : 0);
    }
    double besides = BUFFER_BYTES + (atPoints ? 80.0 * points : 0);
    Memory.require(
        besides + fitting,
        String.format(Locale.ROOT, "Reconstructing %,d points", points),
        "Use a table with fewer points");
    return new MemoryBudget(
        besides + (method == Method.AUTO ? KEPT_SHARE : 1) * fitting, dimensions, groups, shapes);
  }

  /** The budget for drawing one image of a model that is already fitted. */
  public static MemoryBudget forImage(int dimensions) {
    return new MemoryBudget(BUFFER_BYTES, dimensions, 1, false);
  }

  /** Throws an {@link InputException}, which names a pixel size that fits, unless a grid does. */
  public void check(double[] counts, double[] pixel) {
    if (addressable(counts) && Memory.fits(bytes(counts))) {
      return;
    }
    String what =
        Arrays.stream(counts)
            .mapToObj(count -> count < 1e15 ? Long.toString((long) count) : Double.toString(count))
            .collect(
                Collectors.joining(" x ", groups > 1 ? groups + " images of " : "", " pixels"));
    what = groups > 1 ? "A stack of " + what : "A grid of " + what;
    String remedy = remedy(counts, pixel);
    throw Memory.fits(bytes(counts))
        ? new InputException(what + " is more than ImageJ can hold. " + remedy + ".")
        : Memory.refusal(bytes(counts), what, remedy);
  }

  private String remedy(double[] counts, double[] pixel) {
    // A margin, because a collector needs room to place large arrays.
    double room = pointBytes + 0.7 * (Memory.available() - pointBytes);
    double[] coarser = new double[counts.length];
    for (double factor = 1.1; factor < 1e300; factor *= 1.1) {
      for (int axis = 0; axis < counts.length; axis++) {
        coarser[axis] = Math.ceil(counts[axis] / factor * 1.05);
      }
      if (addressable(coarser) && bytes(coarser) <= room) {
        double found = factor;
        boolean cubic = Arrays.stream(pixel).allMatch(side -> side == pixel[0]);
        return Arrays.stream(pixel)
            .limit(cubic ? 1 : pixel.length)
            .mapToObj(side -> Decimals.brief(side * found, 2))
            .collect(Collectors.joining(",", "Use pixelsize=", " or smaller bounds"));
      }
    }
    return "Use a larger pixelsize, smaller bounds or fewer images";
  }

  private boolean addressable(double[] counts) {
    return counts[0] * counts[1] <= Memory.LONGEST_ARRAY / 2.0 && planes(counts) <= 1 << 24;
  }

  private double planes(double[] counts) {
    return groups * (counts.length == 3 ? counts[2] : 1);
  }

  private double bytes(double[] counts) {
    double pixels = Arrays.stream(counts).map(count -> count + MARGINS).reduce(1, (a, b) -> a * b);
    return pointBytes + pixelBytes * pixels + BYTES_PER_PLANE * planes(counts);
  }
}
