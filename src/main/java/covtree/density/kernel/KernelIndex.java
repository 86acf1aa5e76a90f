package covtree.density.kernel;

import covtree.task.Workers;

/**
 * A bounding-volume hierarchy over a layer's footprints, to give its density at any one place.
 * Kernels that are close in the list are close in space, so a node is simply a run of the list.
 *
 * <pre>
 * boxes: | unused | node 1, the root | node 2 | node 3 | ...    node n has children 2n and 2n + 1
 * a node: least x, y, z, greatest x, y, z
 * </pre>
 */
public final class KernelIndex {
  private static final int LEAF_FOOTPRINTS = 16;

  private final PackedKernels footprints;
  private final float[] masses;
  private final double flatDensity;
  private final int leaves;
  private final float[] boxes;

  private KernelIndex(KernelLayer layer, PackedKernels footprints) {
    this.footprints = footprints;
    masses = layer.amounts[0];
    flatDensity = layer.flat[0] / layer.kernels.domain.volume();
    leaves = 2 * Integer.highestOneBit(footprints.size / LEAF_FOOTPRINTS + 1);
    boxes = new float[6 * 2 * leaves];
  }

  /** Indexes a layer whose first channel is mass. */
  public static KernelIndex of(KernelLayer layer, Workers workers) {
    KernelIndex index =
        new KernelIndex(layer, BoundaryReflection.pack(layer.kernels, layer.profile, workers));
    for (int node = 2 * index.leaves - 1; node > 0; node--) {
      for (int axis = 0; axis < 3; axis++) {
        index.bound(node, axis);
      }
    }
    return index;
  }

  /** The density at an x, y, z triple. */
  public double densityAt(float[] place) {
    return flatDensity + sum(1, place);
  }

  private void bound(int node, int axis) {
    float least = Float.POSITIVE_INFINITY;
    float greatest = Float.NEGATIVE_INFINITY;
    if (node < leaves) {
      least = Math.min(boxes[12 * node + axis], boxes[12 * node + 6 + axis]);
      greatest = Math.max(boxes[12 * node + 3 + axis], boxes[12 * node + 9 + axis]);
    } else {
      for (int footprint = first(node); footprint < first(node + 1); footprint++) {
        float center = footprints.center(footprint, axis);
        least = Math.min(least, center - footprints.half(footprint, axis));
        greatest = Math.max(greatest, center + footprints.half(footprint, axis));
      }
    }
    boxes[6 * node + axis] = least;
    boxes[6 * node + 3 + axis] = greatest;
  }

  private double sum(int node, float[] place) {
    for (int axis = 0; axis < footprints.dimensions; axis++) {
      if (place[axis] < boxes[6 * node + axis] || place[axis] > boxes[6 * node + 3 + axis]) {
        return 0;
      }
    }
    if (node < leaves) {
      return sum(2 * node, place) + sum(2 * node + 1, place);
    }
    double sum = 0;
    for (int footprint = first(node); footprint < first(node + 1); footprint++) {
      sum += masses[footprints.kernels[footprint]] * footprints.densityAt(footprint, place, 0);
    }
    return sum;
  }

  private int first(int leaf) {
    return Math.min(footprints.size, (leaf - leaves) * LEAF_FOOTPRINTS);
  }
}
