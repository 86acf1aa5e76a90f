package covtree.imagej.density;

import covtree.density.render.BrightPixels;
import covtree.density.render.DensityImage;
import covtree.density.render.PixelMath;
import covtree.geometry.Grid;
import covtree.imagej.Calibrations;
import covtree.imagej.Palettes;
import covtree.task.Workers;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.LUT;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Presents estimates, one for each channel and time point, as calibrated images. */
public final class DensityImages {
  /** It ends as it starts, like the angles. */
  private static final List<Integer> WHEEL =
      Arrays.asList(0xff4040, 0xe0e030, 0x30e030, 0x30e0e0, 0x5060ff, 0xe040e0, 0xff4040);

  private static final List<Integer> BLUE_TO_RED = Arrays.asList(0x2050e0, 0xf0f0f0, 0xe03020);

  private final CalibratedGrid calibrated;
  private final int channels;
  private final IntFunction<String> labels;
  private final double interval;
  private final String info;
  private final Workers workers;

  /** Estimates are labeled by their index, in which the channel changes fastest. */
  public DensityImages(
      CalibratedGrid calibrated,
      int channels,
      IntFunction<String> labels,
      double interval,
      String info,
      Workers workers) {
    this.calibrated = calibrated;
    this.channels = channels;
    this.labels = labels;
    this.interval = interval;
    this.info = info;
    this.workers = workers;
  }

  /** Takes the unit of the pixels' values, such as "1/mm^2", or empty text if they have none. */
  public ImagePlus density(String title, List<DensityImage> estimates, String valueUnit) {
    LUT[] luts = new LUT[channels];
    for (int c = 0; c < channels; c++) {
      List<float[]> planes = new ArrayList<>();
      for (int group = c; group < estimates.size(); group += channels) {
        planes.addAll(Arrays.asList(estimates.get(group).mass));
      }
      List<Integer> colors =
          channels == 1
              ? Palettes.GLOW
              : Arrays.asList(0, Palettes.CHANNELS.get(c % Palettes.CHANNELS.size()));
      luts[c] = ramp(colors, 0, BrightPixels.top(planes, workers));
    }
    int mode =
        channels <= Palettes.CHANNELS.size() ? CompositeImage.COMPOSITE : CompositeImage.COLOR;
    ImagePlus image = image(title, estimates, drawn -> drawn.mass, c -> luts[c], mode);
    if (!valueUnit.isEmpty()) {
      image.getCalibration().setValueUnit(valueUnit);
    }
    return image;
  }

  public ImagePlus angle(String title, List<DensityImage> estimates) {
    return map(title, estimates, drawn -> drawn.shapes().angle, ramp(WHEEL, -1, 180));
  }

  public ImagePlus anisotropy(String title, List<DensityImage> estimates) {
    return map(title, estimates, drawn -> drawn.shapes().anisotropy, ramp(Palettes.GLOW, 0, 1));
  }

  public ImagePlus elevation(String title, List<DensityImage> estimates) {
    return map(title, estimates, drawn -> drawn.shapes().elevation(), ramp(BLUE_TO_RED, -91, 90));
  }

  private ImagePlus map(
      String title,
      List<DensityImage> estimates,
      Function<DensityImage, float[][]> measure,
      LUT lut) {
    byte[][] rgb = new byte[3][256];
    lut.getReds(rgb[0]);
    lut.getGreens(rgb[1]);
    lut.getBlues(rgb[2]);
    // ImageJ shows NaN in the first color, so angles start a step above it.
    Arrays.stream(rgb).forEach(component -> component[0] = 0);
    LUT blackFirst = new LUT(rgb[0], rgb[1], rgb[2]);
    blackFirst.min = lut.min;
    blackFirst.max = lut.max;
    return image(title, estimates, measure, c -> (LUT) blackFirst.clone(), CompositeImage.COLOR);
  }

  private ImagePlus image(
      String title,
      List<DensityImage> estimates,
      Function<DensityImage, float[][]> measure,
      IntFunction<LUT> luts,
      int mode) {
    Grid grid = calibrated.grid;
    int frames = estimates.size() / channels;
    ImageStack stack = new ImageStack(grid.size(0), grid.size(1));
    for (int frame = 0; frame < frames; frame++) {
      for (int z = 0; z < grid.size(2); z++) {
        for (int group = frame * channels; group < (frame + 1) * channels; group++) {
          String label = labels.apply(group);
          stack.addSlice(label.isEmpty() ? null : label, measure.apply(estimates.get(group))[z]);
        }
      }
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(channels, grid.size(2), frames);
    image.setOpenAsHyperStack(estimates.size() > 1);
    if (channels > 1) {
      CompositeImage composite = new CompositeImage(image, mode);
      LUT[] all = new LUT[channels];
      Arrays.setAll(all, luts);
      composite.setLuts(all);
      image = composite;
    } else {
      image.setLut(luts.apply(0));
    }
    Calibrations.assign(image, calibrated.calibration);
    if (interval > 0 && frames > 1) {
      image.getCalibration().frameInterval = interval;
      image.getCalibration().setTimeUnit("unit");
    }
    image.setProperty("Info", info);
    if (grid.size(2) > 1) {
      image.setZ(1 + fullest(estimates.get(0).mass));
    }
    return image;
  }

  /** The slice to open on, since the first is nearly always black. */
  private int fullest(float[][] slices) {
    double[] sums = new double[slices.length];
    int fullest = 0;
    for (int z = 0; z < slices.length; z++) {
      sums[z] = PixelMath.sum(new float[][] {slices[z]}, workers);
      fullest = sums[z] > sums[fullest] ? z : fullest;
    }
    return fullest;
  }

  private static LUT ramp(List<Integer> colors, double least, double most) {
    byte[][] rgb = new byte[3][256];
    for (int i = 0; i < 256; i++) {
      int color = Palettes.between(colors, i / 255.0);
      for (int c = 0; c < 3; c++) {
        rgb[c][i] = (byte) (color >> (16 - 8 * c));
      }
    }
    LUT lut = new LUT(rgb[0], rgb[1], rgb[2]);
    lut.min = least;
    lut.max = most;
    return lut;
  }
}
