package covtree.command;

import covtree.geometry.PointSet;
import covtree.imagej.Calibrations;
import covtree.imagej.points.NeighborhoodDrawing;
import covtree.imagej.points.PointCanvas;
import covtree.search.NeighborSearch;
import covtree.search.Neighborhood;
import covtree.search.ShapeSearch;
import covtree.table.PointTable;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.measure.Calibration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The neighbors command with its tree kept, to answer one place after another on one thread. */
public final class Probe {
  private final Results read = new Results();
  private final PointSet points;
  private final String unit;
  private final ImagePlus image;
  private final ImagePlus inUnit;
  private final ShapeSearch search;
  private final @Nullable NeighborSearch fromAbove;

  public Probe(NeighborsCommand command, Workers workers) {
    PointTable table = command.readPoints(workers, read);
    points = table.points();
    unit = table.unit();
    ImagePlus carrier = command.imageToDrawOn(table);
    image = carrier != null ? carrier : PointCanvas.render(command.stem(), points, points, unit);
    inUnit = carrier != null ? PointCanvas.inUnit(carrier, unit) : image;
    if (carrier != null) {
      command.assumptions(carrier, table).forEach(read::note);
    }
    search = command.search(CovarianceTree.of(points.dimensions(), points.coordinates(), workers));
    fromAbove = points.dimensions() > 2 ? new NeighborSearch(projection(points, workers), 1) : null;
  }

  private static CovarianceTree projection(PointSet points, Workers workers) {
    double[] flat = new double[2 * points.size()];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = points.get(i / 2, i % 2);
    }
    return CovarianceTree.of(2, flat, workers);
  }

  /** What to click on: the input, or a new picture of the points. */
  public ImagePlus image() {
    return image;
  }

  public List<String> notes() {
    return read.notes();
  }

  /**
   * Draws the neighborhood of a place, in pixels from the image's corner. On a single image a 3D
   * query takes its depth from the point that lies nearest on the screen.
   */
  public Overlay at(double x, double y, int slice) {
    Calibration calibration = inUnit.getCalibration();
    double[] query = new double[points.dimensions()];
    query[0] = calibration.getX(x);
    query[1] = Calibrations.y(calibration, y, image.getHeight());
    if (fromAbove != null) {
      fromAbove.search(new double[] {query[0], query[1]});
      for (int axis = 2; axis < query.length; axis++) {
        query[axis] = points.get(fromAbove.index(0), axis);
      }
      if (image.getNSlices() > 1) {
        query[2] = calibration.getZ(slice - 0.5);
      }
    }
    return new NeighborhoodDrawing(inUnit, points)
        .draw(Collections.singletonList(new Neighborhood(search, query)));
  }

  /** A line on the last neighborhood drawn. */
  public String summary() {
    StringJoiner axes = new StringJoiner(" x ");
    for (int axis = 0; axis < points.dimensions(); axis++) {
      axes.add(String.format(Locale.ROOT, "%.4g", search.semiAxis(axis)));
    }
    return search.size() + " neighbors; semi-axes " + axes + " " + unit;
  }
}
