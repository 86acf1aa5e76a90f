package covtree.imagej.points;

import covtree.geometry.PointSet;
import covtree.imagej.Calibrations;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.awt.Graphics;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Draws calibrated points on an image: one element a slice, so that ImageJ stays responsive. */
public final class PointOverlays {
  /** Point and line ROIs count from a pixel's center, CovTree and area ROIs from its corner. */
  static final double HALF_PIXEL = 0.5;

  // Chosen: more points than these are drawn smaller, so that they do not hide each other.
  private static final int MOST_LARGE_DOTS = 2000;
  private static final int MOST_SMALL_DOTS = 10_000;

  private PointOverlays() {}

  /** Adds all the points to an overlay that is meant for the image. */
  public static void add(Overlay overlay, ImagePlus image, PointSet points, Color color) {
    add(overlay, image, points, IntStream.range(0, points.size()).toArray(), color);
  }

  /** Adds the points with the given indices. Each 3D point shows on the slice that holds it. */
  public static void add(
      Overlay overlay, ImagePlus image, PointSet points, int[] indices, Color color) {
    Calibration calibration = image.getCalibration();
    Map<Integer, FloatPolygon> slices = new TreeMap<>();
    for (int point : indices) {
      int slice = points.dimensions() > 2 ? slice(image, points.get(point, 2)) : 0;
      slices
          .computeIfAbsent(slice, key -> new FloatPolygon())
          .addPoint(
              calibration.getRawX(points.get(point, 0)) - HALF_PIXEL,
              Calibrations.rawY(calibration, points.get(point, 1), image.getHeight()) - HALF_PIXEL);
    }
    slices.forEach(
        (slice, polygon) -> {
          boolean many = indices.length > MOST_LARGE_DOTS;
          PointRoi dots = many ? new PointSpecks(polygon) : new PointRoi(polygon);
          dots.setPointType(many ? PointRoi.CIRCLE : PointRoi.DOT);
          dots.setSize(many ? 0 : 1);
          dots.setShowLabels(false);
          dots.setStrokeColor(color);
          place(dots, image, slice);
          // Without counters, ImageJ saves every point as being on no slice.
          int[] counters = new int[polygon.npoints];
          Arrays.fill(counters, dots.getPosition() << Byte.SIZE);
          dots.setCounters(counters);
          overlay.add(dots);
        });
  }

  /** The slice, counted from 1, that is nearest a calibrated z; 0 if the image has only one. */
  public static int slice(ImagePlus image, double z) {
    Calibration calibration = image.getCalibration();
    double index = Math.floor(z / calibration.pixelDepth + calibration.zOrigin);
    int slices = image.getNSlices();
    return slices == 1 ? 0 : (int) Math.max(1, Math.min(slices, index + 1));
  }

  /** Shows an element on one slice in every channel and frame, or for slice 0 everywhere. */
  public static void place(Roi element, ImagePlus image, int slice) {
    if (image.getStackSize() > image.getNSlices()) {
      element.setPosition(0, slice, 0);
    } else {
      element.setPosition(slice);
    }
  }

  /**
   * Many points, drawn as bare specks. ImageJ's own dots are slow, and their black rims wipe out
   * the neighbors, so that dense places look no denser. Saved, it is an ordinary PointRoi.
   */
  private static final class PointSpecks extends PointRoi {
    private static final long serialVersionUID = 1L;

    PointSpecks(FloatPolygon polygon) {
      super(polygon);
    }

    @Override
    public void draw(Graphics graphics) {
      updatePolygon();
      graphics.setColor(getStrokeColor() == null ? getColor() : getStrokeColor());
      int side = nPoints > MOST_SMALL_DOTS && getMagnification() < 2 ? 1 : 2;
      for (int i = 0; i < nPoints; i++) {
        graphics.fillRect(xp2[i], yp2[i], side, side);
      }
    }
  }
}
