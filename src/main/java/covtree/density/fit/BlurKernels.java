package covtree.density.fit;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelProfile;
import covtree.density.points.PointCells;
import covtree.density.points.PointCloud;
import covtree.density.points.PointSubset;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The Gaussian blur of a cloud, as kernels on cells of points that are small beside it. */
public final class BlurKernels {
  /** Cells up to this many deviations wide keep the blur's moments, and nearly its shape. */
  private static final double COARSE_CELL = 2;

  /** Cells up to this many deviations wide give the blur to a part in a thousand, as measured. */
  private static final double FINE_CELL = 0.5;

  /** Bounds the memory that drawing takes. */
  private static final int POINTS_PER_LAYER = 1 << 18;

  private BlurKernels() {}

  /** The blur, in layers whose one channel is mass. No deviation is under half a pixel. */
  public static List<KernelLayer> exact(PointCloud cloud, double sigma, Workers workers) {
    List<KernelLayer> layers = new ArrayList<>();
    for (int from = 0; from < cloud.size; from += POINTS_PER_LAYER) {
      PointCells cells = cells(PointSubset.all(cloud), from, FINE_CELL * sigma, workers);
      KernelList kernels = KernelList.onCells(cells, cell -> sigma * sigma, workers);
      layers.add(KernelLayer.ofMasses(kernels, KernelProfile.GAUSSIAN, false));
    }
    return layers;
  }

  /** Hands over a cheaper form of the blur, in layers with a channel for each stratum's mass. */
  public static void byStratum(
      PreparedCloud prepared, double sigma, Workers workers, Consumer<KernelLayer> consumer) {
    for (int from = 0; from < prepared.points.size; from += POINTS_PER_LAYER) {
      PointCells cells = cells(prepared.points, from, COARSE_CELL * sigma, workers);
      KernelList kernels = KernelList.onCells(cells, cell -> sigma * sigma, workers);
      float[][] masses = prepared.strata.masses(cells, workers);
      consumer.accept(
          new KernelLayer(
              kernels, KernelProfile.GAUSSIAN, false, masses, new double[masses.length]));
    }
  }

  private static PointCells cells(PointSubset points, int from, double width, Workers workers) {
    return PointCells.of(
        points, from, Math.min(points.size, from + POINTS_PER_LAYER), 1, width, workers);
  }
}
