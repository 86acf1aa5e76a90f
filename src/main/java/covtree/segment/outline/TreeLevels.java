package covtree.segment.outline;

import covtree.segment.cut.TreeCell;
import covtree.segment.features.RegionMemory;
import java.util.Arrays;

/** Climbs a tree from its leaves, and says at each level which leaves share a cell. */
public final class TreeLevels {
  private final TreeCell[] cells;

  /** Takes regions that were not merged. */
  public TreeLevels(Segmentation leaves) {
    RegionMemory.require(48.0 * leaves.count(), "The levels of " + leaves.count() + " regions");
    cells = leaves.cells.clone();
  }

  /** For each leaf, the first leaf in the same cell. Ask for the deepest level first. */
  public int[] climbTo(int level) {
    int[] firstUnderCut = new int[cells.length]; // a tree has fewer cuts than leaves
    Arrays.fill(firstUnderCut, -1);
    int[] groups = new int[cells.length];
    for (int leaf = 0; leaf < cells.length; leaf++) {
      TreeCell cell = cells[leaf];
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
