package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A copy of the labels in a square or cubic tile and a margin around it. It runs along x, then y,
 * then z, so that each neighbor of a pixel is at a fixed offset. Along any axis:
 *
 * <pre>
 * | margin: changes are discarded | tile: changes are kept | margin |
 * </pre>
 */
final class LabelWindow {
  // For a plane and for a volume. Chosen, not tuned, so that a window fits a core's cache.
  private static final int[] TILE_SIDE = {52, 24};
  private static final int[] MARGIN = {6, 4};

  final int side;
  final int slices;
  final int margin;
  final int[] labels;

  private final PixelFeatures features;
  // The image's row for each line of the window, or -1 where that lies outside the image.
  private final int[] rows;
  private int left;

  LabelWindow(PixelFeatures features) {
    this.features = features;
    side = side(features);
    margin = (side - tileSide(features)) / 2;
    slices = features.depth > 1 ? side : 1;
    labels = new int[side * side * slices];
    rows = new int[side * slices];
  }

  static int tileSide(PixelFeatures features) {
    return TILE_SIDE[features.depth > 1 ? 1 : 0];
  }

  static int side(PixelFeatures features) {
    return tileSide(features) + 2 * MARGIN[features.depth > 1 ? 1 : 0];
  }

  /** Moves to the tile with that corner, which may lie outside the image. */
  void read(int[][] image, int tileLeft, int tileTop, int tileFront) {
    left = tileLeft - margin;
    int from = Math.max(0, left);
    int to = Math.min(features.width, left + side);
    Arrays.fill(labels, LabelGrid.NONE);
    for (int line = 0; line < rows.length; line++) {
      int y = tileTop - margin + line % side;
      int z = slices > 1 ? tileFront - margin + line / side : 0;
      boolean inside = y >= 0 && y < features.height && z >= 0 && z < features.depth;
      rows[line] = inside ? z * features.height + y : -1;
      if (inside) {
        System.arraycopy(image[rows[line]], from, labels, line * side + from - left, to - from);
      }
    }
  }

  /** Copies the tile, without its margin, into an image. */
  void write(int[][] image) {
    int from = Math.max(0, left + margin);
    int to = Math.min(features.width, left + side - margin);
    forEachLine(
        margin,
        line -> {
          if (rows[line] >= 0) {
            System.arraycopy(labels, line * side + from - left, image[rows[line]], from, to - from);
          }
        });
  }

  /** Visits the lines that are at least so far inside the window. */
  void forEachLine(int inset, IntConsumer visitor) {
    int first = slices > 1 ? inset : 0;
    for (int z = first; z < slices - first; z++) {
      for (int y = inset; y < side - inset; y++) {
        visitor.accept(z * side + y);
      }
    }
  }

  /** The image's row for a place in the window. */
  int row(int at) {
    return rows[at / side];
  }

  /** The image's x for a place in the window. */
  int x(int at) {
    return left + at % side;
  }

  /** Whether the 3 x 3 pixels around one all lie in regions. */
  boolean isSurrounded(int at) {
    int all = 0;
    for (int line = at - side; line <= at + side; line += side) {
      all |= labels[line - 1] | labels[line] | labels[line + 1];
    }
    return all >= 0;
  }
}
