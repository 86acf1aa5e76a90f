package covtree.segment.noise;

import covtree.geometry.Raster;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Square patches of one channel, spread evenly over an image, in which to measure its noise. */
final class NoisePatches {
  static final int SIDE = 8;

  // Enough for an error of a few percent in the noise, and quick on an image of any size.
  private static final int MOST_BANDS = 128;
  private static final int MOST_PER_BAND = 64;

  private NoisePatches() {}

  /**
   * The patches, each row by row, with NaN for gaps. Every channel has them in the same places.
   * Patches overlap in a small image, and an image narrower than a patch has none.
   *
   * @param slices how many successive slices to add up
   */
  static List<float[]> of(Raster raster, int channel, int slices, Workers workers) {
    List<float[]> patches = new ArrayList<>();
    if (raster.width() < SIDE || raster.height() < SIDE) {
      return patches;
    }
    int tops = raster.height() - SIDE + 1;
    int fronts = raster.depth() - slices + 1;
    int bands = Math.min(MOST_BANDS, (tops + 2) / 3 * fronts);
    int lefts = raster.width() - SIDE + 1;
    int columns = Math.min(MOST_PER_BAND, (lefts + 2) / 3);
    float[] values = new float[raster.width()];
    float[][] rows = new float[SIDE][raster.width()];
    for (int band = 0; band < bands; band++) {
      workers.checkCancelled();
      int place = (int) ((band + 0.5) * tops * fronts / bands);
      for (int y = 0; y < SIDE; y++) {
        Arrays.fill(rows[y], 0);
        for (int z = place / tops; z < place / tops + slices; z++) {
          raster.read(z * raster.height() + place % tops + y, channel, values);
          for (int x = 0; x < values.length; x++) {
            rows[y][x] += values[x];
          }
        }
      }
      for (int column = 0; column < columns; column++) {
        // Each band starts elsewhere, so that the patches do not line up with a JPEG's blocks.
        int left = (int) ((column + band % 7 / 7.0) * lefts / columns);
        float[] patch = new float[SIDE * SIDE];
        for (int y = 0; y < SIDE; y++) {
          System.arraycopy(rows[y], left, patch, y * SIDE, SIDE);
        }
        patches.add(patch);
      }
    }
    return patches;
  }

  /** NaN if the patch has a gap. */
  static double mean(float[] patch) {
    double sum = 0;
    for (float value : patch) {
      sum += value;
    }
    return sum / patch.length;
  }

  /**
   * A diagonal Haar wavelet coefficient: two opposite quarters of a square less the other two. It
   * is 0 on a slope, and white noise gives it the noise's own variance.
   *
   * @param half the side of a quarter
   */
  static double diagonalDetail(float[] patch, int left, int top, int half) {
    double sum = 0;
    for (int y = top; y < top + half; y++) {
      for (int at = y * SIDE + left; at < y * SIDE + left + half; at++) {
        int below = at + half * SIDE;
        sum +=
            ((double) patch[at] - patch[at + half]) - ((double) patch[below] - patch[below + half]);
      }
    }
    return sum / (2 * half);
  }

  /** The mean square of the patch's diagonal details of one size. */
  static double detailVariance(float[] patch, int half) {
    double sum = 0;
    int count = 0;
    for (int top = 0; top + 2 * half <= SIDE; top += half) {
      for (int left = 0; left + 2 * half <= SIDE; left += half, count++) {
        double detail = diagonalDetail(patch, left, top, half);
        sum += detail * detail;
      }
    }
    return sum / count;
  }
}
