package covtree.imagej.window;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import covtree.geometry.Decimals;
import covtree.imagej.Calibrations;
import covtree.imagej.io.ImageFiles;
import covtree.imagej.io.ImageFormat;
import covtree.sky.SkyMapping;
import covtree.sky.SkyProjection;
import covtree.table.PointTable;
import covtree.table.SkyFrame;
import covtree.table.Units;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a window or an exposure, and places it among a table's points. */
public final class CoverageReader {
  private final PointTable points;
  private final @Nullable ImagePlus like;
  private final @Nullable Double windowPixel;
  private final Consumer<String> notes;

  /**
   * @param like the image whose grid the density takes, if any: it lends its calibration
   * @param windowPixel the size of the window's pixels in the points' unit, if the user gave it
   */
  public CoverageReader(
      PointTable points,
      @Nullable ImagePlus like,
      @Nullable Double windowPixel,
      Consumer<String> notes) {
    this.points = points;
    this.like = like;
    this.windowPixel = windowPixel;
    this.notes = notes;
  }

  /** The area that is selected on an image. */
  public Coverage selection(ImagePlus image) {
    List<double[]> rings = RoiOutlines.rings(image.getRoi());
    return Coverage.of(polygons(Collections.singletonList(rings), placeWindow(image)));
  }

  /** ROIs, GeoJSON, a mask image or a table of corners. */
  public Coverage windowFile(File file, Workers workers) {
    try {
      String start = start(file);
      if (start.startsWith("Iout")) {
        return rois(RoiOutlines.readOne(file), file);
      }
      if (start.startsWith("PK")
          && ImageFormat.isImageName(file.getName())
          && RoiOutlines.isSet(file)) {
        return rois(RoiOutlines.readSet(file), file);
      }
      if (start.matches("(?s)(\u00ef\u00bb\u00bf)?\\s*(\\{|\\[\\s*[{\\]]).*")) {
        return Coverage.of(polygons(GeoJsonOutlines.read(file, notes), placePixelsOf(file)));
      }
    } catch (IOException e) {
      throw new InputException(file + " is truncated, damaged or not readable. Copy it again.", e);
    }
    return ImageFormat.isImageName(file.getName())
        ? mask(ImageFiles.open(file, notes))
        : corners(CornerTable.read(file, workers, notes), file);
  }

  private static String start(File file) throws IOException {
    try (InputStream stream = Files.newInputStream(file.toPath())) {
      byte[] bytes = new byte[256];
      return new String(bytes, 0, Math.max(0, stream.read(bytes)), ISO_8859_1);
    }
  }

  private Coverage rois(List<Roi> all, File file) {
    List<Roi> areas = all.stream().filter(Roi::isArea).collect(Collectors.toList());
    if (areas.size() < all.size()) {
      notes.accept("Left out the window's lines and points: " + (all.size() - areas.size()) + ".");
    }
    ImagePlacement placement = placePixelsOf(file);
    boolean sliced =
        areas.stream().map(RoiOutlines::slice).filter(z -> z > 0).distinct().count() > 1;
    if (sliced && is3d() && like != null && windowPixel == null) {
      List<PolygonPlane> slices = new ArrayList<>();
      for (int slice = 1; slice <= like.getNSlices(); slice++) {
        slices.add(polygons(piecesOn(areas, slice), placement));
      }
      return new Coverage(slices, placement.origin[2], placement.step[2]);
    }
    if (sliced) {
      notes.accept(
          "The ROIs of all slices were joined into one outline."
              + (is3d() ? " To keep them apart, give their stack as like." : ""));
    }
    return Coverage.of(polygons(piecesOn(areas, 0), placement));
  }

  /** The areas on a slice, counted from 1, or with 0 those on any. */
  private static List<List<double[]>> piecesOn(List<Roi> areas, int slice) {
    return areas.stream()
        .filter(roi -> slice == 0 || RoiOutlines.slice(roi) == 0 || RoiOutlines.slice(roi) == slice)
        .map(RoiOutlines::rings)
        .collect(Collectors.toList());
  }

  private Coverage corners(CornerTable table, File file) {
    PointTable corners = table.corners;
    boolean projected = points.skyFrame() == SkyFrame.NONE && SkyMapping.of(points) != null;
    if (projected && corners.skyFrame() != SkyFrame.NONE) {
      corners = SkyProjection.onto(points, corners, file.getName());
    }
    ImagePlacement placement;
    double ratio = Units.ratio(corners.unit(), points.unit());
    if (windowPixel != null || (Calibrations.isPixel(corners.unit()) && ratio != 1)) {
      placement = placePixelsOf(file);
    } else if (corners.unit().isEmpty() || points.unit().isEmpty()) {
      placement = ImagePlacement.linear(0, 0, 1);
      if (!corners.unit().equals(points.unit())) {
        notes.accept("Took the window's corners and the points to be in the same unit.");
      }
    } else if (ratio > 0) {
      placement = ImagePlacement.linear(0, 0, ratio);
    } else {
      throw new InputException(
          String.format(
              "%s is in %s, which does not convert to the points' %s. Give the size of its unit,"
                  + " as in windowpixel=0.5.",
              file, corners.unit(), points.unit()));
    }
    return Coverage.of(
        polygons(Collections.singletonList(table.rings(corners.points())), placement));
  }

  private static PolygonPlane polygons(List<List<double[]>> pieces, ImagePlacement placement) {
    return PolygonPlane.of(
        pieces.stream()
            .map(rings -> rings.stream().map(placement::toPoints).collect(Collectors.toList()))
            .collect(Collectors.toList()));
  }

