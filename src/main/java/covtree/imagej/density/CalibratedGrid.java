package covtree.imagej.density;

import covtree.density.Budget;
import covtree.density.Grids;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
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

  private CalibratedGrid(
      Grid grid, PointSet points, String unit, Calibration calibration, String source) {
    this.grid = grid;
    this.points = points;
    this.unit = unit;
    this.calibration = calibration;
    this.source = source;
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
    // ImageJ ignores the size of a pixel whose unit is "pixel".
    boolean unnamed = unit.isEmpty() || unit.equals("pixel");
    calibration.setUnit(!unnamed ? unit : calibration.scaled() ? "unit" : "pixel");
    StringJoiner corners = new StringJoiner(",", "bounds=", "");
    for (int i = 0; i < 2 * grid.dimensions(); i++) {
      int axis = i % grid.dimensions();
      int places = 7 - (int) Math.floor(Math.log10(grid.pixel(axis)));
      BigDecimal corner = new BigDecimal(i == axis ? grid.origin(axis) : grid.end(axis));
      corners.add(Grids.brief(corner.setScale(places, RoundingMode.HALF_EVEN).doubleValue(), 15));
    }
    return new CalibratedGrid(grid, points, unit, calibration, corners.toString());
  }

  /** An image's grid. Points in pixels count its pixels, and those with no unit are in its own. */
  public static CalibratedGrid like(ImagePlus image, PointSet points, String unit, Budget budget) {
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
    double[] origin = {view.getX(0), view.getY(0, height), view.getZ(0)};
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
    return new CalibratedGrid(grid, placed, shared, calibration, "that of " + image.getTitle());
  }

  /** A pixel's area or volume in the calibration's unit. */
  public double pixelVolume() {
    double area = calibration.pixelWidth * calibration.pixelHeight;
    double ratio = Units.ratio(calibration.getZUnit(), calibration.getXUnit());
    double depth = calibration.pixelDepth * (Double.isNaN(ratio) ? 1 : ratio);
    return Math.abs(grid.dimensions() == 3 ? area * depth : area);
  }

  /** A sentence for the user. */
  public String describe() {
    StringJoiner size = new StringJoiner(" x ");
    StringJoiner pixel = new StringJoiner(" x ");
    boolean storable = Math.abs(Math.log10(Math.abs(calibration.pixelWidth))) < 9.3;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      size.add(Integer.toString(grid.size(axis)));
      pixel.add(Grids.brief(grid.pixel(axis), 12));
    }
    return "The grid is "
        + size
        + (grid.dimensions() == 3 ? " voxels of " : " pixels of ")
        + (pixel + " " + unit).trim()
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
