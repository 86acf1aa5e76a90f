package covtree.density;

import covtree.task.Passes;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws each kernel on the coarsest {@link Sheet} that resolves it, so that a wide kernel costs no
 * more than a narrow one, and then refines the sheets into images.
 */
final class Pyramid {
  /** Samples in one deviation of a kernel, at the least, on a coarse sheet. */
  private static final double SAMPLES = 1.6;

  /** A level is {@code halvings of z * LEVELS + halvings of x and y}. */
  private static final int LEVELS = 32;

  private final Domain domain;
  private final int channels;
  private final Workers workers;
  private final TreeMap<Integer, Sheet[]> sheets = new TreeMap<>();
  private final double[] flat;

  Pyramid(Domain domain, int channels, Workers workers) {
    this.domain = domain;
    this.channels = channels;
    this.workers = workers;
    flat = new double[channels];
  }

  void add(Layer layer) {
    Kernels kernels = layer.kernels.copy();
    int[] levels = new int[kernels.size];
    workers.forRanges(
        "Drawing kernels",
        kernels.size,
        4096,
        () -> (from, to) -> chooseLevels(kernels, from, to, levels));
    Stamps stamps = Walls.stamp(kernels, layer.profile, workers);
    int[] counts = new int[LEVELS * LEVELS];
    for (int stamp = 0; stamp < stamps.size; stamp++) {
      counts[levels[stamps.kernels[stamp]]]++;
    }
    for (int level : Passes.indices(counts.length, workers, i -> counts[i] > 0)) {
      int[] listed = Passes.indices(stamps.size, workers, i -> levels[stamps.kernels[i]] == level);
      for (int channel = 0; channel < channels; channel++) {
        at(level)[channel].draw(stamps, listed, layer.loads[channel], workers);
      }
    }
    for (int channel = 0; channel < channels; channel++) {
      flat[channel] += layer.flat[channel];
    }
  }

  /** {@code images[channel][z][y * width + x]}. Nothing may be added afterwards. */
  float[][][] finish() {
    Sheet[] finest = at(0);
    while (sheets.size() > 1) {
      Map.Entry<Integer, Sheet[]> coarsest = sheets.pollLastEntry();
      int level = coarsest.getKey();
      Sheet[] finer = at(level % LEVELS > 0 ? level - 1 : level - LEVELS);
      for (int channel = 0; channel < channels; channel++) {
        coarsest.getValue()[channel].refineInto(finer[channel], workers);
      }
    }
    float[][][] images = new float[channels][][];
    for (int channel = 0; channel < channels; channel++) {
      images[channel] = finest[channel].planes;
      float level = (float) (flat[channel] * domain.pixelVolume() / domain.volume());
      Pixels.add(images[channel], level, workers);
    }
    return images;
  }

  private Sheet[] at(int level) {
    return sheets.computeIfAbsent(
        level,
        key -> {
          int[] halvings = {level % LEVELS, level % LEVELS, level / LEVELS};
          Sheet[] made = new Sheet[channels];
          Arrays.setAll(made, channel -> new Sheet(domain, halvings));
          return made;
        });
  }

  /** Also adds a pixel's own variance to each kernel, less what refining will add. */
  private void chooseLevels(Kernels kernels, int from, int to, int[] levels) {
    double[] covariance = new double[6];
    double[] inverse = new double[6];
    int[] halvings = new int[3];
    for (int kernel = from; kernel < to; kernel++) {
      kernels.covariance(kernel, covariance);
      Symmetric.invert(covariance, domain.dimensions, inverse);
      for (int axis = 0; axis < domain.dimensions; axis++) {
        double deviation = 1 / Math.sqrt(inverse[Symmetric.index(axis, axis)]);
        halvings[axis] = Math.max(0, Math.getExponent(deviation / (SAMPLES * domain.pixel[axis])));
      }
      halvings[0] = Math.min(halvings[0], halvings[1]);
      halvings[1] = halvings[0];
      levels[kernel] = halvings[2] * LEVELS + halvings[0];
      for (int axis = 0; axis < domain.dimensions; axis++) {
        double refining = ((1L << (2 * halvings[axis])) - 1) / 4.0;
        covariance[Symmetric.index(axis, axis)] +=
            (1.0 / 12 - refining) * domain.pixel[axis] * domain.pixel[axis];
      }
      kernels.setCovariance(kernel, covariance);
    }
  }
}
