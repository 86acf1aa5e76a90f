package covtree.command.reconstruct;

import covtree.density.points.BulkExtent;
import covtree.density.points.Exposure;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.imagej.density.CalibratedGrid;
import covtree.imagej.window.Coverage;
import covtree.table.PointTable;
import covtree.task.InputException;
import covtree.task.Passes;
import covtree.task.Workers;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run's window and exposure, either of which may be absent, and what they mean for its grid. */
public final class ObservedArea {
  /** Points beyond a cropped grid still count, so the rasters reach this share of it further. */
  private static final double WIDEST_MARGIN = 0.5;

  private final @Nullable Coverage window;
  private final @Nullable Coverage sensitivity;
  private final boolean found;

  /**
   * @param found whether the window was found from the points, and so must be shown
   */
  ObservedArea(@Nullable Coverage window, @Nullable Coverage sensitivity, boolean found) {
    this.window = window;
    this.sensitivity = sensitivity;
    this.found = found;
  }

  /** Whether a window, and not the points' box, is the edge of the field along all of the axes. */
  public boolean boundsEveryAxis(Grid grid) {
    return window != null && (window.hasDepth() || grid.dimensions() == 2);
  }

  /** The points that lie in the window and had some exposure. The others are counted in a note. */
  public PointTable keepInside(PointTable table, Workers workers, Consumer<String> notes) {
    PointTable inside = keep(table, window, "window", workers, notes);
    return keep(inside, sensitivity, "exposed area", workers, notes);
  }

  private static PointTable keep(
      PointTable table,
      @Nullable Coverage area,
      String name,
      Workers workers,
      Consumer<String> notes) {
    if (area == null) {
      return table;
    }
    PointSet points = table.points();
    int[] kept = Passes.indices(points.size(), workers, point -> area.contains(points, point));
    if (kept.length == 0) {
      throw new InputException(
          "None of the points lies in the "
              + name
              + ", which "
              + area.describeExtent()
              + ". Check its scale. The points' "
              + table.describeRanges().replace("Ranges", "ranges"));
    }
    int outside = points.size() - kept.length;
    notes.accept(
        outside == 0
            ? "All the points lie in the " + name + "."
            : String.format(
                Locale.ROOT,
                "Left out %,d of the %,d points, which %s outside the %s.",
                outside,
                points.size(),
                outside == 1 ? "lies" : "lie",
                name));
    return outside == 0 ? table : table.keep(kept);
  }

  /** The box around the window, and around the points along z if it has no depth; or null. */
  public double @Nullable [] defaultBounds(PointSet points, Workers workers) {
    if (window == null) {
      return null;
    }
    double[] box = window.bounds();
    if (box.length == 2 * points.dimensions()) {
      return box;
    }
    double[] extent = BulkExtent.of(points, workers).corners();
    double pad = extent[5] > extent[2] ? 0 : (box[2] - box[0]) / 100;
    return new double[] {box[0], box[1], extent[2] - pad, box[2], box[3], extent[5] + pad};
  }

  /** The rasters for the estimator, on pixels that line up with the grid's. */
  public Exposure exposureOn(CalibratedGrid placing, Workers workers) {
    Exposure exposure = Exposure.EVEN;
    if (window != null) {
      Grid grid = widened(placing, window.hasDepth() ? 3 : 2);
      float[][] shares = average(window, grid, placing, workers);
      if (Arrays.stream(shares).noneMatch(ObservedArea::hasInside)) {
        throw new InputException(
            "No pixel of the grid is even half inside the window. Use a smaller pixelsize, or a"
                + " grid that holds the window. "
                + placing.describe());
      }
      exposure = exposure.withWindow(grid, shares);
    }
    if (sensitivity != null) {
      Grid grid = widened(placing, sensitivity.hasDepth() ? 3 : 2);
      exposure = exposure.withSensitivity(grid, average(sensitivity, grid, placing, workers));
    }
    return exposure;
  }

  private static boolean hasInside(float[] shares) {
    for (float share : shares) {
      if (share >= 0.5) {
        return true;
      }
    }
    return false;
  }

  /** The grid's first axes, with whole pixels added towards any points that lie beyond it. */
  private static Grid widened(CalibratedGrid placing, int dimensions) {
    Grid grid = placing.grid;
    double[] origin = new double[dimensions];
    double[] pixel = new double[dimensions];
    int[] size = new int[dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      double low = grid.origin(axis);
      double high = grid.end(axis);
      for (int point = 0; point < placing.points.size(); point++) {
        low = Math.min(low, placing.points.get(point, axis));
        high = Math.max(high, placing.points.get(point, axis));
      }
      pixel[axis] = grid.pixel(axis);
      double most = WIDEST_MARGIN * grid.size(axis);
      int before = (int) Math.ceil(Math.min(most, (grid.origin(axis) - low) / pixel[axis]));
      int after = (int) Math.ceil(Math.min(most, (high - grid.end(axis)) / pixel[axis]));
      origin[axis] = grid.origin(axis) - before * pixel[axis];
      size[axis] = before + grid.size(axis) + after;
    }
    return new Grid(origin, pixel, size);
  }

  /** An area lies among the table's points, and a grid among their mirror images if it has any. */
  private static float[][] average(
      Coverage area, Grid grid, CalibratedGrid placing, Workers workers) {
    int dimensions = grid.dimensions();
    double[] origin = new double[dimensions];
    double[] pixel = new double[dimensions];
    int[] size = new int[dimensions];
    Arrays.setAll(origin, axis -> placing.isMirrored(axis) ? -grid.end(axis) : grid.origin(axis));
    Arrays.setAll(pixel, grid::pixel);
    Arrays.setAll(size, grid::size);
    float[][] planes = area.averageOn(new Grid(origin, pixel, size), workers);
    for (float[] plane : planes) {
      ImageProcessor view = new FloatProcessor(size[0], size[1], plane);
      if (placing.isMirrored(0)) {
        view.flipHorizontal();
      }
      if (placing.isMirrored(1)) {
        view.flipVertical();
      }
    }
    if (dimensions == 3 && placing.isMirrored(2)) {
      Collections.reverse(Arrays.asList(planes));
    }
    return planes;
  }

  /** The outline of a window that was found from the points; otherwise null. */
  public @Nullable Overlay outlineOn(CalibratedGrid placing, Workers workers) {
    if (window == null || !found) {
      return null;
    }
    float[] shares = average(window, placing.grid, placing, workers)[0];
    ByteProcessor mask = new ByteProcessor(placing.grid.size(0), placing.grid.size(1));
    for (int i = 0; i < shares.length; i++) {
      mask.set(i, shares[i] >= 0.5 ? 255 : 0);
    }
    mask.setThreshold(255, 255, ImageProcessor.NO_LUT_UPDATE);
    Roi outline = new ThresholdToSelection().convert(mask);
    if (outline == null) {
      return null;
    }
    outline.setName("window");
    outline.setStrokeColor(Color.CYAN);
    return new Overlay(outline);
  }
}
