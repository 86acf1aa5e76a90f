package covtree.density;

import covtree.task.Memory;
import covtree.task.Workers;
import java.util.function.IntConsumer;

/** Overlaps independent fits where memory allows. Either way they give the same results. */
final class Lanes {
  /** What several fits at once may need. Beyond this many points, their kernels get no more. */
  private static final double BYTES_PER_POINT = 800;

  private static final int MOST_POINTS = 1_000_000;

  /** For the loops within a step. */
  final Workers workers;

  private final boolean roomy;

  Lanes(Cloud cloud, Workers workers) {
    this(
        workers.threads() > 1 && Memory.fits(BYTES_PER_POINT * Math.min(cloud.size, MOST_POINTS)),
        workers);
  }

  private Lanes(boolean roomy, Workers workers) {
    this.roomy = roomy;
    this.workers = workers;
  }

  Lanes on(Workers others) {
    return new Lanes(roomy, others);
  }

  boolean isRoomy() {
    return roomy;
  }

  void overlap(int steps, IntConsumer step) {
    (roomy ? workers : workers.nested()).overlap(steps, step);
  }

  void overlap(Runnable first, Runnable second) {
    (roomy ? workers : workers.nested()).overlap(first, second);
  }
}
