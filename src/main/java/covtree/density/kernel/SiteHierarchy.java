package covtree.density.kernel;

import covtree.density.points.MortonOrder;
import covtree.density.points.PointCells;
import covtree.density.points.PointSubset;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A bounding-volume hierarchy over sites in {@link MortonOrder}, to find the kernels that cover
 * each. Nodes are numbered depth first, so a node's first child is the next node.
 *
 * <pre>
 * links: | first site | end of sites | second child, or 0 in a leaf |
 * boxes: | center x y z | half side x y z |
 * </pre>
 */
public final class SiteHierarchy {
  public static final int MOST_LEAF_SITES = 32;

  /** A piece of work is about a 64th of the sites, within these limits. Tuned for speed. */
  private static final int FEWEST_PIECE_SITES = 512;

  private static final int MOST_PIECE_SITES = 8192;

  public final float[] positions;

  private int[] links = new int[3 * 64];
  private float[] boxes = new float[6 * 64];
  private int count;

  private SiteHierarchy(float[] positions) {
    this.positions = positions;
  }

  /** Over x, y, z triples that are sorted by their Morton keys. */
  public static SiteHierarchy over(float[] positions, IntToLongFunction keys) {
    SiteHierarchy hierarchy = new SiteHierarchy(positions);
    hierarchy.build(keys, 0, positions.length / 3, new float[6]);
    return hierarchy;
  }

  /** Over the cells' centroids. */
  public static SiteHierarchy over(PointCells cells) {
    return over(cells.positions, cell -> cells.points.key(cells.starts[cell]));
  }

  /** Over the points themselves. */
  public static SiteHierarchy over(PointSubset points) {
    float[] positions = new float[3 * points.size];
    for (int i = 0; i < points.size; i++) {
      System.arraycopy(points.cloud.positions, 3 * points.index(i), positions, 3 * i, 3);
    }
    return over(positions, points::key);
  }

  int from(int node) {
    return links[3 * node];
  }

  public int to(int node) {
    return links[3 * node + 1];
  }

  /** The second child, or 0 for a leaf. The first child is {@code node + 1}. */
  int secondChild(int node) {
    return links[3 * node + 2];
  }

  /** Nodes that cover every site, in order, each small enough for one thread to work on. */
  public int[] pieces() {
    int sites = Math.max(FEWEST_PIECE_SITES, Math.min(MOST_PIECE_SITES, to(0) / 64));
    IntStream.Builder pieces = IntStream.builder();
    for (int node = 0, covered = 0; node < count; node++) {
      if (from(node) == covered && to(node) - covered <= sites) {
        pieces.add(node);
        covered = to(node);
      }
    }
    return pieces.build().toArray();
  }

  /**
   * Copies those listed boxes that meet a node's, and returns how many there are. They are laid out
   * as {@link PackedKernels}.
   */
  int filter(int node, float[] data, int[] listed, int listedCount, int[] kept) {
    float x = boxes[6 * node];
    float y = boxes[6 * node + 1];
    float z = boxes[6 * node + 2];
    float halfX = boxes[6 * node + 3];
    float halfY = boxes[6 * node + 4];
    float halfZ = boxes[6 * node + 5];
    boolean deep = z != 0 || halfZ != 0;
    int keptCount = 0;
    for (int i = 0; i < listedCount; i++) {
      int box = listed[i];
      int at = box * PackedKernels.STRIDE;
      // Sign bits in place of branches, which would be mispredicted half of the time.
      int apart =
          Float.floatToRawIntBits(halfX + data[at + PackedKernels.HALF] - Math.abs(data[at] - x))
              | Float.floatToRawIntBits(
                  halfY + data[at + PackedKernels.HALF + 1] - Math.abs(data[at + 1] - y));
      if (deep) {
        apart |=
            Float.floatToRawIntBits(
                halfZ + data[at + PackedKernels.HALF + 2] - Math.abs(data[at + 2] - z));
      }
      kept[keptCount] = box;
      keptCount += ~apart >>> 31;
    }
    return keptCount;
  }

  /** Builds a node, and leaves its least and greatest corners in {@code corners}. */
  private void build(IntToLongFunction keys, int from, int to, float[] corners) {
    int node = count++;
    if (3 * count > links.length) {
      links = Arrays.copyOf(links, 2 * links.length);
      boxes = Arrays.copyOf(boxes, 2 * boxes.length);
    }
    links[3 * node] = from;
    links[3 * node + 1] = to;
    if (to - from > MOST_LEAF_SITES) {
      int middle =
          keys.applyAsLong(from) == keys.applyAsLong(to - 1)
              ? (from + to) >>> 1
              : MortonOrder.split(keys, from, to);
      build(keys, from, middle, corners);
      links[3 * node + 2] = count;
      float[] second = new float[6];
      build(keys, middle, to, second);
      include(corners, second, 0);
      include(corners, second, 3);
    } else {
      Arrays.fill(corners, 0, 3, Float.MAX_VALUE);
      Arrays.fill(corners, 3, 6, -Float.MAX_VALUE);
      for (int site = from; site < to; site++) {
        include(corners, positions, 3 * site);
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      boxes[6 * node + axis] = (corners[axis] + corners[3 + axis]) / 2;
      boxes[6 * node + 3 + axis] = (corners[3 + axis] - corners[axis]) / 2;
    }
  }

  private static void include(float[] corners, float[] coordinates, int at) {
    for (int axis = 0; axis < 3; axis++) {
      float value = coordinates[at + axis];
      corners[axis] = value < corners[axis] ? value : corners[axis];
      corners[3 + axis] = value > corners[3 + axis] ? value : corners[3 + axis];
    }
  }
}
