package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The neighbors of a pixel within a tile's window, and the price of differing from each.
 *
 * <p>Summed over all pairs of pixels, the prices measure a border's length in any direction. In a
 * plane the neighborhood is a disc of 20 pixels, because with 4 or 8 a border sticks to the grid.
 */
final class PottsNeighborhood {
  /** How far each neighbor is in the window's arrays. The ones that share a side come first. */
  final int[] offsets;

  private final float[] prices;

  /** How many pixels the neighborhood extends along an axis. */
  final int reach;

  /** How many neighbors share a side. */
  final int sides;

  PottsNeighborhood(PixelFeatures features, double[] voxel, double lengthPrice) {
    boolean volume = features.depth > 1;
    reach = volume ? 1 : 2;
    int window = LabelWindow.side(features);
    List<int[]> steps = new ArrayList<>();
    for (int z = volume ? -1 : 0; z <= (volume ? 1 : 0); z++) {
      for (int y = -reach; y <= reach; y++) {
        for (int x = -reach; x <= reach; x++) {
          int square = x * x + y * y + z * z;
          if (square > 0 && square <= 5) {
            steps.add(new int[] {x, y, z, square});
          }
        }
      }
    }
    steps.sort(Comparator.comparingInt(step -> step[3]));
    sides = volume ? 6 : 4;
    offsets = steps.stream().mapToInt(s -> (s[2] * window + s[1]) * window + s[0]).toArray();
    // A thick slice says less about the next one.
    double acrossSlices = Math.min(1, voxel[0] / voxel[2]);
    double[] weights = steps.stream().mapToDouble(s -> s[2] == 0 ? 1 : acrossSlices).toArray();
    double crossing = 0;
    for (int i = 0; i < weights.length; i++) {
      crossing += weights[i] * Math.max(0, steps.get(i)[0]);
    }
    prices = new float[weights.length];
    for (int i = 0; i < weights.length; i++) {
      prices[i] = (float) (lengthPrice * weights[i] / crossing);
    }
  }

  /** By how much the price of the borders would fall if a pixel left its region for another. */
  float gain(int[] labels, int at, int own, int other) {
    float gain = 0;
    for (int i = 0; i < offsets.length; i++) {
      int label = labels[at + offsets[i]];
      gain += prices[i] * (float) ((label == other ? 1 : 0) - (label == own ? 1 : 0));
    }
    return gain;
  }
}
