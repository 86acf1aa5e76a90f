package covtree.imagej.io;

import covtree.table.Units;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Which page of a TIFF is which channel, slice and frame, and how far apart those are. */
final class StackLayout {
  /** A page with its place in the acquisition, counted from 0. */
  static final class Plane {
    final TiffPage page;

    /** Channel, slice and frame. */
    final int[] place;

    Plane(TiffPage page, int channel, int slice, int frame) {
      this.page = page;
      place = new int[] {channel, slice, frame};
    }
  }

  /** In ImageJ's order: the channel changes fastest, then the slice. */
  final List<TiffPage> pages;

  /** A voxel's width, height and depth; NaN where the file does not say. */
  final double[] voxel = {Double.NaN, Double.NaN, Double.NaN};

  final String[] voxelUnits = {"µm", "µm", "µm"};
  double frameInterval = Double.NaN;
  String timeUnit = "sec";

  /** By the channel's number in the acquisition, of which this file may hold a part. */
  final List<String> channelNames = new ArrayList<>();

  private final int[][] indices;

  private StackLayout(List<TiffPage> pages, int[][] indices) {
    this.pages = pages;
    this.indices = indices;
  }

  /** Sorts the planes that a file holds. An acquisition that was stopped loses its last frame. */
  static StackLayout of(List<Plane> planes, Consumer<String> notes) throws IOException {
    int[][] indices = new int[3][];
    for (int axis = 0; axis < 3; axis++) {
      TreeSet<Integer> distinct = new TreeSet<>();
      for (Plane plane : planes) {
        distinct.add(plane.place[axis]);
      }
      indices[axis] = distinct.stream().mapToInt(Integer::intValue).toArray();
    }
    long inFrame = (long) indices[0].length * indices[1].length;
    int frames = (int) Math.min(indices[2].length, planes.size() / inFrame);
    TiffPage[] sorted = new TiffPage[(int) (frames * inFrame)];
    for (Plane plane : planes) {
      long index = 0;
      for (int axis = 2; axis >= 0; axis--) {
        index =
            index * indices[axis].length + Arrays.binarySearch(indices[axis], plane.place[axis]);
      }
      if (index < sorted.length) {
        if (sorted[(int) index] != null) {
          throw new ImageBytes.Damaged("its metadata put two pages in the same place");
        }
        sorted[(int) index] = plane.page;
      }
    }
    if (frames == 0 || frames < indices[2].length - 1 || Arrays.asList(sorted).contains(null)) {
      throw TiffPage.unsupported("some of its channels lack slices or frames that others have");
    }
    if (frames < indices[2].length) {
      notes.accept("Left out the last time point, because some of its planes are missing.");
      indices[2] = Arrays.copyOf(indices[2], frames);
    }
    return new StackLayout(Arrays.asList(sorted), indices);
  }

  /**
   * @param samples how many of the image's planes each page gave
   */
  void applyTo(ImagePlus image, int samples) {
    int channels = indices[0].length;
    image.setDimensions(samples * channels, indices[1].length, indices[2].length);
    image.setOpenAsHyperStack(image.getStackSize() > image.getNSlices());
    for (int i = 0; samples == 1 && channels > 1 && i < pages.size(); i++) {
      int channel = indices[0][i % channels];
      if (channel < channelNames.size() && !channelNames.get(channel).isEmpty()) {
        image.getStack().setSliceLabel(channelNames.get(channel), i + 1);
      }
    }
    Calibration calibration = image.getLocalCalibration();
    if (isSize(voxel[0])) {
      String unit = Units.symbol(voxelUnits[0]);
      double depth = Units.ratio(calibration.getZUnit(), unit) == 1 ? calibration.pixelDepth : 1;
      calibration.setUnit(unit);
      calibration.pixelWidth = voxel[0];
      calibration.pixelHeight = sizeIn(unit, 1, voxel[0]);
      calibration.pixelDepth = sizeIn(unit, 2, depth);
    }
    if (isSize(frameInterval)) {
      calibration.frameInterval = frameInterval;
      calibration.setTimeUnit(timeUnit);
    }
  }

  private double sizeIn(String unit, int axis, double unknown) {
    double size = voxel[axis] * Units.ratio(voxelUnits[axis], unit);
    return isSize(size) ? size : unknown;
  }

  private static boolean isSize(double value) {
    return value > 0 && Double.isFinite(value);
  }
}
