package covtree.density.kernel;

import covtree.density.points.SymmetricMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Walks the leaves of one piece, and lists for each the sites that every footprint covers, as one
 * run per footprint. One object serves one thread.
 */
public final class KernelCoverage {
  /** The piece's footprints, copied side by side. Runs refer to these. */
  public final PackedKernels footprints;

  /** The leaf's sites. */
  public int from;

  public int to;

  public int runs;
  public int[] runFootprints = new int[0];

  /** Run r holds the hits from {@code runStarts[r]} up to {@code runStarts[r + 1]}. */
  public int[] runStarts = new int[1];

  public int[] sites = new int[0];

  /** The squared radius of each hit within its footprint. */
  public float[] values = new float[0];

  private final SiteHierarchy hierarchy;
  private final PackedKernels all;
  private final float squareReach;
  private final List<int[]> listsByDepth = new ArrayList<>();

  public KernelCoverage(SiteHierarchy hierarchy, PackedKernels all) {
    this.hierarchy = hierarchy;
    this.all = all;
    footprints = new PackedKernels(all.dimensions, all.profile, all.reach, 0);
    squareReach = (float) (all.reach * all.reach);
  }

  /** Calls back once for each leaf, with this object's fields describing it. */
  public void walk(int piece, int[] reaching, Runnable onLeaf) {
    footprints.size = 0;
    int[] listed = list(0, reaching.length);
    for (int footprint : reaching) {
      listed[footprints.size] = footprints.addCopy(all, footprint);
    }
    descend(piece, 0, footprints.size, onLeaf);
  }

  private int[] list(int depth, int capacity) {
    if (depth == listsByDepth.size()) {
      listsByDepth.add(new int[capacity]);
    } else if (listsByDepth.get(depth).length < capacity) {
      listsByDepth.set(depth, new int[2 * capacity]);
    }
    return listsByDepth.get(depth);
  }

  private void descend(int node, int depth, int count, Runnable onLeaf) {
    int[] listed = listsByDepth.get(depth);
    int second = hierarchy.secondChild(node);
    if (second == 0) {
      collect(node, listed, count);
      onLeaf.run();
      return;
    }
    int[] kept = list(depth + 1, count);
    descend(
        node + 1,
        depth + 1,
        hierarchy.filter(node + 1, footprints.data, listed, count, kept),
        onLeaf);
    descend(
        second, depth + 1, hierarchy.filter(second, footprints.data, listed, count, kept), onLeaf);
  }

  private void collect(int node, int[] listed, int count) {
    from = hierarchy.from(node);
    to = hierarchy.to(node);
    if (runFootprints.length < count) {
      runFootprints = new int[2 * count];
      runStarts = new int[2 * count + 1];
    }
    runs = 0;
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (size + SiteHierarchy.MOST_LEAF_SITES > sites.length) {
        sites = Arrays.copyOf(sites, 2 * (size + SiteHierarchy.MOST_LEAF_SITES));
        values = Arrays.copyOf(values, sites.length);
      }
      int at = listed[i] * PackedKernels.STRIDE;
      int end = footprints.dimensions == 2 ? coverInPlane(at, size) : coverInSpace(at, size);
      if (end > size) {
        runFootprints[runs++] = listed[i];
        runStarts[runs] = end;
        size = end;
      }
    }
  }

  // Both loops write every site, and keep it by moving on only if it is within reach. They read
  // fields into locals first, which the first, quick compiler would not do.
  private int coverInPlane(int at, int start) {
    float[] data = footprints.data;
    float[] positions = hierarchy.positions;
    float x = data[at];
    float y = data[at + 1];
    float xx = data[at + PackedKernels.FORM + SymmetricMatrix.XX];
    float xy = 2 * data[at + PackedKernels.FORM + SymmetricMatrix.XY];
    float yy = data[at + PackedKernels.FORM + SymmetricMatrix.YY];
    int[] covered = sites;
    float[] squares = values;
    float limit = squareReach;
    int size = start;
    for (int site = from, end = to; site < end; site++) {
      float dx = positions[3 * site] - x;
      float dy = positions[3 * site + 1] - y;
      float square = dx * (xx * dx + xy * dy) + yy * dy * dy;
      covered[size] = site;
      squares[size] = square;
      size += Float.floatToRawIntBits(square - limit) >>> 31;
    }
    return size;
  }

  private int coverInSpace(int at, int start) {
    float[] data = footprints.data;
    float[] positions = hierarchy.positions;
    float x = data[at];
    float y = data[at + 1];
    float z = data[at + 2];
    float xx = data[at + PackedKernels.FORM + SymmetricMatrix.XX];
    float xy = 2 * data[at + PackedKernels.FORM + SymmetricMatrix.XY];
    float yy = data[at + PackedKernels.FORM + SymmetricMatrix.YY];
    float xz = 2 * data[at + PackedKernels.FORM + SymmetricMatrix.XZ];
    float yz = 2 * data[at + PackedKernels.FORM + SymmetricMatrix.YZ];
    float zz = data[at + PackedKernels.FORM + SymmetricMatrix.ZZ];
    int[] covered = sites;
    float[] squares = values;
    float limit = squareReach;
    int size = start;
    for (int site = from, end = to; site < end; site++) {
      float dx = positions[3 * site] - x;
      float dy = positions[3 * site + 1] - y;
      float dz = positions[3 * site + 2] - z;
      float square = dx * (xx * dx + xy * dy + xz * dz) + dy * (yy * dy + yz * dz) + zz * dz * dz;
      covered[size] = site;
      squares[size] = square;
      size += Float.floatToRawIntBits(square - limit) >>> 31;
    }
    return size;
  }
}
