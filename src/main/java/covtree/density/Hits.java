package covtree.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Walks the leaves of one piece, and lists for each the sites that every stamp covers, as one run
 * per stamp. One object serves one thread.
 */
final class Hits {
  /** The piece's stamps, copied side by side. Runs refer to these. */
  final Stamps stamps;

  /** The leaf's sites. */
  int from;

  int to;

  int runs;
  int[] runStamps = new int[0];

  /** Run r holds the hits from {@code runStarts[r]} up to {@code runStarts[r + 1]}. */
  int[] runStarts = new int[1];

  int[] sites = new int[0];

  /** The squared radius of each hit within its stamp. */
  float[] values = new float[0];

  private final Blocks blocks;
  private final Stamps all;
  private final List<int[]> listsByDepth = new ArrayList<>();

  Hits(Blocks blocks, Stamps all) {
    this.blocks = blocks;
    this.all = all;
    stamps = new Stamps(all.dimensions, all.profile, 0);
  }

  /** Calls back once for each leaf, with this object's fields describing it. */
  void walk(Blocks.Piece piece, Runnable onLeaf) {
    stamps.size = 0;
    int[] listed = list(0, piece.stamps.length);
    for (int stamp : piece.stamps) {
      listed[stamps.size] = stamps.addCopy(all, stamp);
    }
    descend(piece.block, 0, stamps.size, onLeaf);
  }

  private int[] list(int depth, int capacity) {
    if (depth == listsByDepth.size()) {
      listsByDepth.add(new int[capacity]);
    } else if (listsByDepth.get(depth).length < capacity) {
      listsByDepth.set(depth, new int[2 * capacity]);
    }
    return listsByDepth.get(depth);
  }

  private void descend(int block, int depth, int count, Runnable onLeaf) {
    int[] listed = listsByDepth.get(depth);
    int second = blocks.secondChild(block);
    if (second == 0) {
      collect(block, listed, count);
      onLeaf.run();
      return;
    }
    int[] kept = list(depth + 1, count);
    descend(block + 1, depth + 1, blocks.filter(block + 1, stamps, listed, count, kept), onLeaf);
    descend(second, depth + 1, blocks.filter(second, stamps, listed, count, kept), onLeaf);
  }

  private void collect(int block, int[] listed, int count) {
    from = blocks.from(block);
    to = blocks.to(block);
    if (runStamps.length < count) {
      runStamps = new int[2 * count];
      runStarts = new int[2 * count + 1];
    }
    runs = 0;
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (size + Blocks.MOST_LEAF_SITES > sites.length) {
        sites = Arrays.copyOf(sites, 2 * (size + Blocks.MOST_LEAF_SITES));
        values = Arrays.copyOf(values, sites.length);
      }
      int at = listed[i] * Stamps.STRIDE;
      int end = stamps.dimensions == 2 ? coverInPlane(at, size) : coverInSpace(at, size);
      if (end > size) {
        runStamps[runs++] = listed[i];
        runStarts[runs] = end;
        size = end;
      }
    }
  }

  // Both loops write every site, and keep it by moving on only if the radius is below 1.
  private int coverInPlane(int at, int start) {
    float[] data = stamps.data;
    float[] positions = blocks.positions;
    float x = data[at];
    float y = data[at + 1];
    float xx = data[at + Stamps.FORM + Symmetric.XX];
    float xy = 2 * data[at + Stamps.FORM + Symmetric.XY];
    float yy = data[at + Stamps.FORM + Symmetric.YY];
    int size = start;
    for (int site = from; site < to; site++) {
      float dx = positions[3 * site] - x;
      float dy = positions[3 * site + 1] - y;
      float square = dx * (xx * dx + xy * dy) + yy * dy * dy;
      sites[size] = site;
      values[size] = square;
      size += Float.floatToRawIntBits(square - 1) >>> 31;
    }
    return size;
  }

  private int coverInSpace(int at, int start) {
    float[] data = stamps.data;
    float[] positions = blocks.positions;
    float x = data[at];
    float y = data[at + 1];
    float z = data[at + 2];
    float xx = data[at + Stamps.FORM + Symmetric.XX];
    float xy = 2 * data[at + Stamps.FORM + Symmetric.XY];
    float yy = data[at + Stamps.FORM + Symmetric.YY];
    float xz = 2 * data[at + Stamps.FORM + Symmetric.XZ];
    float yz = 2 * data[at + Stamps.FORM + Symmetric.YZ];
    float zz = data[at + Stamps.FORM + Symmetric.ZZ];
    int size = start;
    for (int site = from; site < to; site++) {
      float dx = positions[3 * site] - x;
      float dy = positions[3 * site + 1] - y;
      float dz = positions[3 * site + 2] - z;
      float square = dx * (xx * dx + xy * dy + xz * dz) + dy * (yy * dy + yz * dz) + zz * dz * dz;
      sites[size] = site;
      values[size] = square;
      size += Float.floatToRawIntBits(square - 1) >>> 31;
    }
    return size;
  }
}
