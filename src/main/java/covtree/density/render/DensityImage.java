package covtree.density.render;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A density drawn on a grid. */
public final class DensityImage {
  /** Expected points, or weight, in each pixel: {@code mass[z][y * width + x]}. */
  public final float[][] mass;

  /** The factor that made the drawn kernels sum to the points' mass. It is 1 but for sampling. */
  public final double massCorrection;

  private final @Nullable ShapeMaps shapes;

  public DensityImage(float[][] mass, double massCorrection, @Nullable ShapeMaps shapes) {
    this.mass = mass;
    this.massCorrection = massCorrection;
    this.shapes = shapes;
  }

  /** The maps of an image that was drawn with them. */
  public ShapeMaps shapes() {
    return Objects.requireNonNull(shapes, "The image was drawn without shapes.");
  }
}
