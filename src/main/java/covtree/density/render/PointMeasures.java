package covtree.density.render;

import covtree.density.points.PointCloud;
import covtree.task.Workers;
import java.util.Arrays;

/** The density and the mean kernel at each of a table's points; NaN where none was measured. */
public final class PointMeasures {
  /** Points, or weight, per calibrated area or volume. */
  public final float[] density;

  /** These three are as in {@link ShapeMaps}. */
  public final float[] anisotropy;

  public final float[] angle;
  public final float[] elevation;

  /** {@code deviations[axis][point]}: calibrated, and the longest axis first. */
  public final float[][] deviations;

  public PointMeasures(int dimensions, int count) {
    density = unmeasured(count);
    anisotropy = unmeasured(count);
    angle = unmeasured(count);
    elevation = unmeasured(count);
    deviations = new float[dimensions][];
    Arrays.setAll(deviations, axis -> unmeasured(count));
  }

  /** Fills in a cloud's rows, with the summed masses multiplied by {@code perVolume}. */
  public void fill(PointCloud cloud, KernelSums sums, double perVolume, Workers workers) {
    float[][] channels = sums.plane(0);
    float[] sizes = channels[KernelSums.sizeChannel(deviations.length)];
    MeanKernelShape.forEach(
        channels,
        1,
        deviations.length,
        workers,
        (shape, point) -> {
          int row = cloud.rows[point];
          density[row] = (float) (channels[0][point] * perVolume);
          anisotropy[row] = shape.anisotropy();
          angle[row] = shape.angle();
          elevation[row] = shape.elevation();
          for (int axis = 0; axis < deviations.length; axis++) {
            deviations[axis][row] =
                (float) (shape.deviation(axis, sizes[point]) * cloud.domain.unit);
          }
        });
  }

  private static float[] unmeasured(int count) {
    float[] values = new float[count];
    Arrays.fill(values, Float.NaN);
    return values;
  }
}
