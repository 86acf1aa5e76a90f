package covtree.imagej.density;

import covtree.density.MemoryBudget;
import covtree.geometry.Decimals;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.imagej.Calibrations;
import covtree.imagej.points.PointCanvas;
import covtree.table.Units;
import covtree.task.InputException;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.StringJoiner;

/** A grid in the points' own unit, with the calibration that its images are to carry. */
public final class CalibratedGrid {
  public final Grid grid;

  /** The points, mirrored along any axis that runs backwards in the image. */
  public final PointSet points;

  /** The unit of the grid and the points; empty if unknown. */
  public final String unit;

  final Calibration calibration;
  private final String source;
  private final boolean mirrored;

  private CalibratedGrid(
      Grid grid,
      PointSet points,
      String unit,
      Calibration calibration,
      String source,
      boolean mirrored) {
    this.grid = grid;
    this.points = points;
    this.unit = unit;
    this.calibration = calibration;
    this.source = source;
    this.mirrored = mirrored;
  }

  /** A grid that was chosen for the points. */
  public static CalibratedGrid on(Grid grid, PointSet points, String unit) {
    Calibration calibration = new Calibration();
    calibration.pixelWidth = grid.pixel(0);
    calibration.pixelHeight = grid.pixel(1);
    calibration.xOrigin = 0 - grid.origin(0) / grid.pixel(0);
    calibration.yOrigin = 0 - grid.origin(1) / grid.pixel(1);
    if (grid.dimensions() == 3) {
      calibration.pixelDepth = grid.pixel(2);
      calibration.zOrigin = 0 - grid.origin(2) / grid.pixel(2);
    }
    calibration.setUnit(Calibrations.unitName(unit, calibration.scaled()));
    StringJoiner corners = new StringJoiner(",", "bounds=", "");
    double[] box = grid.corners();
    for (int i = 0; i < box.length; i++) {
      int axis = i % grid.dimensions();
      int places = 7 - (int) Math.floor(Math.log10(grid.pixel(axis)));
      BigDecimal corner = new BigDecimal(box[i]);
      corners.add(
          Decimals.brief(corner.setScale(places, RoundingMode.HALF_EVEN).doubleValue(), 15));
    }
    return new CalibratedGrid(grid, points, unit, calibration, corners.toString(), false);
  }

  /** An image's grid, with the points placed on it as {@link PointCanvas#inUnit} says. */
  public static CalibratedGrid like(
      ImagePlus image, PointSet points, String unit, MemoryBudget budget) {
    int dimensions = points.dimensions();
    if (!PointCanvas.sharesUnit(image, unit)) {
      throw new InputException(
          image.getTitle()
              + " is not calibrated in a unit that "
              + unit
              + " converts to. Calibrate it, or give bounds and pixelsize in place of like.");
    }
    if (dimensions == 3 && image.getNSlices() == 1) {
      throw new InputException(
          "The points are 3D, but "
              + image.getTitle()
              + " has one slice. Give columns=x,y to project them.");
    }
    Calibration view = PointCanvas.inUnit(image, unit).getCalibration();
    int height = image.getHeight();
    int[] size =
        Arrays.copyOf(new int[] {image.getWidth(), height, image.getNSlices()}, dimensions);
    double[] origin = {view.getX(0), Calibrations.y(view, 0, height), view.getZ(0)};
    double[] pixel = {
      view.pixelWidth, view.pixelHeight * (view.getInvertY() ? -1 : 1), view.pixelDepth
    };
    PointSet placed = points;
    for (int axis = 0; axis < dimensions; axis++) {
      if (pixel[axis] < 0) {
        placed = mirror(placed, axis);
        origin[axis] = -origin[axis];
        pixel[axis] = -pixel[axis];
      }
      if (!(pixel[axis] > 0 && Double.isFinite(pixel[axis] + origin[axis]))) {
        throw new InputException(
            image.getTitle() + " has no usable pixel size. Correct it in Image > Properties.");
      }
    }
    pixel = Arrays.copyOf(pixel, dimensions);
    budget.check(Arrays.stream(size).asDoubleStream().toArray(), pixel);
    Calibration calibration = image.getCalibration().copy();
    calibration.disableDensityCalibration();
    calibration.frameInterval = 0;
    Grid grid = new Grid(Arrays.copyOf(origin, dimensions), pixel, size);
    String shared = unit.isEmpty() ? Units.symbol(calibration.getUnit()) : unit;
    return new CalibratedGrid(
        grid, placed, shared, calibration, "that of " + image.getTitle(), !placed.equals(points));
  }

