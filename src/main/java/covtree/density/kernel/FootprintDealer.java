package covtree.density.kernel;

import covtree.task.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the footprints that may reach a node of a {@link SiteHierarchy}. Footprints that are close
 * in the list are close in space, so one box around each run of them rules out most at once.
 */
public final class FootprintDealer {
  private static final int RUN = 32;

  private final PackedKernels footprints;

  /** Each run's box, laid out as the start of a footprint: its center, then its half sides. */
  private final float[] boxes;

  private final int[] runs;

  private FootprintDealer(PackedKernels footprints) {
    this.footprints = footprints;
    runs = IntStream.range(0, (footprints.size + RUN - 1) / RUN).toArray();
    boxes = new float[runs.length * PackedKernels.STRIDE];
  }

  public static FootprintDealer of(PackedKernels footprints, Workers workers) {
    FootprintDealer dealer = new FootprintDealer(footprints);
    workers.forRanges("Placing kernels", dealer.runs.length, 1024, () -> dealer::bound);
    return dealer;
  }

  /** The footprints whose boxes meet a node's, in order. */
  public int[] reaching(SiteHierarchy sites, int node) {
    int[] met = new int[runs.length];
    int metCount = sites.filter(node, boxes, runs, runs.length, met);
    int[] listed = new int[metCount * RUN];
    int count = 0;
    for (int i = 0; i < metCount; i++) {
      int end = Math.min(footprints.size, (met[i] + 1) * RUN);
      for (int footprint = met[i] * RUN; footprint < end; footprint++) {
        listed[count++] = footprint;
      }
    }
    return Arrays.copyOf(listed, sites.filter(node, footprints.data, listed, count, listed));
  }

  private void bound(int from, int to) {
    for (int run = from; run < to; run++) {
      int end = Math.min(footprints.size, (run + 1) * RUN);
      for (int axis = 0; axis < footprints.dimensions; axis++) {
        float least = Float.MAX_VALUE;
        float greatest = -Float.MAX_VALUE;
        for (int footprint = run * RUN; footprint < end; footprint++) {
          float start = footprints.center(footprint, axis) - footprints.half(footprint, axis);
          float stop = footprints.center(footprint, axis) + footprints.half(footprint, axis);
          least = start < least ? start : least;
          greatest = stop > greatest ? stop : greatest;
        }
        boxes[run * PackedKernels.STRIDE + PackedKernels.CENTER + axis] = (least + greatest) / 2;
        boxes[run * PackedKernels.STRIDE + PackedKernels.HALF + axis] = (greatest - least) / 2;
      }
    }
  }
}
