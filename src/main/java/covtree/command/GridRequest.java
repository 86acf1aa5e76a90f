package covtree.command;

import covtree.density.DefaultGrid;
import covtree.density.MemoryBudget;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.imagej.density.CalibratedGrid;
import covtree.imagej.density.RoundSizes;
import covtree.imagej.points.PointCanvas;
import covtree.table.PointTable;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What {@code bounds}, {@code pixelsize} and {@code like} ask of a density's grid. */
final class GridRequest {
  /** As {@code pixelsize}: the round size nearest to the default. */
  static final String ROUND = "round";

  private static final String PIXELSIZE = "pixelsize must be a number above 0, or one per axis";

  private final double @Nullable [] bounds;
  private final double @Nullable [] pixel;
  private final boolean round;
  private final Key like;

  /** Throws a {@link UsageException} for settings that suit no table. */
  GridRequest(String boundsText, String pixelText, Key like) {
    this.like = like;
    bounds = box("bounds", boundsText);
    round = pixelText.equalsIgnoreCase(ROUND);
    pixel = round ? null : numbers(pixelText, PIXELSIZE);

    if (pixel != null && (pixel.length > 3 || Arrays.stream(pixel).anyMatch(side -> side <= 0))) {
      throw wrong(PIXELSIZE, pixelText);
    }
    if (!like.get().isEmpty() && (bounds != null || pixel != null)) {
      throw new UsageException("like sets the whole grid, so leave out bounds and pixelsize.");
    }
  }

  private GridRequest(GridRequest deep) {
    like = deep.like;
    round = deep.round;
    bounds = withoutZ(deep.bounds);
    pixel =
        deep.pixel == null || deep.pixel.length == 1 ? deep.pixel : Arrays.copyOf(deep.pixel, 2);
  }

  /** The corners that a key's text gives, or null if it is empty. */
  static double @Nullable [] box(String key, String text) {
    String rule = key + " must be x0,y0,x1,y1 or x0,y0,z0,x1,y1,z1, with each end above its start";
    double[] corners = numbers(text, rule);
    if (corners != null && !isBox(corners)) {
      throw wrong(rule, text);
    }
    return corners;
  }

  static double @Nullable [] withoutZ(double @Nullable [] box) {
    return box == null || box.length == 4 ? box : new double[] {box[0], box[1], box[3], box[4]};
  }

  /** The plane that 3D points are projected onto: the grid that their x and y alone would get. */
  CalibratedGrid placeFromAbove(
      PointTable table,
      double @Nullable [] usualBounds,
      MemoryBudget budget,
      Workers workers,
      Consumer<String> notes) {
    PointSet deep = table.points();
    double[] flat = new double[2 * deep.size()];
    Arrays.setAll(flat, i -> deep.get(i / 2, i % 2));
    return new GridRequest(this)
        .place(new PointSet(2, flat), table.unit(), withoutZ(usualBounds), budget, workers, notes);
  }

  /** The least and the greatest z that bounds gives; empty if it gives none. */
  double[] depths() {
    return depths(bounds);
  }

  static double[] depths(double @Nullable [] box) {
    return box == null || box.length == 4 ? new double[0] : new double[] {box[2], box[5]};
  }

  /** Whether the pixel size is left to the points. */
  boolean choosesPixel() {
    return pixel == null && like.get().isEmpty();
  }

  boolean hasPixelForEachAxis() {
    return pixel != null && pixel.length > 1;
  }

  /**
   * @param usualBounds what stands for {@code bounds} if that is unset, or null for the points' box
   */
  CalibratedGrid place(
      PointSet points,
      String unit,
      double @Nullable [] usualBounds,
      MemoryBudget budget,
      Workers workers,
      Consumer<String> notes) {
    int dimensions = points.dimensions();
    ImagePlus image = like.imageIfSet();
    if (image != null) {
      PointCanvas.assumptions(image, unit).forEach(notes);
      return CalibratedGrid.like(image, points, unit, budget);
    }
    String projecting = dimensions == 3 ? ", or columns=x,y to project the points." : ".";
    if (bounds != null && bounds.length != 2 * dimensions) {
      throw new InputException(
          "The points are "
              + dimensions
              + "D, but bounds is not. Give "
              + (dimensions == 3 ? "x0,y0,z0,x1,y1,z1" : "x0,y0,x1,y1")
              + projecting);
    }
    double[] sides = pixel;
    if (sides != null && sides.length == 1) {
      double side = sides[0];
      sides = new double[dimensions];
      Arrays.fill(sides, side);
    }
    if (sides != null && sides.length != dimensions) {
      throw new InputException(
          "The points are "
              + dimensions
              + "D, but pixelsize has "
              + sides.length
              + " numbers. Give 1 or "
              + dimensions
              + projecting);
    }
    double[] box = bounds != null ? bounds : usualBounds;
    if (round) {
      double usual = DefaultGrid.forModel(points, box, null, workers).pixel(0);
      sides = new double[dimensions];
      Arrays.fill(sides, RoundSizes.nearest(usual).doubleValue());
    }
    Grid grid = DefaultGrid.choose(points, box, sides, budget, workers);
    return CalibratedGrid.on(grid, points, unit);
  }

  private static boolean isBox(double[] corners) {
    int dimensions = corners.length / 2;
    boolean box = corners.length == 4 || corners.length == 6;
    for (int axis = 0; box && axis < dimensions; axis++) {
      double side = corners[dimensions + axis] - corners[axis];
      box = side > 0 && Double.isFinite(side);
    }
    return box;
  }

  private static double @Nullable [] numbers(String text, String rule) {
    if (text.isEmpty()) {
      return null;
    }
    try {
      double[] numbers =
          Arrays.stream(text.split(",", -1))
              .mapToDouble(word -> new BigDecimal(word.trim()).doubleValue())
              .toArray();
      if (Arrays.stream(numbers).allMatch(Double::isFinite)) {
        return numbers;
      }
    } catch (NumberFormatException e) {
      throw wrong(rule, text);
    }
    throw wrong(rule, text);
  }

  private static UsageException wrong(String rule, String text) {
    return new UsageException(rule + ", not \"" + text + "\".");
  }
}
