package covtree.density.points;

import covtree.task.Workers;
import org.jspecify.annotations.Nullable;

/** Fills in the weights, centroids and covariances of a range of cells. It serves one thread. */
final class CellMeasurer implements Workers.Range {
  private final PointCells cells;
  private final @Nullable PointCells blocks;
  private final PointSubset points;
  private final int length;

  /** The cell's first point, about which the sums are taken. */
  private float originX;

  private float originY;
  private float originZ;

  private double weight;
  private double squares;
  private double x;
  private double y;
  private double z;
  private double xx;
  private double xy;
  private double yy;
  private double xz;
  private double yz;
  private double zz;

  /** With blocks, those that lie wholly in a cell stand in for their points. */
  CellMeasurer(PointCells cells, @Nullable PointCells blocks) {
    this.cells = cells;
    this.blocks = blocks;
    points = cells.points;
    length = SymmetricMatrix.length(points.domain.dimensions);
  }

  @Override
  public void accept(int from, int to) {
    for (int cell = from; cell < to; cell++) {
      int start = cells.starts[cell];
      int end = cells.starts[cell + 1];
      reset(points.index(start));
      int firstBlock = (start + PointCells.BLOCK - 1) / PointCells.BLOCK;
      int endBlock = end / PointCells.BLOCK;
      if (blocks == null || firstBlock >= endBlock) {
        addPoints(start, end);
      } else {
        addPoints(start, blocks.starts[firstBlock]);
        addBlocks(blocks, firstBlock, endBlock);
        addPoints(blocks.starts[endBlock], end);
      }
      store(cell);
    }
  }

  private void reset(int point) {
    originX = points.cloud.positions[3 * point];
    originY = points.cloud.positions[3 * point + 1];
    originZ = points.cloud.positions[3 * point + 2];
    weight = 0;
    squares = 0;
    x = 0;
    y = 0;
    z = 0;
    xx = 0;
    xy = 0;
    yy = 0;
    xz = 0;
    yz = 0;
    zz = 0;
  }

  private void addPoints(int from, int to) {
    for (int member = from; member < to; member++) {
      int point = points.index(member);
      add(points.cloud.weight(point), 1, points.cloud.positions, point);
    }
  }

  private void addBlocks(PointCells measured, int from, int to) {
    float[] spreads = measured.spreads;
    for (int block = from; block < to; block++) {
      double mass = measured.weights[block];
      add(mass, measured.concentrations[block], measured.positions, block);
      xx += mass * spreads[block * length + SymmetricMatrix.XX];
      xy += mass * spreads[block * length + SymmetricMatrix.XY];
      yy += mass * spreads[block * length + SymmetricMatrix.YY];
      if (length > SymmetricMatrix.XZ) {
        xz += mass * spreads[block * length + SymmetricMatrix.XZ];
        yz += mass * spreads[block * length + SymmetricMatrix.YZ];
        zz += mass * spreads[block * length + SymmetricMatrix.ZZ];
      }
    }
  }

  private void add(double mass, double concentration, float[] places, int index) {
    double dx = places[3 * index] - originX;
    double dy = places[3 * index + 1] - originY;
    weight += mass;
    squares += mass * mass * concentration;
    x += mass * dx;
    y += mass * dy;
    xx += mass * dx * dx;
    xy += mass * dx * dy;
    yy += mass * dy * dy;
    if (length > SymmetricMatrix.XZ) {
      double dz = places[3 * index + 2] - originZ;
      z += mass * dz;
      xz += mass * dx * dz;
      yz += mass * dy * dz;
      zz += mass * dz * dz;
    }
  }

  private void store(int cell) {
    double share = 1 / weight;
    cells.positions[3 * cell] = (float) (originX + x * share);
    cells.positions[3 * cell + 1] = (float) (originY + y * share);
    cells.positions[3 * cell + 2] = (float) (originZ + z * share);
    cells.weights[cell] = (float) weight;
    cells.concentrations[cell] = (float) (squares * share * share);
    float[] spreads = cells.spreads;
    spreads[cell * length + SymmetricMatrix.XX] = (float) ((xx - share * x * x) * share);
    spreads[cell * length + SymmetricMatrix.XY] = (float) ((xy - share * x * y) * share);
    spreads[cell * length + SymmetricMatrix.YY] = (float) ((yy - share * y * y) * share);
    if (length > SymmetricMatrix.XZ) {
      spreads[cell * length + SymmetricMatrix.XZ] = (float) ((xz - share * x * z) * share);
      spreads[cell * length + SymmetricMatrix.YZ] = (float) ((yz - share * y * z) * share);
      spreads[cell * length + SymmetricMatrix.ZZ] = (float) ((zz - share * z * z) * share);
    }
  }
}
