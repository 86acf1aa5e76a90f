package covtree.segment.cut;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The classic quadtree and octree: halves the bounding box along the image's axes. */
public final class AxisCutRule implements CutRule {
  private final VoxelGeometry space;
  private final int height;

  public AxisCutRule(VoxelGeometry space, int height) {
    this.space = space;
    this.height = height;
  }

  @Override
  public List<HalfSpace> planes(GrowingRegion region, Workers workers) {
    int[] box = region.runs.bounds(height);
    double[] lengths = new double[3];
    List<Integer> axes = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      if (box[3 + axis] > box[axis]) {
        lengths[axis] = (box[3 + axis] - box[axis] + 1) * space.voxel(axis);
        axes.add(axis);
      }
    }
    axes.sort(Comparator.comparingDouble(axis -> -lengths[axis]));
    List<HalfSpace> planes = new ArrayList<>();
    for (int axis : axes) {
      // Stacks are often far wider than deep. Waiting with the short side keeps cells near cubes.
      if (space.dimensions == 2 || 2 * lengths[axis] > lengths[axes.get(0)]) {
        int[] normal = new int[3];
        normal[axis] = 1;
        double middle = (box[axis] + box[3 + axis] - 1) / 2.0;
        planes.add(new HalfSpace(normal[0], normal[1], normal[2], middle));
      }
    }
    return planes;
  }
}
