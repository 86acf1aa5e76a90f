package covtree.density;

/** Sums the mass and moments that a stamp receives, about the stamp's centre. */
final class MomentTally implements Shares.Tally {
  static final int MASS = 0;

  /** Offset of the sum of squared shares, over single points. */
  static final int SQUARES = 1;

  /** Offset of the first moments. The {@link Symmetric} second moments follow them. */
  static final int FIRST = 2;

  private final Cells cells;

  MomentTally(Cells cells) {
    this.cells = cells;
  }

  static int width(int dimensions) {
    return FIRST + dimensions + Symmetric.length(dimensions);
  }

  @Override
  public void add(Hits hits, int run, float[] scales, double[] sums, int at) {
    int dimensions = hits.stamps.dimensions;
    int length = Symmetric.length(dimensions);
    float[] positions = cells.positions;
    float[] spreads = cells.spreads;
    float centreX = hits.stamps.centre(hits.runStamps[run], 0);
    float centreY = hits.stamps.centre(hits.runStamps[run], 1);
    float mass = 0;
    float squares = 0;
    float x = 0;
    float y = 0;
    float xx = 0;
    float xy = 0;
    float yy = 0;
    for (int hit = hits.runStarts[run]; hit < hits.runStarts[run + 1]; hit++) {
      int cell = hits.sites[hit];
      float share = hits.values[hit] * scales[cell - hits.from] * cells.weights[cell];
      float dx = positions[3 * cell] - centreX;
      float dy = positions[3 * cell + 1] - centreY;
      mass += share;
      squares += share * share * cells.concentrations[cell];
      x += share * dx;
      y += share * dy;
      xx += share * (dx * dx + spreads[length * cell + Symmetric.XX]);
      xy += share * (dx * dy + spreads[length * cell + Symmetric.XY]);
      yy += share * (dy * dy + spreads[length * cell + Symmetric.YY]);
    }
    sums[at + MASS] += mass;
    sums[at + SQUARES] += squares;
    sums[at + FIRST] += x;
    sums[at + FIRST + 1] += y;
    sums[at + FIRST + dimensions + Symmetric.XX] += xx;
    sums[at + FIRST + dimensions + Symmetric.XY] += xy;
    sums[at + FIRST + dimensions + Symmetric.YY] += yy;
    if (dimensions == 3) {
      addDepth(hits, run, scales, sums, at);
    }
  }

  private void addDepth(Hits hits, int run, float[] scales, double[] sums, int at) {
    float[] positions = cells.positions;
    float[] spreads = cells.spreads;
    float centreX = hits.stamps.centre(hits.runStamps[run], 0);
    float centreY = hits.stamps.centre(hits.runStamps[run], 1);
    float centreZ = hits.stamps.centre(hits.runStamps[run], 2);
    float z = 0;
    float xz = 0;
    float yz = 0;
    float zz = 0;
    for (int hit = hits.runStarts[run]; hit < hits.runStarts[run + 1]; hit++) {
      int cell = hits.sites[hit];
      float share = hits.values[hit] * scales[cell - hits.from] * cells.weights[cell];
      float dz = positions[3 * cell + 2] - centreZ;
      z += share * dz;
      xz += share * ((positions[3 * cell] - centreX) * dz + spreads[6 * cell + Symmetric.XZ]);
      yz += share * ((positions[3 * cell + 1] - centreY) * dz + spreads[6 * cell + Symmetric.YZ]);
      zz += share * (dz * dz + spreads[6 * cell + Symmetric.ZZ]);
    }
    sums[at + FIRST + 2] += z;
    sums[at + FIRST + 3 + Symmetric.XZ] += xz;
    sums[at + FIRST + 3 + Symmetric.YZ] += yz;
    sums[at + FIRST + 3 + Symmetric.ZZ] += zz;
  }
}
