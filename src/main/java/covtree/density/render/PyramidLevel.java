package covtree.density.render;

import covtree.density.kernel.PackedKernels;
import covtree.task.Workers;
import java.util.Arrays;

/**
 * Samples of a density at the centers of the grid's pixels, or of pixels a power of two wider.
 * Coarse levels have one more sample beyond each edge, to interpolate from.
 */
final class PyramidLevel {
  private static final int BANDS = 64;

  final int[] size = new int[3];

  /** {@code planes[channel][z][y * width + x]}, in mass per pixel of the grid. */
  final float[][][] planes;

  final RenderGrid grid;
  final double[] spacing = new double[3];
  private final int[] halvings;
  private final double[] start = new double[3];

  private final double[] perUnit = new double[3];

  /** The pixels of axis a are {@code 2^halvings[a]} times the grid's. */
  PyramidLevel(RenderGrid grid, int[] halvings, int channels) {
    this.grid = grid;
    this.halvings = halvings.clone();
    for (int axis = 0; axis < 3; axis++) {
      size[axis] = ((grid.grid.size(axis) - 1) >> halvings[axis]) + 1 + 2 * margin(axis);
      spacing[axis] = grid.pixel[axis] * (1 << halvings[axis]);
      perUnit[axis] = 1 / spacing[axis];
      start[axis] = grid.origin[axis] + (0.5 - margin(axis)) * spacing[axis];
    }
    planes = new float[channels][size[2]][size[0] * size[1]];
  }

  /** Adds the listed footprints, each times its kernel's amount in each channel. */
  void draw(PackedKernels footprints, int[] listed, float[][] amounts, Workers workers) {
    int rows = Math.max(4, size[1] / BANDS);
    int bands = (size[1] + rows - 1) / rows;
    int[][] lists = new int[bands][16];
    int[] counts = new int[bands];
    for (int footprint : listed) {
      int last = last(1, footprints.center(footprint, 1) + footprints.half(footprint, 1));
      int first = first(1, footprints.center(footprint, 1) - footprints.half(footprint, 1));
      for (int band = first / rows; first <= last && band <= last / rows; band++) {
        if (counts[band] == lists[band].length) {
          lists[band] = Arrays.copyOf(lists[band], 2 * counts[band]);
        }
        lists[band][counts[band]++] = footprint;
      }
    }
    workers.forEach(
        "Drawing kernels",
        bands,
        band -> {
          FootprintPainter painter =
              new FootprintPainter(this, footprints, amounts, band * rows, rows);
          for (int i = 0; i < counts[band]; i++) {
            if (i % 1024 == 0) {
              workers.checkCancelled();
            }
            painter.paint(lists[band][i]);
          }
        });
  }

  /**
   * Adds a channel of this level to one with half its spacing, either along z or along x and y.
   * Each fine sample takes 3/4 of the nearest coarse one and 1/4 of the next, which keeps mass and
   * never overshoots.
   */
  void refineInto(PyramidLevel fine, int channel, Workers workers) {
    float[][] coarse = planes[channel];
    boolean alongZ = halvings[2] > fine.halvings[2];
    workers.forRanges(
        "Drawing kernels",
        fine.size[1] * fine.size[2],
        64,
        () ->
            (from, to) -> {
              float[] line = new float[size[0]];
              for (int index = from; index < to; index++) {
                int y = index % fine.size[1];
                int z = index / fine.size[1];
                float[] values = fine.planes[channel][z];
                if (alongZ) {
                  mixRows(coarse[fine.nearest(2, z)], y, coarse[fine.next(2, z)], y, line);
                  addRow(line, values, y * size[0]);
                } else {
                  mixRows(coarse[z], fine.nearest(1, y), coarse[z], fine.next(1, y), line);
                  fine.addStretched(line, values, y * fine.size[0]);
                }
              }
            });
  }

  /** Of the samples of a level with twice this one's spacing, the nearest to one of these. */
  private int nearest(int axis, int sample) {
    return ((sample - margin(axis)) >> 1) + 1;
  }

  /** The second nearest. */
  private int next(int axis, int sample) {
    return nearest(axis, sample) + 2 * ((sample - margin(axis)) & 1) - 1;
  }

  private void mixRows(float[] near, int nearRow, float[] far, int farRow, float[] line) {
    int nearStart = nearRow * size[0];
    int farStart = farRow * size[0];
    for (int x = 0; x < line.length; x++) {
      line[x] = 0.75f * near[nearStart + x] + 0.25f * far[farStart + x];
    }
  }

  private static void addRow(float[] line, float[] values, int start) {
    for (int x = 0; x < line.length; x++) {
      values[start + x] += line[x];
    }
  }

  /**
   * Adds a row of a level with twice this one's spacing. Two samples lie between each two of it.
   */
  private void addStretched(float[] line, float[] values, int start) {
    int x = 1 - margin(0);
    if (x == 1) {
      values[start] += 0.25f * line[0] + 0.75f * line[1];
    }
    int left = x;
    for (; x + 1 < size[0]; x += 2, left++) {
      values[start + x] += 0.75f * line[left] + 0.25f * line[left + 1];
      values[start + x + 1] += 0.25f * line[left] + 0.75f * line[left + 1];
    }
    if (x < size[0]) {
      values[start + x] += 0.75f * line[left] + 0.25f * line[left + 1];
    }
  }

  private int margin(int axis) {
    return halvings[axis] > 0 ? 1 : 0;
  }

  double place(int axis, int sample) {
    return start[axis] + sample * spacing[axis];
  }

  /** The first sample at or after a place. Casts round faster than Math does in a short run. */
  int first(int axis, double from) {
    double place = (from - start[axis]) * perUnit[axis];
    int whole = (int) place;
    return place <= 0 ? 0 : whole >= size[axis] ? size[axis] : whole < place ? whole + 1 : whole;
  }

  /** The last sample at or before a place; -1 if there is none. */
  int last(int axis, double to) {
    double place = (to - start[axis]) * perUnit[axis];
    return place < 0 ? -1 : Math.min(size[axis] - 1, (int) place);
  }
}
