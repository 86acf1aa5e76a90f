package covtree.density.render;

import covtree.density.kernel.KernelChord;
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

  private final RenderGrid grid;
  private final int[] halvings;
  private final double[] start = new double[3];
  private final double[] spacing = new double[3];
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
          KernelChord chord = new KernelChord();
          for (int i = 0; i < counts[band]; i++) {
            if (i % 1024 == 0) {
              workers.checkCancelled();
            }
            int footprint = lists[band][i];
            draw(footprints, footprint, amounts, band * rows, rows, chord);
          }
        });
  }

  private void draw(
      PackedKernels footprints,
      int footprint,
      float[][] amounts,
      int firstRow,
      int rows,
      KernelChord chord) {
    float peak =
        (float)
            (grid.pixelVolume()
                * footprints.data[footprint * PackedKernels.STRIDE + PackedKernels.PEAK]);
    double x = footprints.center(footprint, 0);
    double y = footprints.center(footprint, 1);
    double z = footprints.center(footprint, 2);
    int top = Math.max(firstRow, first(1, y - footprints.half(footprint, 1)));
    int bottom = Math.min(firstRow + rows - 1, last(1, y + footprints.half(footprint, 1)));
    boolean plane = grid.domain.dimensions == 2;
    int back = plane ? 0 : last(2, z + footprints.half(footprint, 2));
    int kernel = footprints.kernels[footprint];
    float mass = amounts[0][kernel];
    float step = (float) spacing[0];
    for (int slice = plane ? 0 : first(2, z - footprints.half(footprint, 2));
        slice <= back;
        slice++) {

      float[] masses = planes[0][slice];
      for (int row = top; row <= bottom; row++) {
        if (chord.find(footprints, footprint, place(1, row) - y, plane ? 0 : place(2, slice) - z)) {
          int left = first(0, x + chord.start);
          int end = row * size[0] + last(0, x + chord.end);
          float offset = (float) (place(0, left) - x - chord.middle);
          float least = (float) chord.least;
          float curvature = (float) chord.curvature;
          for (int at = row * size[0] + left; at <= end; at++, offset += step) {
            float height = peak * footprints.profile.at(least + curvature * offset * offset);
            masses[at] += mass * height;
            for (int channel = 1; channel < planes.length; channel++) {
              planes[channel][slice][at] += amounts[channel][kernel] * height;
            }
          }
        }
      }
    }
  }

  /**
   * Adds a channel of this level to one with half its spacing along some axes. Each fine sample
   * takes 3/4 of the nearest coarse one and 1/4 of the next, which keeps mass and never overshoots.
   */
  void refineInto(PyramidLevel fine, int channel, Workers workers) {
    int[][] near = new int[3][];
    int[][] far = new int[3][];
    for (int axis = 0; axis < 3; axis++) {
      near[axis] = new int[fine.size[axis]];
      far[axis] = new int[fine.size[axis]];
      boolean halved = halvings[axis] > fine.halvings[axis];
      for (int i = 0; i < fine.size[axis]; i++) {
        int pixel = i - fine.margin(axis);
        near[axis][i] = halved ? (pixel >> 1) + 1 : i;
        far[axis][i] = halved ? near[axis][i] + 2 * (pixel & 1) - 1 : i;
      }
    }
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
                mixRows(planes[channel], line, near[1][y], far[1][y], near[2][z], far[2][z]);
                float[] values = fine.planes[channel][z];
                for (int x = 0; x < fine.size[0]; x++) {
                  values[y * fine.size[0] + x] +=
                      0.75f * line[near[0][x]] + 0.25f * line[far[0][x]];
                }
              }
            });
  }

  private void mixRows(float[][] samples, float[] line, int nearY, int farY, int nearZ, int farZ) {
    for (int x = 0; x < line.length; x++) {
      int near = nearY * size[0] + x;
      int far = farY * size[0] + x;
      line[x] =
          0.5625f * samples[nearZ][near]
              + 0.1875f * (samples[nearZ][far] + samples[farZ][near])
              + 0.0625f * samples[farZ][far];
    }
  }

  private int margin(int axis) {
    return halvings[axis] > 0 ? 1 : 0;
  }

  private double place(int axis, int sample) {
    return start[axis] + sample * spacing[axis];
  }

  private int first(int axis, double from) {
    return Math.max(0, (int) Math.ceil((from - start[axis]) * perUnit[axis]));
  }

  private int last(int axis, double to) {
    return Math.min(size[axis] - 1, (int) Math.floor((to - start[axis]) * perUnit[axis]));
  }
}
