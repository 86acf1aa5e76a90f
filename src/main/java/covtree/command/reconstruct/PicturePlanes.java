package covtree.command.reconstruct;

import covtree.density.DefaultGrid;
import covtree.density.points.BulkExtent;
import covtree.density.points.Exposure;
import covtree.density.render.DensityImage;
import covtree.density.render.PixelMath;
import covtree.density.render.WindowMask;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.imagej.density.CalibratedGrid;
import covtree.imagej.picture.DensityPicture;
import covtree.imagej.picture.PictureLabels;
import covtree.imagej.picture.PictureSettings;
import covtree.imagej.picture.PictureSettings.Hue;
import covtree.imagej.picture.ProjectedDensity;
import covtree.task.Memory;
import covtree.task.Passes;
import covtree.task.Workers;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the densities of a picture, one for each channel and time point, and then draws it. */
public final class PicturePlanes {
  /**
   * How many slices 3D points are summed over. Chosen, not tuned: the time grows with it, and a
   * mean depth is finer than a slice.
   */
  private static final int SLICES = 24;

  private final DensityPicture picture;
  private final Hue hue;
  private final PixelValues values;
  private final List<ProjectedDensity> planes = new ArrayList<>();

  private PicturePlanes(DensityPicture picture, Hue hue, PixelValues values) {
    this.picture = picture;
    this.hue = hue;
    this.values = values;
  }

  /** Refuses a picture that cannot be drawn, so call it before the fit. */
  public static PicturePlanes start(
      CalibratedGrid plane, PictureSettings settings, PixelValues values, PictureLabels labels) {
    DensityPicture picture = new DensityPicture(plane, settings, labels);
    picture.checkPanels();
    return new PicturePlanes(picture, settings.hue, values);
  }

  /**
   * A grid whose z the projection sums over. Its x and y mean nothing.
   *
   * @param depths the least and the greatest z, or empty for those of the points
   */
  public static Grid slices(PointSet points, double[] depths, Grid plane, Workers workers) {
    double[] box = depths.length > 0 ? new double[] {0, 0, depths[0], 1, 1, depths[1]} : null;
    double[] corners = box != null ? box : BulkExtent.of(points, workers).corners();
    double thickness =
        corners[5] > corners[2] ? (corners[5] - corners[2]) / SLICES : plane.pixel(0);
    return DefaultGrid.forModel(
        points,
        box,
        new double[] {Double.MAX_VALUE / 64, Double.MAX_VALUE / 64, thickness},
        workers);
  }

  /** Sets a projection to NaN wherever no slice of the volume was observed, as a 2D density is. */
  static void blankUnobserved(
      DensityImage projection, Exposure exposure, Grid volume, Workers workers) {
    if (exposure.isEven()) {
      return;
    }
    WindowMask mask = new WindowMask(exposure, volume);
    float[] mass = projection.mass[0];
    int width = volume.size(0);
    Passes.each(
        mass.length,
        workers,
        at -> {
          if (mass[at] == 0
              && IntStream.range(0, volume.size(2))
                  .noneMatch(z -> mask.sensitivity(at % width, at / width, z) > 0)) {
            mass[at] = Float.NaN;
          }
        });
  }

  public boolean showsDirection() {
    return hue == Hue.DIRECTION;
  }

  /** Adds a plane of expected counts, which is left as it is. */
  public void add(DensityImage image, float @Nullable [] meanDepth, Workers workers) {
    Memory.require(
        (double) Float.BYTES * image.mass[0].length, "The picture", "Use a larger pixelsize");
    float[][] density = {image.mass[0].clone()};
    PixelMath.scale(density, values.factor(density, workers), workers);
    ProjectedDensity plane = new ProjectedDensity(density[0]);
    if (showsDirection()) {
      plane = plane.withDirection(image.shapes().angle[0], image.shapes().anisotropy[0]);
    } else if (hue == Hue.DEPTH && meanDepth != null) {
      plane = plane.withDepth(meanDepth);
    }
    planes.add(plane);
  }

  public ImagePlus draw(String title, Workers workers) {
    return picture.draw(title, planes, workers);
  }
}