  /** Whether an axis runs backwards in the image, so that {@link #points} are mirrored along it. */
  public boolean isMirrored(int axis) {
    double[] sides = {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth};
    return mirrored && (sides[axis] < 0) != (axis == 1 && calibration.getInvertY());
  }

  /** This plane with the z of a volume, for the 3D points that it was placed for. */
  public CalibratedGrid extruded(Grid volume, PointSet deep) {
    double[] coordinates = new double[3 * deep.size()];
    Arrays.setAll(coordinates, i -> i % 3 < 2 ? points.get(i / 3, i % 3) : deep.get(i / 3, 2));
    Grid both =
        new Grid(
            new double[] {grid.origin(0), grid.origin(1), volume.origin(2)},
            new double[] {grid.pixel(0), grid.pixel(1), volume.pixel(2)},
            new int[] {grid.size(0), grid.size(1), volume.size(2)},
            new double[] {
              grid.fieldStart(0),
              grid.fieldStart(1),
              volume.fieldStart(2),
              grid.fieldEnd(0),
              grid.fieldEnd(1),
              volume.fieldEnd(2)
            });
    return new CalibratedGrid(
        both, new PointSet(3, coordinates), unit, calibration, source, mirrored);
  }

  /** A copy of the calibration that the grid's images carry. */
  public Calibration calibration() {
    return calibration.copy();
  }

  /** The unit that the images are calibrated in, which may differ from the points'; or empty. */
  public String imageUnit() {
    String name = Units.symbol(calibration.getXUnit());
    return name.equals("unit") || (unit.isEmpty() && Calibrations.isPixel(name)) ? "" : name;
  }

  /** A pixel's side along an axis, in {@link #imageUnit}. */
  public double side(int axis) {
    double[] sides = {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth};
    String[] units = {calibration.getXUnit(), calibration.getYUnit(), calibration.getZUnit()};
    double ratio = Units.ratio(units[axis], units[0]);
    return Math.abs(sides[axis] * (Double.isNaN(ratio) ? 1 : ratio));
  }

  /** A pixel's area or volume, in {@link #imageUnit}. */
  public double pixelVolume() {
    return side(0) * side(1) * (grid.dimensions() == 3 ? side(2) : 1);
  }

  /** A sentence for the user. */
  public String describe() {
    StringJoiner size = new StringJoiner(" x ");
    StringJoiner pixel = new StringJoiner(" x ");
    boolean storable = Math.abs(Math.log10(Math.abs(calibration.pixelWidth))) < 9.3;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      size.add(Integer.toString(grid.size(axis)));
      pixel.add(Decimals.brief(side(axis), 12));
    }
    return "The grid is "
        + size
        + (grid.dimensions() == 3 ? " voxels of " : " pixels of ")
        + (pixel + " " + imageUnit()).trim()
        + " ("
        + source
        + ")."
        + (storable
            ? ""
            : " A TIFF cannot hold that pixel size: rescale the coordinates with unit.");
  }

  private static PointSet mirror(PointSet points, int axis) {
    double[] coordinates = points.coordinates().clone();
    for (int i = axis; i < coordinates.length; i += points.dimensions()) {
      coordinates[i] = -coordinates[i];
    }
    return new PointSet(points.dimensions(), coordinates);
  }
}
