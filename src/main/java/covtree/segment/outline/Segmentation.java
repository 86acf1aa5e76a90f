package covtree.segment.outline;

import covtree.segment.cut.TreeCell;
import covtree.segment.merge.RunLengthLabels;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The regions of one image or volume, counted from 0. Coordinates are the raster's. */
public final class Segmentation {
  final int width;
  final int height;
  final RunLengthLabels runs;

  /** Each region's leaf; after merging, the leaf that gave it its largest piece. */
  final TreeCell[] cells;

  private final @Nullable Segmentation unmerged;
  private final IntPredicate withinCell;
  private final boolean bridged;

  /** Takes the leaves of a tree. */
  public Segmentation(int width, int height, RunLengthLabels runs, TreeCell[] cells) {
    this.width = width;
    this.height = height;
    this.runs = runs;
    this.cells = cells;
    unmerged = null;
    withinCell = region -> true;
    bridged = false;
  }

  private Segmentation(
      Segmentation tree,
      RunLengthLabels runs,
      int[] leaves,
      IntPredicate withinLeaf,
      boolean bridged) {
    width = tree.width;
    height = tree.height;
    this.runs = runs;
    cells = Arrays.stream(leaves).mapToObj(leaf -> tree.cells[leaf]).toArray(TreeCell[]::new);
    unmerged = tree;
    withinCell = region -> withinLeaf.test(leaves[region]);
    this.bridged = bridged;
  }

  /**
   * Regions that were made from these leaves.
   *
   * @param leaves for each region, the leaf that it stems from
   * @param withinLeaf whether the regions that stem from a leaf have no pixels outside it
   */
  public Segmentation edited(
      RunLengthLabels newRuns, int[] leaves, IntPredicate withinLeaf, boolean acrossGaps) {
    return new Segmentation(this, newRuns, leaves, withinLeaf, acrossGaps);
  }

  /** A copy of the labels, to edit. */
  public RunLengthLabels copyOfLabels() {
    return runs.copy();
  }

  /** Whether regions were merged across gaps, because there were more islands than regions. */
  public boolean isBridged() {
    return bridged;
  }

  public int count() {
    return cells.length;
  }

  /** The number of pixels that are in some region. */
  public long pixels() {
    long pixels = 0;
    for (int run = 0; run < runs.from.length; run++) {
      pixels += runs.to[run] - runs.from[run];
    }
    return pixels;
  }

  public int slices() {
    return runs.rows() / height;
  }

  /** Whether all of a region's pixels lie in its cell. */
  boolean isWithinCell(int region) {
    return withinCell.test(region);
  }

  /** The tree's leaves, which are the regions themselves unless they were merged. */
  public Segmentation leaves() {
    return unmerged == null ? this : unmerged;
  }

  /** The region's level in the tree; the whole image is 0. */
  public int depth(int region) {
    return cells[region].level;
  }

  /** Whether only size, or the limit on regions, kept some leaves from being cut. */
  public boolean hasLeavesAboveTolerance() {
    return Arrays.stream(leaves().cells).anyMatch(cell -> cell.aboveTolerance);
  }

  public int greatestDepth() {
    return Arrays.stream(cells).mapToInt(cell -> cell.level).max().orElse(0);
  }

  /** The number of the cut that made the region, from 1 for the first; 0 if it is the root. */
  public int parent(int region) {
    TreeCell parent = cells[region].parent;
    return parent == null ? 0 : parent.number;
  }

  /** Visits one slice's runs in reading order. */
  public void forEachRun(int z, RunLengthLabels.RunVisitor visitor) {
    forEachRun(z, 0, height, visitor);
  }

  /** Visits the runs of a slice's rows from {@code top} up to but not including {@code end}. */
  public void forEachRun(int z, int top, int end, RunLengthLabels.RunVisitor visitor) {
    for (int y = top; y < end; y++) {
      int row = z * height + y;
      for (int run = runs.rowStart[row]; run < runs.rowStart[row + 1]; run++) {
        visitor.visit(runs.label[run], y, runs.from[run], runs.to[run]);
      }
    }
  }
}
