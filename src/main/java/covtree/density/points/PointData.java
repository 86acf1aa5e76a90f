package covtree.density.points;

import covtree.geometry.PointSet;
import covtree.task.Checksum;
import covtree.task.InputException;
import java.util.Arrays;
import java.util.Objects;

/**
 * Points in 2D or 3D, with what else is known of each: its weight, its frame and its precision.
 *
 * <p>Every {@code with} method returns a new value. The arrays are shared and not copied, so do not
 * change them while a density is being fitted.
 */
public final class PointData {
  private static final double[] UNKNOWN = {};

  private final PointSet positions;
  private final double[] weights;
  private final double[] frames;
  private final double[] precisions;
  private final String unit;

  private PointData(
      PointSet positions, double[] weights, double[] frames, double[] precisions, String unit) {
    this.positions = positions;
    this.weights = weights;
    this.frames = frames;
    this.precisions = precisions;
    this.unit = unit;
  }

  /**
   * Points that each weigh 1.
   *
   * @param dimensions 2 or 3
   * @param coordinates x0, y0, x1, y1 and so on, with z after y in 3D
   * @return the points
   * @throws InputException if there are no points, or a coordinate is not a finite number
   */
  public static PointData of(int dimensions, double[] coordinates) {
    if (dimensions != 2 && dimensions != 3) {
      throw new InputException("A density has 2 or 3 dimensions, not " + dimensions + ".");
    }
    if (coordinates.length == 0 || coordinates.length % dimensions != 0) {
      throw new InputException(
          coordinates.length + " coordinates do not make points of " + dimensions + " dimensions.");
    }
    requireFinite(coordinates, "coordinate");
    return new PointData(new PointSet(dimensions, coordinates), UNKNOWN, UNKNOWN, UNKNOWN, "");
  }

  /**
   * Gives each point a mass, such as its photons. A point that weighs 0 is left out.
   *
   * @param weights one for each point
   * @return the points with those weights
   * @throws InputException if the count is wrong, or a weight is negative or not finite
   */
  public PointData withWeights(double[] weights) {
    requireLength(weights, size(), "weights");
    requireFinite(weights, "weight");
    if (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new InputException("Weights must be at least 0.");
    }
    return new PointData(positions, weights, frames, precisions, unit);
  }

  /**
   * Says when each point was seen, so that a molecule's repeated blinks do not pass for structure.
   *
   * @param frames a frame number or a time for each point
   * @return the points with those frames
   * @throws InputException if the count is wrong, or a frame is not finite
   */
  public PointData withFrames(double[] frames) {
    requireLength(frames, size(), "frames");
    requireFinite(frames, "frame");
    return new PointData(positions, weights, frames, precisions, unit);
  }

  /**
   * Says how precisely each point is placed. The default method then takes the errors out, and
   * gives the density of what was measured. The other methods ignore it. Each point must be an
   * independent measurement, and a precision that is stated too large sharpens noise into
   * structure.
   *
   * @param precisions the standard deviation of each coordinate, in the same order and unit. 0
   *     takes a coordinate as exact.
   * @return the points with those precisions
   * @throws InputException if the count is wrong, or a precision is negative or not finite
   */
  public PointData withPrecisions(double[] precisions) {
    requireLength(precisions, size() * dimensions(), "precisions");
    requireFinite(precisions, "precision");
    if (Arrays.stream(precisions).anyMatch(precision -> precision < 0)) {
      throw new InputException("Precisions must be at least 0.");
    }
    return new PointData(positions, weights, frames, precisions, unit);
  }

  /**
   * Names the coordinates' unit, for the sentences that describe a fit.
   *
   * @param unit such as "nm"
   * @return the points in that unit
   */
  public PointData withUnit(String unit) {
    return new PointData(
        positions, weights, frames, precisions, Objects.requireNonNull(unit, "unit"));
  }

  /** Returns the number of points. */
  public int size() {
    return positions.size();
  }

  /** Returns 2 or 3. */
  public int dimensions() {
    return positions.dimensions();
  }

  /** Returns the coordinates. For CovTree's own use, as are the methods below. */
  public PointSet positions() {
    return positions;
  }

  public boolean hasWeights() {
    return weights.length > 0;
  }

  public double weight(int point) {
    return hasWeights() ? weights[point] : 1;
  }

  public boolean hasFrames() {
    return frames.length > 0;
  }

  public double frame(int point) {
    return frames[point];
  }

  public boolean hasPrecisions() {
    return precisions.length > 0;
  }

  public double precision(int point, int axis) {
    return precisions[point * dimensions() + axis];
  }

  public PointData withoutPrecisions() {
    return new PointData(positions, weights, frames, UNKNOWN, unit);
  }

  /** Returns the coordinates' unit, which is empty if unknown. */
  public String unit() {
    return unit;
  }

  /** Returns the same points in arrays that no caller holds. */
  public PointData copy() {
    PointSet copied = new PointSet(dimensions(), positions.coordinates().clone());
    return new PointData(copied, weights.clone(), frames.clone(), precisions.clone(), unit);
  }

  void addTo(Checksum sum) {
    sum.add(dimensions());
    sum.add(positions.coordinates());
    sum.add(weights);
    sum.add(frames);
    sum.add(precisions);
    sum.add(unit);
  }

  private static void requireLength(double[] values, int length, String name) {
    if (values.length != length) {
      throw new InputException(
          "These points need " + length + " " + name + ", not " + values.length + ".");
    }
  }

  private static void requireFinite(double[] values, String name) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(
            "Every "
                + name
                + " must be a finite number, but that at "
                + i
                + " is "
                + values[i]
                + ".");
      }
    }
  }
}
