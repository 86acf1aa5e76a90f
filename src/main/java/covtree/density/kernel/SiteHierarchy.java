package covtree.density.kernel;

import covtree.density.points.MortonOrder;
import covtree.density.points.PointCells;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Nested boxes over sites in {@link MortonOrder}, which tell each site's footprints from the rest.
 */
public final class SiteHierarchy {
  public static final int MOST_LEAF_SITES = 32;

  /** A block that one thread works on, with the footprints that may reach it. */
  public static final class Piece {
    final int block;
    public final int[] footprints;

    Piece(int block, int[] footprints) {
      this.block = block;
      this.footprints = footprints;
    }
  }

  private static final int FEWEST_PIECE_SITES = 512;
  private static final int MOST_PIECE_SITES = 8192;

  /** Fewer footprints than this are dealt out sooner than a thread starts. */
  private static final int FEW_FOOTPRINTS = 16_384;

  public final float[] positions;

  /** For each block its first site, its end, and its second child or 0. The first child is next. */
  private int[] links = new int[3 * 64];

  /** For each block its centre and half sides. */
  private float[] boxes = new float[6 * 64];

  private int count;

  private SiteHierarchy(float[] positions) {
    this.positions = positions;
  }

  /** Over x, y, z triples that are sorted by their Morton keys. */
  public static SiteHierarchy over(float[] positions, long[] keys) {
    SiteHierarchy hierarchy = new SiteHierarchy(positions);
    hierarchy.build(keys, 0, keys.length, new float[6]);
    return hierarchy;
  }

  /** Over the cells' centroids. */
  public static SiteHierarchy over(PointCells cells) {
    long[] keys = new long[cells.size];
    Arrays.setAll(keys, cell -> cells.cloud.keys[cells.starts[cell]]);
    return over(cells.positions, keys);
  }

  int from(int block) {
    return links[3 * block];
  }

  public int to(int block) {
    return links[3 * block + 1];
  }

  /** The second child, or 0 for a leaf. The first child is {@code block + 1}. */
  int secondChild(int block) {
    return links[3 * block + 2];
  }

  /** Pieces that cover every site, in order. */
  public List<Piece> pieces(PackedKernels footprints, Workers workers) {
    int[] all = new int[footprints.size];
    Arrays.setAll(all, i -> i);
    int sites = Math.max(FEWEST_PIECE_SITES, Math.min(MOST_PIECE_SITES, to(0) / 64));
    List<Piece> pieces = Collections.singletonList(new Piece(0, all));
    while (pieces.stream().anyMatch(piece -> to(piece.block) - from(piece.block) > sites)) {
      pieces =
          halve(
              pieces,
              sites,
              footprints,
              footprints.size < FEW_FOOTPRINTS ? workers.nested() : workers);
    }
    return pieces;
  }

  /** Copies those listed footprints whose boxes meet a block's, and returns how many there are. */
  int filter(int block, PackedKernels footprints, int[] listed, int listedCount, int[] kept) {
    float[] data = footprints.data;
    float x = boxes[6 * block];
    float y = boxes[6 * block + 1];
    float z = boxes[6 * block + 2];
    float halfX = boxes[6 * block + 3];
    float halfY = boxes[6 * block + 4];
    float halfZ = boxes[6 * block + 5];
    int keptCount = 0;
    for (int i = 0; i < listedCount; i++) {
      int at = listed[i] * PackedKernels.STRIDE;
      // Sign bits in place of branches, which would be mispredicted half of the time.
      int apart =
          Float.floatToRawIntBits(halfX + data[at + PackedKernels.HALF] - Math.abs(data[at] - x))
              | Float.floatToRawIntBits(
                  halfY + data[at + PackedKernels.HALF + 1] - Math.abs(data[at + 1] - y))
              | Float.floatToRawIntBits(
                  halfZ + data[at + PackedKernels.HALF + 2] - Math.abs(data[at + 2] - z));
      kept[keptCount] = listed[i];
      keptCount += ~apart >>> 31;
    }
    return keptCount;
  }

  /** Replaces each piece that has more than so many sites by its two children. */
  private List<Piece> halve(
      List<Piece> pieces, int sites, PackedKernels footprints, Workers workers) {
    Piece[] halves = new Piece[2 * pieces.size()];
    workers.forEach(
        "Placing kernels",
        halves.length,
        half -> {
          Piece piece = pieces.get(half / 2);
          if (to(piece.block) - from(piece.block) > sites) {
            int child = half % 2 == 0 ? piece.block + 1 : secondChild(piece.block);
            int[] kept = new int[piece.footprints.length];
            int keptCount = filter(child, footprints, piece.footprints, kept.length, kept);
            halves[half] = new Piece(child, Arrays.copyOf(kept, keptCount));
          } else if (half % 2 == 0) {
            halves[half] = piece;
          }
        });
    return Arrays.stream(halves).filter(Objects::nonNull).collect(Collectors.toList());
  }

  /** Builds a block, and leaves its least and greatest corners in {@code corners}. */
  private void build(long[] keys, int from, int to, float[] corners) {
    int block = count++;
    if (3 * count > links.length) {
      links = Arrays.copyOf(links, 2 * links.length);
      boxes = Arrays.copyOf(boxes, 2 * boxes.length);
    }
    links[3 * block] = from;
    links[3 * block + 1] = to;
    if (to - from > MOST_LEAF_SITES) {
      int middle =
          keys[from] == keys[to - 1] ? (from + to) >>> 1 : MortonOrder.split(keys, from, to);
      build(keys, from, middle, corners);
      links[3 * block + 2] = count;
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
      boxes[6 * block + axis] = (corners[axis] + corners[3 + axis]) / 2;
      boxes[6 * block + 3 + axis] = (corners[3 + axis] - corners[axis]) / 2;
    }
  }

  private static void include(float[] corners, float[] coordinates, int at) {
    for (int axis = 0; axis < 3; axis++) {
      corners[axis] = Math.min(corners[axis], coordinates[at + axis]);
      corners[3 + axis] = Math.max(corners[3 + axis], coordinates[at + axis]);
    }
  }
}
