package covtree.density;

import covtree.task.Workers;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The Gaussian blur of a cloud, as kernels on cells that are small beside it. */
final class Blur {
  /** Cells up to this many deviations wide keep the blur's moments, and nearly its shape. */
  static final double COARSE = 1.5;

  /** Cells up to this many deviations wide give the blur to a part in a thousand. */
  static final double FINE = 0.5;

  private static final int POINTS_PER_LAYER = 1 << 18;

  private Blur() {}

  /** Hands over the blur in parts, with a channel per grade, or one channel if there are none. */
  static void layers(
      Cloud cloud,
      double sigma,
      double cellWidth,
      @Nullable Grades grades,
      Workers workers,
      Consumer<Layer> consumer) {

    for (int from = 0; from < cloud.size; from += POINTS_PER_LAYER) {
      int to = Math.min(cloud.size, from + POINTS_PER_LAYER);
      Cells cells = new Cells(cloud, from, to, 1, cellWidth * sigma, workers);
      Kernels kernels = cells.toKernels(cell -> sigma * sigma, workers);
      float[][] loads =
          grades == null ? new float[][] {kernels.masses} : grades.masses(cells, workers);
      consumer.accept(new Layer(kernels, Profile.GAUSSIAN, false, loads, new double[loads.length]));
    }
  }
}
