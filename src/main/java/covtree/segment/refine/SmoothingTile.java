package covtree.segment.refine;

import java.util.Arrays;

/**
 * Smooths the borders in one tile after another. One object serves one thread.
 *
 * <p>It visits the pixels on a border, and then those beside a pixel that has moved. The number of
 * these waves is limited, so that nothing beyond the window's margin can affect the tile much.
 */
final class SmoothingTile {
  private final LabelWindow window;
  private final PottsNeighborhood neighbors;
  private final PixelFit fit;
  private final int[] labels;

  // Whether a pixel is in the next wave. Those on the window's rim count as always in it.
  private final boolean[] waiting;
  private int[] wave;
  private int[] nextWave;
  private int nextSize;

  SmoothingTile(LabelWindow window, PottsNeighborhood neighbors, PixelFit fit) {
    this.window = window;
    this.neighbors = neighbors;
    this.fit = fit;
    labels = window.labels;
    waiting = new boolean[labels.length];
    wave = new int[labels.length];
    nextWave = new int[labels.length];
  }

  /**
   * Reads the tile with that corner from one image of labels, and writes its changes to another.
   */
  void smooth(int[][] before, int left, int top, int front, int[][] after) {
    window.read(before, left, top, front);
    Arrays.fill(waiting, true);
    nextSize = 0;
    window.forEachLine(neighbors.reach, this::addBorderPixels);
    boolean changed = false;
    for (int waves = 0; waves < window.margin && nextSize > 0; waves++) {
      int[] pixels = nextWave;
      int size = nextSize;
      nextWave = wave;
      wave = pixels;
      nextSize = 0;
      for (int i = 0; i < size; i++) {
        waiting[pixels[i]] = false;
        changed |= visit(pixels[i]);
      }
    }
    if (changed) {
      window.write(after);
    }
  }

  private void addBorderPixels(int line) {
    int side = window.side;
    int behind = window.slices > 1 ? side * side : 0;
    int start = line * side + neighbors.reach;
    int end = (line + 1) * side - neighbors.reach;
    Arrays.fill(waiting, start, end, false);
    for (int at = start; at < end; at++) {
      int own = labels[at];
      int inLine = (own ^ labels[at - 1]) | (own ^ labels[at + 1]);
      int inSlice = (own ^ labels[at - side]) | (own ^ labels[at + side]);
      if ((inLine | inSlice | (own ^ labels[at - behind]) | (own ^ labels[at + behind])) != 0) {
        addToNextWave(at);
      }
    }
  }

  private void addToNextWave(int at) {
    if (!waiting[at] && labels[at] != LabelGrid.NONE) {
      waiting[at] = true;
      nextWave[nextSize++] = at;
    }
  }

  /** Gives a pixel to whichever region beside it costs least, and says whether it moved. */
  private boolean visit(int at) {
    int own = labels[at];
    int best = own;
    float bestGain = 0;
    int tried = own;
    for (int side = 0; side < neighbors.sides; side++) {
      int other = labels[at + neighbors.offsets[side]];
      if (other != own && other != LabelGrid.NONE && other != tried) {
        tried = other;
        float gain = fit.gain(window, at, own, other) + neighbors.gain(labels, at, own, other);
        if (gain > bestGain) {
          bestGain = gain;
          best = other;
        }
      }
    }
    labels[at] = best;
    for (int side = 0; best != own && side < neighbors.sides; side++) {
      addToNextWave(at + neighbors.offsets[side]);
    }
    return best != own;
  }
}
