package covtree.density.render;

import covtree.density.kernel.KernelChord;
import covtree.density.kernel.KernelProfile;
import covtree.density.kernel.PackedKernels;

/** Adds footprints to a band of a level's rows, one chord at a time. It serves one thread. */
final class FootprintPainter {
  private final PyramidLevel level;
  private final PackedKernels footprints;
  private final KernelProfile profile;
  private final float[][] amounts;
  private final int firstRow;
  private final int lastRow;
  private final float step;
  private final KernelChord chord = new KernelChord();

  /** The footprint's height at its center, for a pixel. */
  private float peak;

  /** Paints each footprint times {@code amounts[channel][kernel]}. */
  FootprintPainter(
      PyramidLevel level, PackedKernels footprints, float[][] amounts, int firstRow, int rows) {
    this.level = level;
    this.footprints = footprints;
    this.amounts = amounts;
    this.firstRow = firstRow;
    profile = footprints.profile;
    lastRow = firstRow + rows - 1;
    step = (float) level.spacing[0];
  }

  void paint(int footprint) {
    peak =
        (float)
            (level.grid.pixelVolume()
                * footprints.data[footprint * PackedKernels.STRIDE + PackedKernels.PEAK]);
    chord.cross(footprints, footprint);
    if (footprints.dimensions == 2) {
      paintSlice(footprint, 0, 0);
      return;
    }
    double z = footprints.center(footprint, 2);
    int back = level.last(2, z + footprints.half(footprint, 2));
    for (int slice = level.first(2, z - footprints.half(footprint, 2)); slice <= back; slice++) {
      paintSlice(footprint, slice, level.place(2, slice) - z);
    }
  }

  /** Takes the channels two at a time, because a height costs more than adding it. */
  private void paintSlice(int footprint, int slice, double fromCenter) {
    int kernel = footprints.kernels[footprint];
    double x = footprints.center(footprint, 0);
    double y = footprints.center(footprint, 1);
    int top = Math.max(firstRow, level.first(1, y - footprints.half(footprint, 1)));
    int bottom = Math.min(lastRow, level.last(1, y + footprints.half(footprint, 1)));
    float[][][] planes = level.planes;
    for (int row = top; row <= bottom; row++) {
      if (chord.find(level.place(1, row) - y, fromCenter)) {
        int left = level.first(0, x + chord.start);
        int from = row * level.size[0] + left;
        int to = row * level.size[0] + level.last(0, x + chord.end);
        float offset = (float) (level.place(0, left) - x - chord.middle);
        int channel = planes.length % 2;
        if (channel == 1) {
          addChord(from, to, offset, planes[0][slice], amounts[0][kernel]);
        }
        for (; channel < planes.length; channel += 2) {
          addChordTwice(from, to, offset, channel, slice, kernel);
        }
      }
    }
  }

  private void addChord(int from, int to, float firstOffset, float[] plane, float amount) {
    float least = (float) chord.least;
    float curvature = (float) chord.curvature;
    float offset = firstOffset;
    for (int at = from; at <= to; at++, offset += step) {
      plane[at] += amount * (peak * profile.at(least + curvature * offset * offset));
    }
  }

  private void addChordTwice(
      int from, int to, float firstOffset, int channel, int slice, int kernel) {
    float[] plane = level.planes[channel][slice];
    float[] nextPlane = level.planes[channel + 1][slice];
    float amount = amounts[channel][kernel];
    float nextAmount = amounts[channel + 1][kernel];
    float least = (float) chord.least;
    float curvature = (float) chord.curvature;
    float offset = firstOffset;
    for (int at = from; at <= to; at++, offset += step) {
      float height = peak * profile.at(least + curvature * offset * offset);
      plane[at] += amount * height;
      nextPlane[at] += nextAmount * height;
    }
  }
}
