package covtree.imagej.points;

import covtree.imagej.Calibrations;
import covtree.table.Table;
import covtree.task.InputException;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The points marked on an image, calibrated: its point selection, or else those of its overlay. */
public final class MarkedPoints {
  private final ImagePlus image;
  private final List<PointRoi> elements = new ArrayList<>();

  public MarkedPoints(ImagePlus image) {
    this.image = image;
    Overlay overlay = image.getOverlay();
    if (isSelection()) {
      elements.add((PointRoi) image.getRoi());
    } else if (overlay != null) {
      for (Roi element : overlay.toArray()) {
        if (isMark(element)) {
          elements.add((PointRoi) element);
        }
      }
    }
    if (elements.isEmpty()) {
      throw new InputException(
          image.getTitle()
              + " has no point selection and no points in its overlay. Mark some, draw some with"
              + " the sample command, or choose a table of points.");
    }
  }

  public static boolean areOn(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    return image.getRoi() instanceof PointRoi
        || (overlay != null && Arrays.stream(overlay.toArray()).anyMatch(MarkedPoints::isMark));
  }

  /** The dots that show someone's neighbors are a drawing, and no input. */
  private static boolean isMark(Roi element) {
    return element instanceof PointRoi && !NeighborhoodDrawing.DOTS.equals(element.getName());
  }

  private boolean isSelection() {
    return image.getRoi() instanceof PointRoi;
  }

  /** Where the points are, for messages. */
  public String source() {
    return (isSelection() ? "the selection of " : "the overlay of ") + image.getTitle();
  }

  /** x and y, then whichever of z, frame, channel and counter the points have. */
  public Table table() {
    int count = elements.stream().mapToInt(PointRoi::size).sum();
    double[] x = new double[count];
    double[] y = new double[count];
    int[][] places = new int[count][];
    int[] counters = new int[count];
    Calibration calibration = image.getCalibration();
    int row = 0;
    for (PointRoi element : elements) {
      FloatPolygon polygon = element.getFloatPolygon();
      for (int i = 0; i < polygon.npoints; i++, row++) {
        x[row] = calibration.getX(polygon.xpoints[i] + PointOverlays.HALF_PIXEL);
        y[row] =
            Calibrations.y(
                calibration, polygon.ypoints[i] + PointOverlays.HALF_PIXEL, image.getHeight());
        places[row] = place(element, i);
        counters[row] = element.getCounter(i);
      }
    }
    Table table = new Table(count);
    table.addNumbers(heading("x", calibration.getXUnit()), point -> x[point]);
    table.addNumbers(heading("y", calibration.getYUnit()), point -> y[point]);
    if (image.getNSlices() > 1 && anyPlaced(places, 1)) {
      table.addNumbers(
          heading("z", calibration.getZUnit()),
          point -> calibration.getZ(orMissing(places[point][1]) - PointOverlays.HALF_PIXEL));
    }
    if (image.getNFrames() > 1 && anyPlaced(places, 2)) {
      table.addNumbers("frame", point -> orMissing(places[point][2]));
    }
    if (image.getNChannels() > 1 && anyPlaced(places, 0)) {
      table.addNumbers("channel", point -> orMissing(places[point][0]));
    }
    boolean counted = Arrays.stream(counters).anyMatch(counter -> counter > 0);
    return counted ? table.addNumbers("counter", point -> counters[point]) : table;
  }

  /** A point's channel, slice and frame, counted from 1, with 0 where it shows on all. */
  private int[] place(PointRoi element, int point) {
    int plane = element.getPointPosition(point);
    if (plane > 0 && plane <= image.getStackSize()) {
      return image.convertIndexToPosition(plane);
    }
    return new int[] {element.getCPosition(), element.getZPosition(), element.getTPosition()};
  }

  private static boolean anyPlaced(int[][] places, int dimension) {
    return Arrays.stream(places).anyMatch(place -> place[dimension] > 0);
  }

  private static double orMissing(int position) {
    return position > 0 ? position : Double.NaN;
  }

  private static String heading(String axis, String unit) {
    return Table.heading(axis, unit.startsWith("pixel") ? "" : unit.trim());
  }
}
