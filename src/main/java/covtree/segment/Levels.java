package covtree.segment;

import covtree.task.Memory;
import java.util.Arrays;

/** Climbs a tree from its leaves, and says at each level which leaves share a cell. */
public final class Levels {
  private final Node[] cells;

  /** Takes regions that were not merged. */
  public Levels(Segmentation leaves) {
    Memory.require(
        48.0 * leaves.count(), "The levels of " + leaves.count() + " regions", Segmenter.FEWER);
    cells = leaves.nodes.clone();
  }

  /** For each leaf, the first leaf in the same cell. Ask for the deepest level first. */
  public int[] climbTo(int level) {
    int[] firstUnderCut = new int[cells.length]; // a tree has fewer cuts than leaves
    Arrays.fill(firstUnderCut, -1);
    int[] groups = new int[cells.length];
    for (int leaf = 0; leaf < cells.length; leaf++) {
      Node cell = cells[leaf];
      while (cell.level > level && cell.parent != null) {
        cell = cell.parent;
      }
      cells[leaf] = cell;
      if (cell.number == 0 || firstUnderCut[cell.number] < 0) {
        firstUnderCut[cell.number] = leaf;
      }
      groups[leaf] = firstUnderCut[cell.number];
    }
    return groups;
  }
}
