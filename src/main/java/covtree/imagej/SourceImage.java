package covtree.imagej;

import covtree.geometry.Raster;
import covtree.geometry.Selection;
import covtree.task.InputException;
import covtree.task.Memory;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An input image as the algorithms read it: calibrated values, indexed color as RGB, and only the
 * area selection. Channels, slices and frames count from 0. The image is never changed.
 */
public final class SourceImage {
  private final ImagePlus image;
  private final Selection selection;
  private final int @Nullable [] palette;
  private final List<String> notes = new ArrayList<>();

  /**
   * @param useSelection false to take the whole image, whatever is selected
   * @param asColors whether an 8-bit image's LUT gives its colors, or null to judge by the image
   */
  public SourceImage(@Nullable ImagePlus image, boolean useSelection, @Nullable Boolean asColors) {
    if (image == null || image.getProcessor() == null) {
      throw new InputException("There is no image. Open one first.");
    }
    this.image = image;
    selection = selectionOf(image, useSelection ? image.getRoi() : null, notes);
    palette = Palettes.indexedColors(image, asColors, notes::add);
  }

  private static Selection selectionOf(ImagePlus image, @Nullable Roi roi, List<String> notes) {
    if (roi == null || !roi.isArea()) {
      if (roi != null) {
        notes.add("The selection is not an area, so the whole image was used.");
      }
      return new Selection(0, 0, image.getWidth(), image.getHeight(), null);
    }
    Rectangle whole = roi.getBounds();
    Rectangle inside = whole.intersection(new Rectangle(image.getWidth(), image.getHeight()));
    if (inside.isEmpty()) {
      throw new InputException(
          "The selection lies outside the image. Move it, or set selection=ignore.");
    }
    Memory.require(2.0 * whole.width * whole.height, "The selection", "Select a smaller part");
    ImageProcessor shape = roi.getMask();
    byte[] mask = shape == null ? null : new byte[inside.width * inside.height];
    for (int i = 0; shape != null && mask != null && i < mask.length; i++) {
      int x = inside.x - whole.x + i % inside.width;
      mask[i] = (byte) shape.getPixel(x, inside.y - whole.y + i / inside.width);
    }
    notes.add(describeCover(image, inside, mask));
    return new Selection(inside.x, inside.y, inside.width, inside.height, mask);
  }

  private static String describeCover(ImagePlus image, Rectangle box, byte @Nullable [] mask) {
    long all = (long) image.getWidth() * image.getHeight();
    long covered = (long) box.width * box.height;
    for (int i = 0; mask != null && i < mask.length; i++) {
      covered -= mask[i] == 0 ? 1 : 0;
    }
    double percent = 100.0 * covered / all;
    return String.format(
        Locale.ROOT,
        "Only the selection was used: %,d of the %,d pixels (%s%%). For the whole image, set"
            + " selection=ignore.",
        covered,
        all,
        new BigDecimal(percent, new MathContext(3)).stripTrailingZeros().toPlainString());
  }

  public ImagePlus image() {
    return image;
  }

  public Selection selection() {
    return selection;
  }

  /** What the user should know about how the image was read. */
  public List<String> notes() {
    return notes;
  }

  public int slices() {
    return image.getNSlices();
  }

  public int frames() {
    return image.getNFrames();
  }

  /** Whether the pixels are read as red, green and blue. */
  public boolean isRgb() {
    return palette != null || image.getType() == ImagePlus.COLOR_RGB;
  }

  /** The number of values that a pixel has: three for each RGB plane, otherwise one a channel. */
  public int channels() {
    return image.getNChannels() * (isRgb() ? 3 : 1);
  }

  /** The calibrated coordinate of a position in pixels from the selection's corner. */
  public double calibrated(int axis, double position) {
    Calibration calibration = image.getCalibration();
    if (axis == 2) {
      return calibration.getZ(position);
    }
    return axis == 0
        ? calibration.getX(position + selection.left())
        : Calibrations.y(calibration, position + selection.top(), image.getHeight());
  }

  /** A voxel's calibrated width, height and depth. */
  public double[] voxel() {
    Calibration calibration = image.getCalibration();
    double[] voxel = {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth};
    for (int axis = 0; axis < 3; axis++) {
      voxel[axis] = Double.isFinite(voxel[axis]) && voxel[axis] != 0 ? Math.abs(voxel[axis]) : 1;
    }
    return voxel;
  }

  /** The unit of an axis, or empty text if the image has none. */
  public String unit(int axis) {
    Calibration calibration = image.getCalibration();
    String unit =
        new String[] {calibration.getXUnit(), calibration.getYUnit(), calibration.getZUnit()}[axis];
    return unit.startsWith("pixel") || unit.equals("unit") ? "" : unit.trim();
  }

  /**
   * Some slices of one frame.
   *
   * @param channel the user's choice of one channel, counted from 1, or null for all
   */
  public synchronized Raster raster(
      int frame, int firstSlice, int slices, @Nullable Integer channel) {
    if (channel != null && channel > channels()) {
      throw new InputException(
          "channel is " + channel + ", but the image has only " + channels() + ".");
    }
    int first = channel == null ? 0 : channel - 1;
    int count = channel == null ? channels() : 1;
    boolean packed = isRgb() && count == 3;
    ImageStack stack = image.getStackSize() == 1 ? null : image.getImageStack();
    if (palette != null || (isRgb() && !packed) || (stack != null && stack.isVirtual())) {
      Memory.require(
          4.0 * image.getWidth() * image.getHeight() * slices * (packed ? 1 : count),
          "Reading the image",
          "Work on a smaller part of it");
    }
    Object[][] planes = new Object[slices][packed ? 1 : count];
    for (int z = 0; z < slices; z++) {
      for (int i = 0; i < planes[z].length; i++) {
        int c = first + i;
        int index = image.getStackIndex((isRgb() ? c / 3 : c) + 1, firstSlice + z + 1, frame + 1);
        Object pixels = stack == null ? image.getProcessor().getPixels() : stack.getPixels(index);
        if (pixels == null) {
          throw new InputException("Plane " + index + " of the stack cannot be read.");
        }
        if (palette != null) {
          pixels = Palettes.expand((byte[]) pixels, palette);
        }
        planes[z][i] = isRgb() && !packed ? Palettes.component((int[]) pixels, c % 3) : pixels;
      }
    }
    return new Raster(planes, image.getWidth(), selection, valueTable());
  }

  /** Ties an ROI to a slice and frame, and to a channel counted from 1, or with 0 to all. */
  public void place(Roi roi, int channel, int slice, int frame) {
    if (image.getNChannels() > 1) {
      roi.setPosition(isRgb() ? (channel + 2) / 3 : channel, slice + 1, frame + 1);
    } else if (image.isHyperStack() || (slices() > 1 && frames() > 1)) {
      roi.setPosition(1, slice + 1, frame + 1);
    } else if (image.getStackSize() > 1) {
      roi.setPosition(frame * slices() + slice + 1);
    }
  }

  /** The calibrated value of each raw value, if the image has a calibration function. */
  private float @Nullable [] valueTable() {
    Calibration calibration = image.getCalibration();
    return !isRgb() && calibration.calibrated() ? calibration.getCTable() : null;
  }
}
