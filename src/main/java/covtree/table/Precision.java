package covtree.table;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The standard deviation of each point's position along each axis, in the unit of the coordinates.
 * It is a view of the table's columns, and copies none.
 */
public final class Precision {
  private final @Nullable IntToDoubleFunction[] axes;
  private final String description;

  /** Takes for each axis a function from a point to its deviation, or null if it has none. */
  public Precision(@Nullable IntToDoubleFunction[] axes, String description) {
    this.axes = axes;
    this.description = description;
  }

  /** Whether anything gives this axis a precision. Many 3D tables have none for z. */
  public boolean has(int axis) {
    return axis < axes.length && axes[axis] != null;
  }

  /**
   * A deviation of 0 or more; NaN if the cell is missing, negative or infinite, or there is none.
   */
  public double get(int point, int axis) {
    IntToDoubleFunction deviations = axis < axes.length ? axes[axis] : null;
    double deviation = deviations == null ? Double.NaN : deviations.applyAsDouble(point);
    return deviation >= 0 && deviation < Double.POSITIVE_INFINITY ? deviation : Double.NaN;
  }

  /** The precision of some of the points. */
  Precision select(int[] points) {
    @Nullable IntToDoubleFunction[] chosen = axes.clone();
    for (int axis = 0; axis < axes.length; axis++) {
      IntToDoubleFunction all = axes[axis];
      chosen[axis] = all == null ? null : point -> all.applyAsDouble(points[point]);
    }
    return new Precision(chosen, description);
  }

  /** Where it comes from, such as {@code "uncertainty [nm]" for x and y, 50 nm for z}. */
  public String describe() {
    return description;
  }
}
