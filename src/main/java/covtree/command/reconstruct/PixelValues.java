package covtree.command.reconstruct;

import covtree.command.UsageException;
import covtree.density.render.PixelMath;
import covtree.imagej.density.CalibratedGrid;
import covtree.table.Units;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.Collections;
import java.util.List;

/** What the pixels of a density hold, as the keys {@code values} and {@code per} ask. */
public final class PixelValues {
  private static final String POWER = "\\^?[23]$|[²³]$";

  private final String values;
  private final CalibratedGrid grid;

  /** The length whose square or cube the points are counted in; empty if it has no name. */
  private final String length;

  private final boolean converted;

  private PixelValues(String values, CalibratedGrid grid, String length, boolean converted) {
    this.values = values;
    this.grid = grid;
    this.length = length;
    this.converted = converted;
  }

  /** Throws a {@link UsageException} if {@code per} suits no table. */
  public static void check(String per) {
    String unit = lengthOf(per);
    if (!per.isEmpty()
        && Double.isNaN(Units.ratio(unit, "m"))
        && Double.isNaN(Units.ratio(unit, "deg"))) {
      throw new UsageException("per must be a unit such as mm2, um2 or deg2, not \"" + per + "\".");
    }
  }

  public static PixelValues of(String values, String per, CalibratedGrid grid) {
    if (per.isEmpty() || !values.equals("density")) {
      return new PixelValues(values, grid, grid.imageUnit(), false);
    }
    String length = lengthOf(per);
    int dimensions = grid.grid.dimensions();
    if (per.matches(dimensions == 2 ? ".*[3³]" : ".*[2²]")) {
      throw new InputException(
          "The points are "
              + dimensions
              + "D, so their density cannot be per "
              + per
              + ". Give per="
              + length
              + dimensions
              + (dimensions == 3 ? ", or columns=x,y to project them." : "."));
    }
    if (Double.isNaN(Units.ratio(grid.imageUnit(), length))) {
      throw new InputException(
          "The density cannot be per "
              + per
              + ", because the image's unit "
              + (grid.imageUnit().isEmpty() ? "is unknown" : "is " + grid.imageUnit())
              + ". Give the table's unit, as in unit=um, or the size of its pixels, as in"
              + " unit=0.5um. An image that gives the grid must be calibrated.");
    }
    return new PixelValues(values, grid, length, true);
  }

  /**
   * What a picture shows: a density per area, since its pixels are not those of the page. Where the
   * lengths are nanometers that would be a tiny number, so it is per square micrometer. So is that
   * of a microscope's field in meters.
   */
  public static PixelValues ofPicture(String values, String per, CalibratedGrid plane) {
    if (values.equals("density") && !per.isEmpty()) {
      return of(values, lengthOf(per), plane);
    }
    boolean microscopic =
        plane.imageUnit().equals("m") && plane.side(0) * plane.grid.size(0) < 0.01;
    boolean tiny = microscopic || Units.ratio(plane.imageUnit(), "µm") < 1;
    return new PixelValues(
        values.equals("counts") ? "density" : values, plane, tiny ? "µm" : plane.imageUnit(), tiny);
  }

  /** Such as "Points per µm²". */
  public String areaLabel(String counted) {
    String name = length.isEmpty() ? "unit" : length.equals("pixel") ? "px" : length;
    return (values.equals("probability") ? "Probability" : counted) + " per " + name + "²";
  }

  private static String lengthOf(String per) {
    return Units.symbol(per.replaceFirst(POWER, ""));
  }

  /** What turns the expected counts of one image into these values. */
  public double factor(float[][] counts, Workers workers) {
    double total = values.equals("probability") ? PixelMath.sum(counts, workers) : 1;
    return values.equals("counts") || total == 0 ? 1 : 1 / (total * pixelVolume());
  }

  private double pixelVolume() {
    double ratio = converted ? Units.ratio(grid.imageUnit(), length) : 1;
    return grid.pixelVolume() * StrictMath.pow(ratio, grid.grid.dimensions());
  }

  /** Text that is equal wherever the same counts on the same grid would get the same values. */
  public String describe() {
    return values + " " + pixelVolume();
  }

  /** Such as "1/mm^2"; empty for counts, and where the unit has no name. */
  public String unit() {
    return values.equals("counts") ? "" : perVolume(length);
  }

  /** The unit of the points table's densities, which is the points' own unless per is given. */
  String tableUnit(String pointsUnit) {
    return perVolume(converted ? length : pointsUnit);
  }

  /** What turns a density in the points' own unit into one in {@link #tableUnit}. */
  double tableFactor() {
    return converted ? grid.grid.pixelVolume() / pixelVolume() : 1;
  }

  private String perVolume(String unit) {
    return unit.isEmpty() ? "" : "1/" + unit + "^" + grid.grid.dimensions();
  }

  /** Says which unit the values are in, since the points and the image may each have their own. */
  public List<String> notes() {
    if (unit().isEmpty()) {
      return Collections.emptyList();
    }
    int dimensions = grid.grid.dimensions();
    boolean other =
        !converted
            && values.equals("density")
            && Units.ratio(grid.unit, length) > 0
            && !grid.unit.equals(length);
    return Collections.singletonList(
        "The pixel values are per "
            + length
            + (dimensions == 2 ? "²" : "³")
            + "."
            + (other
                ? " For values per "
                    + grid.unit
                    + (dimensions == 2 ? "²" : "³")
                    + ", set per="
                    + grid.unit
                    + dimensions
                    + "."
                : ""));
  }
}
