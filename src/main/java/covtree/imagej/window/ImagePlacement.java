package covtree.imagej.window;

import covtree.imagej.Calibrations;
import covtree.imagej.points.PointCanvas;
import covtree.sky.SkyMapping;
import covtree.table.PointTable;
import covtree.task.InputException;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where an image's pixels lie among the points. Pixel coordinates count from the top left corner,
 * so the first pixel's center is at 0.5, 0.5.
 */
final class ImagePlacement {
  /** The place of the first voxel's corner, and a voxel's size, which may be negative. */
  final double[] origin;

  final double[] step;

  /** Both are set if the image and the points are to meet through their places on the sky. */
  private final @Nullable SkyMapping imageSky;

  private final @Nullable SkyMapping pointsSky;

  private ImagePlacement(
      double[] origin,
      double[] step,
      @Nullable SkyMapping imageSky,
      @Nullable SkyMapping pointsSky) {
    this.origin = origin;
    this.step = step;
    this.imageSky = imageSky;
    this.pointsSky = pointsSky;
  }

  /** Cubic voxels from a corner. */
  static ImagePlacement linear(double x, double y, double side) {
    return new ImagePlacement(new double[] {x, y, 0}, new double[] {side, side, side}, null, null);
  }

  /**
   * By a FITS image's world coordinates if the points are on the sky, and else by its calibration.
   *
   * @param remedy what to do if the image's unit does not convert to the points'
   */
  static ImagePlacement of(
      ImagePlus image, PointTable points, String remedy, Consumer<String> notes) {
    SkyMapping pointsSky = SkyMapping.of(points);
    SkyMapping imageSky = pointsSky == null ? null : SkyImages.mapping(image);
    if (pointsSky != null && imageSky != null) {
      imageSky.requireFrameOf(pointsSky, image.getTitle());
      notes.accept("Placed " + image.getTitle() + " by its sky coordinates.");
      return new ImagePlacement(new double[3], new double[] {1, 1, 1}, imageSky, pointsSky);
    }
    if (!PointCanvas.sharesUnit(image, points.unit())) {
      throw new InputException(
          image.getTitle()
              + " is not calibrated in a unit that "
              + points.unit()
              + " converts to. "
              + remedy);
    }
    PointCanvas.assumptions(image, points.unit()).forEach(notes);
    Calibration view = PointCanvas.inUnit(image, points.unit()).getCalibration();
    double[] origin = {view.getX(0), Calibrations.y(view, 0, image.getHeight()), view.getZ(0)};
    double[] step = {
      view.pixelWidth, view.pixelHeight * (view.getInvertY() ? -1 : 1), view.pixelDepth
    };
    for (int axis = 0; axis < 3; axis++) {
      if (step[axis] == 0 || !Double.isFinite(step[axis] + origin[axis])) {
        throw new InputException(
            image.getTitle() + " has no usable pixel size. Correct it in Image > Properties.");
      }
    }
    return new ImagePlacement(origin, step, null, null);
  }

  double[] toPoint(double column, double row) {
    double[] place = {origin[0] + column * step[0], origin[1] + row * step[1]};
    return imageSky == null || pointsSky == null
        ? place
        : pointsSky.toPlane(imageSky.toDirection(place[0], place[1]));
  }

  double[] toPixel(double x, double y) {
    double[] place =
        imageSky == null || pointsSky == null
            ? new double[] {x, y}
            : imageSky.toPlane(pointsSky.toDirection(x, y));
    place[0] = (place[0] - origin[0]) / step[0];
    place[1] = (place[1] - origin[1]) / step[1];
    return place;
  }

  /** A ring in pixels, as one among the points. */
  double[] toPoints(double[] ring) {
    double[] placed = new double[ring.length];
    for (int at = 0; at < ring.length; at += 2) {
      System.arraycopy(toPoint(ring[at], ring[at + 1]), 0, placed, at, 2);
      if (!Double.isFinite(placed[at] + placed[at + 1])) {
        throw new InputException("A corner of the window has no finite position. Correct it.");
      }
    }
    return placed;
  }
}