  /** Outlines in a file count pixels, and do not say how large those are. */
  private ImagePlacement placePixelsOf(File file) {
    if (windowPixel == null && like != null) {
      notes.accept("Took " + file.getName() + " to be drawn on " + like.getTitle() + ".");
      return ImagePlacement.of(like, points, "Calibrate it.", note -> {});
    }
    if (windowPixel == null) {
      notes.accept(
          String.format(
              "Took a pixel of %s to be 1 %s. If it was drawn on an image of another scale, give"
                  + " that image as like, or its pixel size, as in windowpixel=0.5.",
              file.getName(),
              points.unit().isEmpty() ? "in the table's coordinates" : points.unit()));
    }
    return ImagePlacement.linear(0, 0, windowPixel == null ? 1 : windowPixel);
  }

  private ImagePlacement placeWindow(ImagePlus image) {
    return windowPixel != null
        ? ImagePlacement.linear(0, 0, windowPixel)
        : place(image, "Calibrate it, or give its pixel size, as in windowpixel=0.5.");
  }

  /** An image with no scale, such as a PNG, takes that of {@code like} if it has the same size. */
  private ImagePlacement place(ImagePlus image, String remedy) {
    if (like != null
        && !image.getCalibration().scaled()
        && like.getCalibration().scaled()
        && like.getWidth() == image.getWidth()
        && like.getHeight() == image.getHeight()) {
      notes.accept(
          image.getTitle() + " has no scale, so it was laid over " + like.getTitle() + ".");
      return ImagePlacement.of(like, points, remedy, note -> {});
    }
    return ImagePlacement.of(
        image,
        points,
        remedy,
        like != null && like.getTitle().equals(image.getTitle()) ? note -> {} : notes);
  }

  /** Every pixel that is not 0 or NaN is inside. */
  public Coverage mask(ImagePlus image) {
    List<IntToDoubleFunction> slices = new ArrayList<>();
    for (IntToDoubleFunction values : slicesOf(image)) {
      slices.add(pixel -> Math.abs(values.applyAsDouble(pixel)) > 0 ? 1 : 0);
    }
    ImagePlacement placement = placeWindow(image);
    if (is3d() || slices.size() == 1) {
      return rasters(image, slices, placement);
    }
    notes.accept("The points are 2D, so the window is what any slice of the mask covers.");
    byte[] any = new byte[image.getWidth() * image.getHeight()];
    for (IntToDoubleFunction slice : slices) {
      for (int pixel = 0; pixel < any.length; pixel++) {
        any[pixel] |= (byte) slice.applyAsDouble(pixel);
      }
    }
    return rasters(image, Collections.singletonList(pixel -> any[pixel]), placement);
  }

  /** Pixels that are NaN, infinite or not above 0 had no exposure. */
  public Coverage exposure(ImagePlus image) {
    if (image.getBitDepth() == 24 || (image.getNSlices() > 1 && !is3d())) {
      throw new InputException(
          image.getTitle()
              + (image.getBitDepth() == 24 ? " is in color" : " is a stack, but the points are 2D")
              + ". Give one gray image as the exposure.");
    }
    List<IntToDoubleFunction> slices = new ArrayList<>();
    double most = 0;
    for (IntToDoubleFunction values : slicesOf(image)) {
      IntToDoubleFunction usable =
          pixel -> {
            double value = values.applyAsDouble(pixel);
            return value > 0 && Double.isFinite(value) ? value : 0;
          };
      for (int pixel = image.getWidth() * image.getHeight() - 1; pixel >= 0; pixel--) {
        most = Math.max(most, usable.applyAsDouble(pixel));
      }
      slices.add(usable);
    }
    if (most == 0) {
      throw new InputException(image.getTitle() + " has no value above 0. Name another exposure.");
    }
    notes.accept(
        String.format(
            "The values are divided by the exposure in %s, which reaches %s.",
            image.getTitle(), Decimals.brief(most, 3)));
    return rasters(image, slices, place(image, "Calibrate it in Image > Properties."));
  }

  /** The calibrated values of each slice, in the first channel and frame. */
  private List<IntToDoubleFunction> slicesOf(ImagePlus image) {
    if (image.getStackSize() > image.getNSlices()) {
      notes.accept("Took the first channel and time point of " + image.getTitle() + ".");
    }
    boolean rgb = image.getBitDepth() == 24;
    float[] table = rgb ? null : image.getCalibration().getCTable();
    List<IntToDoubleFunction> slices = new ArrayList<>();
    for (int slice = 1; slice <= image.getNSlices(); slice++) {
      ImageProcessor pixels = image.getImageStack().getProcessor(image.getStackIndex(1, slice, 1));
      if (rgb) {
        slices.add(pixel -> pixels.get(pixel) & 0xffffff);
      } else {
        slices.add(table == null ? pixels::getf : pixel -> table[pixels.get(pixel)]);
      }
    }
    return slices;
  }

  private static Coverage rasters(
      ImagePlus image, List<IntToDoubleFunction> slices, ImagePlacement placement) {
    List<RasterPlane> planes = new ArrayList<>();
    slices.forEach(
        values ->
            planes.add(new RasterPlane(image.getWidth(), image.getHeight(), values, placement)));
    return planes.size() == 1
        ? Coverage.of(planes.get(0))
        : new Coverage(planes, placement.origin[2], placement.step[2]);
  }

  private boolean is3d() {
    return points.points().dimensions() == 3;
  }
}
