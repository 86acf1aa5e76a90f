package covtree.density.points;

import covtree.task.InputException;
import covtree.task.Passes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An {@link Exposure} over a domain, in working coordinates, averaged over cells of every power of
 * two. A kernel of any width can then weigh it with a fixed number of samples.
 */
public final class ExposurePyramid {
  /** Bounds the memory. Beyond it the finest cells are wider than a pixel. */
  private static final double MOST_CELLS = 1 << 22;

  /** The mean, least and greatest exposure in each cell, with x changing fastest. */
  private static final class Level {
    final int[] size;
    final float[] means;
    final float[] least;
    final float[] greatest;

    Level(int[] size, boolean finest) {
      this.size = size;
      means = new float[size[0] * size[1] * size[2]];
      least = finest ? means : new float[means.length];
      greatest = finest ? means : new float[means.length];
    }

    int index(int x, int y, int z) {
      return (z * size[1] + y) * size[0] + x;
    }
  }

  /** The greatest exposure, by which all the cells are divided. */
  float unit;

  /** The mean of the cells. */
  double mean;

  private final List<Level> levels = new ArrayList<>();
  private final double[] low;

  /** The finest cells in one working unit; 0 along an axis on which nothing changes. */
  private final double[] perUnit = new double[3];

  private final int[] size = {1, 1, 1};

  private ExposurePyramid(WorkingDomain domain, int axes) {
    low = domain.low;
    double pixels = 1;
    for (int axis = 0; axis < axes; axis++) {
      pixels *= Math.max(1, domain.side(axis) / domain.pixel[axis]);
    }
    double coarseness = Math.max(1, StrictMath.pow(pixels / MOST_CELLS, 1.0 / axes));
    for (int axis = 0; axis < axes; axis++) {
      size[axis] =
          (int) Math.max(1, Math.rint(domain.side(axis) / domain.pixel[axis] / coarseness));
      perUnit[axis] = size[axis] / domain.side(axis);
    }
  }

  static ExposurePyramid of(Exposure exposure, WorkingDomain domain, Workers workers) {
    ExposurePyramid pyramid =
        new ExposurePyramid(domain, exposure.hasDepth() ? domain.dimensions : 2);
    Level level = new Level(pyramid.size, true);
    float[] means = level.means;
    Passes.run(
        means.length, workers, (from, to) -> pyramid.sample(exposure, domain, means, from, to));
    pyramid.normalize(means);
    pyramid.levels.add(level);
    while (level.means.length > 1) {
      level = halve(level);
      pyramid.levels.add(level);
    }
    return pyramid;
  }

  private void normalize(float[] values) {
    double sum = 0;
    for (float value : values) {
      unit = Math.max(unit, value);
      sum += value;
    }
    if (unit == 0) {
      throw new InputException(
          "The window or the exposure covers none of the grid. Check its place and its unit.");
    }
    mean = sum / unit / values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] /= unit;
    }
  }

  /** The coarsest level whose cells are no wider than a length. */
  public int levelFor(double length) {
    double cells = length * Math.min(perUnit[0], perUnit[1]);
    return Math.max(0, Math.min(levels.size() - 1, Math.getExponent(cells)));
  }

  /** The mean exposure in the cell of a level that holds a place. */
  public float at(int level, double x, double y, double z) {
    Level cells = levels.get(level);
    return cells.means[cells.index(cell(0, x) >> level, cell(1, y) >> level, cell(2, z) >> level)];
  }

  /** The exposure at one of a list of x, y, z triples. */
  public float at(float[] positions, int index) {
    return at(0, positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]);
  }

  /** Whether the exposure in and near a box differs by at most a share of its greatest value. */
  public boolean isEvenIn(double[] center, double[] half, double tolerance) {
    int[] first = new int[3];
    int[] last = new int[3];
    int widest = 0;
    for (int axis = 0; axis < 3; axis++) {
      first[axis] = cell(axis, center[axis] - half[axis]);
      last[axis] = cell(axis, center[axis] + half[axis]);
      widest = Math.max(widest, last[axis] - first[axis]);
    }
    int level = Math.max(0, 31 - Integer.numberOfLeadingZeros(widest));
    Level cells = levels.get(level);
    float least = Float.MAX_VALUE;
    float greatest = 0;
    for (int z = first[2] >> level; z <= last[2] >> level; z++) {
      for (int y = first[1] >> level; y <= last[1] >> level; y++) {
        for (int x = first[0] >> level; x <= last[0] >> level; x++) {
          least = Math.min(least, cells.least[cells.index(x, y, z)]);
          greatest = Math.max(greatest, cells.greatest[cells.index(x, y, z)]);
        }
      }
    }
    return greatest - least <= tolerance * greatest;
  }

  private int cell(int axis, double working) {
    return Math.max(0, Math.min(size[axis] - 1, (int) ((working - low[axis]) * perUnit[axis])));
  }

  /** Averages four samples in each cell, since the rasters may be finer or offset. */
  private void sample(Exposure exposure, WorkingDomain domain, float[] means, int from, int to) {
    double[] place = new double[3];
    for (int at = from; at < to; at++) {
      int row = at / size[0];
      int[] cell = {at % size[0], row % size[1], row / size[1]};
      for (int corner = 0; corner < 4; corner++) {
        int[] sides = {corner & 1, corner >> 1, Integer.bitCount(corner) & 1};
        for (int axis = 0; axis < 3 && perUnit[axis] > 0; axis++) {
          double offset = (cell[axis] + 0.25 + 0.5 * sides[axis]) / perUnit[axis];
          place[axis] = domain.calibrated(axis, low[axis] + offset);
        }
        means[at] += (float) (exposure.at(place) / 4);
      }
    }
  }

  private static Level halve(Level fine) {
    Level coarse = new Level(Arrays.stream(fine.size).map(n -> (n + 1) / 2).toArray(), false);
    Arrays.fill(coarse.least, Float.MAX_VALUE);
    byte[] counts = new byte[coarse.means.length];
    for (int z = 0, from = 0; z < fine.size[2]; z++) {
      for (int y = 0; y < fine.size[1]; y++) {
        for (int x = 0; x < fine.size[0]; x++, from++) {
          int to = coarse.index(x / 2, y / 2, z / 2);
          coarse.means[to] += (fine.means[from] - coarse.means[to]) / ++counts[to];
          coarse.least[to] = Math.min(coarse.least[to], fine.least[from]);
          coarse.greatest[to] = Math.max(coarse.greatest[to], fine.greatest[from]);
        }
      }
    }
    return coarse;
  }
}
