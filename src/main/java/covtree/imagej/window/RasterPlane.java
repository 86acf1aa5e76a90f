package covtree.imagej.window;

import covtree.geometry.Grid;
import covtree.task.Workers;
import java.util.function.IntToDoubleFunction;

/** A mask or an exposure, which is constant within each of its pixels and 0 beyond them. */
final class RasterPlane implements CoveragePlane {
  /** A grid's pixel is the mean of up to this many samples along each side. */
  private static final int MOST_SAMPLES = 8;

  /** Large grids get fewer samples, so that a plane takes about this many in all. */
  private static final double SAMPLES_IN_PLANE = 1 << 22;

  private final int width;
  private final int height;
  private final IntToDoubleFunction values;
  private final ImagePlacement placement;

  /**
   * @param values of the pixel {@code y * width + x}: finite, and at least 0
   */
  RasterPlane(int width, int height, IntToDoubleFunction values, ImagePlacement placement) {
    this.width = width;
    this.height = height;
    this.values = values;
    this.placement = placement;
  }

  @Override
  public double at(double x, double y) {
    double[] pixel = placement.toPixel(x, y);
    boolean inside = pixel[0] >= 0 && pixel[0] < width && pixel[1] >= 0 && pixel[1] < height;
    return inside ? values.applyAsDouble(((int) pixel[1]) * width + (int) pixel[0]) : 0;
  }

  @Override
  public float[] averageOn(Grid grid, Workers workers) {
    int across = grid.size(0);
    double pixels = (double) across * grid.size(1) * grid.size(2);
    int samples = (int) Math.max(1, Math.min(MOST_SAMPLES, Math.sqrt(SAMPLES_IN_PLANE / pixels)));
    float[] means = new float[across * grid.size(1)];
    workers.forEach(
        "Placing the window or exposure",
        grid.size(1),
        row -> {
          for (int column = 0; column < across; column++) {
            double sum = 0;
            for (int down = 0; down < samples; down++) {
              double y = grid.origin(1) + (row + (down + 0.5) / samples) * grid.pixel(1);
              for (int along = 0; along < samples; along++) {
                sum += at(grid.origin(0) + (column + (along + 0.5) / samples) * grid.pixel(0), y);
              }
            }
            means[row * across + column] = (float) (sum / (samples * samples));
          }
        });
    return means;
  }

  /** Each row's outermost pixels decide. */
  @Override
  public void extend(double[] box) {
    for (int y = 0; y < height; y++) {
      int first = 0;
      int last = width - 1;
      while (first <= last && values.applyAsDouble(y * width + first) == 0) {
        first++;
      }
      while (first < last && values.applyAsDouble(y * width + last) == 0) {
        last--;
      }
      for (int corner = 0; first <= last && corner < 4; corner++) {
        double[] place = placement.toPoint(corner < 2 ? first : last + 1, y + corner % 2);
        if (Double.isFinite(place[0] + place[1])) {
          CoveragePlane.include(box, place[0], place[1]);
        }
      }
    }
  }
}
