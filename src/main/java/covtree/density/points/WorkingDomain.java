package covtree.density.points;

import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.task.Checksum;
import covtree.task.Workers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The box in which a density is estimated, and the working coordinates.
 *
 * <p>The box's walls are the edges of a grid's field. Where points lie beyond an edge, the box goes
 * on to the end of the points, so that a crop is cut from the same estimate as the whole. Working
 * coordinates count that grid's pixels from near the points' median, so the table's unit and origin
 * leave no trace.
 */
public final class WorkingDomain {
  /** Working coordinates stay within this distance of 0. Derived from a Morton key's 21 bits. */
  static final int REACH = 1 << 17;

  /**
   * Irrational, so that no round coordinate lies on a cell's border, where rounding would decide.
   */
  private static final double ANCHOR_OFFSET = 0.381966;

  /** The grid whose field and pixel size the estimate is made for. */
  public final Grid grid;

  public final int dimensions;

  /** The calibrated length of one working unit. */
  public final double unit;

  /** The walls, in working coordinates. */
  public final double[] low = new double[3];

  public final double[] high = new double[3];

  /** The sides of that grid's pixel, in working units. They limit how narrow a kernel may be. */
  public final double[] pixel = {1, 1, 1};

  private final double[] anchor = new double[3];
  private final BulkExtent extent;

  public final Exposure exposure;

  /** Null if the exposure is even. Set once, because it needs the coordinates. */
  private @Nullable ExposurePyramid exposurePyramid;

  private WorkingDomain(Grid grid, BulkExtent extent, Exposure exposure) {
    this.exposure = exposure;
    this.grid = grid;
    this.extent = extent;
    dimensions = grid.dimensions();
    double finest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      finest = Math.min(finest, grid.pixel(axis));
      longest = Math.max(longest, grid.end(axis) - grid.origin(axis));
    }
    unit = Math.max(finest, 2 * longest / REACH);
    for (int axis = 0; axis < dimensions; axis++) {
      double middle = (grid.origin(axis) + grid.end(axis)) / 2;
      boolean near = Math.abs(extent.median[axis] - middle) < unit * REACH / 2;
      anchor[axis] = (near ? extent.median[axis] : middle) - ANCHOR_OFFSET * unit;
      pixel[axis] = grid.pixel(axis) / unit;
      low[axis] =
          Math.max(-REACH, working(axis, Math.min(grid.fieldStart(axis), extent.low[axis])));
      high[axis] = Math.min(REACH, working(axis, Math.max(grid.fieldEnd(axis), extent.high[axis])));
    }
  }

  /** With an uneven exposure, a fit needs {@link #withPyramid} too. */
  public static WorkingDomain of(PointSet points, Grid grid, Exposure exposure, Workers workers) {
    return new WorkingDomain(grid, BulkExtent.of(points, workers), exposure);
  }

  /** The part of this domain that lies within a calibrated margin of its grid. */
  WorkingDomain within(double margin, Workers workers) {
    WorkingDomain part = new WorkingDomain(grid, extent, exposure);
    for (int axis = 0; axis < dimensions; axis++) {
      part.low[axis] = Math.max(low[axis], working(axis, grid.origin(axis) - margin));
      part.high[axis] = Math.min(high[axis], working(axis, grid.end(axis) + margin));
    }
    return part.withPyramid(workers);
  }

  /** This domain, with its exposure measured. That is slow, and a reused model does without it. */
  public synchronized WorkingDomain withPyramid(Workers workers) {
    if (exposurePyramid == null && !exposure.isEven()) {
      exposurePyramid = ExposurePyramid.of(exposure, this, workers);
    }
    return this;
  }

  /** The exposure in working coordinates, scaled to at most 1; null if it is even. */
  public @Nullable ExposurePyramid exposurePyramid() {
    return exposure.isEven()
        ? null
        : Objects.requireNonNull(exposurePyramid, "The exposure has not been measured.");
  }

  /** The sensitivity that counts as 1 in the fit. */
  public double unitExposure() {
    ExposurePyramid pyramid = exposurePyramid();
    return pyramid == null ? 1 : pyramid.unit;
  }

  public double working(int axis, double calibrated) {
    return (calibrated - anchor[axis]) / unit;
  }

  public double calibrated(int axis, double working) {
    return anchor[axis] + working * unit;
  }

  /** Whether a grid holds the whole box, so that no mass can cross its edges. */
  public boolean liesIn(Grid other) {
    boolean inside = true;
    for (int axis = 0; axis < dimensions; axis++) {
      double rounding = 1e-3 * pixel[axis];
      inside &=
          other.index(axis, extent.low[axis]) >= 0
              && other.index(axis, extent.high[axis]) < other.size(axis)
              && working(axis, other.origin(axis)) < low[axis] + rounding
              && working(axis, other.end(axis)) > high[axis] - rounding;
    }
    return inside;
  }

  /**
   * Adds those points, and how they lie in this domain. A grid that is well inside the walls counts
   * only by its pixel size, so that one crop can take the model of another.
   */
  public void addTo(Checksum sum, PointData points) {
    points.addTo(sum);
    exposure.addTo(sum);
    sum.add(unit);
    sum.add(anchor);
    sum.add(low);
    sum.add(high);
    boolean inside = true;
    for (int axis = 0; axis < dimensions; axis++) {
      sum.add(grid.pixel(axis));
      inside &=
          working(axis, grid.origin(axis)) > low[axis] + pixel[axis]
              && working(axis, grid.end(axis)) < high[axis] - pixel[axis];
    }
    if (!inside) {
      grid.addTo(sum);
    }
  }

  boolean contains(PointSet points, int point) {
    for (int axis = 0; axis < dimensions; axis++) {
      double place = working(axis, points.get(point, axis));
      if (place < low[axis] || place > high[axis]) {
        return grid.contains(points, point);
      }
    }
    return true;
  }

  public double side(int axis) {
    return high[axis] - low[axis];
  }

  public double longestSide() {
    return Math.max(side(0), Math.max(side(1), side(2)));
  }

  /** The box's area or volume, with each place counted by its exposure. */
  public double volume() {
    double box = side(0) * side(1) * (dimensions == 3 ? side(2) : 1);
    ExposurePyramid pyramid = exposurePyramid();
    return pyramid == null ? box : box * pyramid.mean;
  }

  public double pixelVolume() {
    return pixel[0] * pixel[1] * pixel[2];
  }

  /** The calibrated area or volume of a working unit's square or cube, times the unit exposure. */
  public double unitVolume() {
    return grid.pixelVolume() / pixelVolume() * unitExposure();
  }
}
