package covtree.density.fit;

import covtree.density.kernel.KernelCoverage;
import covtree.density.points.PointCells;
import covtree.density.points.SymmetricMatrix;

/** Sums the {@link KernelMoments} that a footprint receives, about the footprint's center. */
final class MomentAccumulator implements ExpectationStep.Tally {
  private final PointCells cells;

  MomentAccumulator(PointCells cells) {
    this.cells = cells;
  }

  @Override
  public void add(KernelCoverage hits, int run, float[] scales, float[] sums, int at) {
    int dimensions = hits.footprints.dimensions;
    int length = SymmetricMatrix.length(dimensions);
    float[] positions = cells.positions;
    float[] spreads = cells.spreads;
    float centerX = hits.footprints.center(hits.runFootprints[run], 0);
    float centerY = hits.footprints.center(hits.runFootprints[run], 1);
    float mass = 0;
    float squares = 0;
    float x = 0;
    float y = 0;
    float xx = 0;
    float xy = 0;
    float yy = 0;
    float[] weights = cells.weights;
    float[] concentrations = cells.concentrations;
    float[] values = hits.values;
    int[] sites = hits.sites;
    int first = hits.from;
    for (int hit = hits.runStarts[run], end = hits.runStarts[run + 1]; hit < end; hit++) {
      int cell = sites[hit];
      float share = values[hit] * scales[cell - first] * weights[cell];
      float dx = positions[3 * cell] - centerX;
      float dy = positions[3 * cell + 1] - centerY;
      mass += share;
      squares += share * share * concentrations[cell];
      x += share * dx;
      y += share * dy;
      xx += share * (dx * dx + spreads[length * cell + SymmetricMatrix.XX]);
      xy += share * (dx * dy + spreads[length * cell + SymmetricMatrix.XY]);
      yy += share * (dy * dy + spreads[length * cell + SymmetricMatrix.YY]);
    }
    sums[at + KernelMoments.MASS] += mass;
    sums[at + KernelMoments.SQUARES] += squares;
    sums[at + KernelMoments.FIRST] += x;
    sums[at + KernelMoments.FIRST + 1] += y;
    sums[at + KernelMoments.FIRST + dimensions + SymmetricMatrix.XX] += xx;
    sums[at + KernelMoments.FIRST + dimensions + SymmetricMatrix.XY] += xy;
    sums[at + KernelMoments.FIRST + dimensions + SymmetricMatrix.YY] += yy;
    if (dimensions == 3) {
      addDepth(hits, run, scales, sums, at);
    }
  }

  private void addDepth(KernelCoverage hits, int run, float[] scales, float[] sums, int at) {
    float[] positions = cells.positions;
    float[] spreads = cells.spreads;
    float centerX = hits.footprints.center(hits.runFootprints[run], 0);
    float centerY = hits.footprints.center(hits.runFootprints[run], 1);
    float centerZ = hits.footprints.center(hits.runFootprints[run], 2);
    float z = 0;
    float xz = 0;
    float yz = 0;
    float zz = 0;
    for (int hit = hits.runStarts[run]; hit < hits.runStarts[run + 1]; hit++) {
      int cell = hits.sites[hit];
      float share = hits.values[hit] * scales[cell - hits.from] * cells.weights[cell];
      float dz = positions[3 * cell + 2] - centerZ;
      z += share * dz;
      xz += share * ((positions[3 * cell] - centerX) * dz + spreads[6 * cell + SymmetricMatrix.XZ]);
      yz +=
          share
              * ((positions[3 * cell + 1] - centerY) * dz + spreads[6 * cell + SymmetricMatrix.YZ]);
      zz += share * (dz * dz + spreads[6 * cell + SymmetricMatrix.ZZ]);
    }
    sums[at + KernelMoments.FIRST + 2] += z;
    sums[at + KernelMoments.FIRST + 3 + SymmetricMatrix.XZ] += xz;
    sums[at + KernelMoments.FIRST + 3 + SymmetricMatrix.YZ] += yz;
    sums[at + KernelMoments.FIRST + 3 + SymmetricMatrix.ZZ] += zz;
  }
}
