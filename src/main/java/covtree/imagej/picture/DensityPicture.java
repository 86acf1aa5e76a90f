package covtree.imagej.picture;

import covtree.imagej.Calibrations;
import covtree.imagej.density.CalibratedGrid;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws densities on one grid as a picture for a paper. */
public final class DensityPicture {
  /** More than six by six are too small to see. */
  private static final int MOST_PANELS = 36;

  /** Outside a window nothing was observed, which must not look like a density of 0. */
  private static final int OUTSIDE = 0xd8d8d8;

  private static final String FIRST_PANEL = "CovTree first panel";

  private final CalibratedGrid grid;
  private final PictureSettings settings;
  private final PictureLabels labels;

  /** Takes the grid, of which only x and y count. */
  public DensityPicture(CalibratedGrid grid, PictureSettings settings, PictureLabels labels) {
    this.grid = grid;
    this.settings = settings;
    this.labels = labels;
  }

  private int channelsPerPanel() {
    return settings.hue == PictureSettings.Hue.CHANNEL ? labels.channels.size() : 1;
  }

  private int panels() {
    return labels.times.size() * labels.channels.size() / channelsPerPanel();
  }

  /** Refuses, before any long work, a picture that would have too many panels. */
  public void checkPanels() {
    if (panels() > MOST_PANELS) {
      throw new InputException(
          "A picture shows at most "
              + MOST_PANELS
              + " panels, and this one would have "
              + panels()
              + (labels.times.size() > 1
                  ? ". Group the time points, as in timebins=4."
                  : ". Use color=auto for one panel of all channels."));
    }
  }

  /**
   * Draws the picture, as an RGB image whose first panel is calibrated.
   *
   * @param densities one for each channel and time point, with the channel changing fastest
   */
  public ImagePlus draw(String title, List<ProjectedDensity> densities, Workers workers) {
    checkPanels();
    int channels = labels.channels.size();
    int each = channelsPerPanel();
    Coloring coloring = coloring(densities, workers);
    FigureLayout layout =
        new FigureLayout(
            grid.grid.size(0),
            grid.grid.size(1),
            grid.side(1) / grid.side(0),
            panels(),
            labels.times.size() > 1 && channels > each ? channels : 0);
    List<String> captions = new ArrayList<>();
    for (int first = 0; first < densities.size(); first += each) {
      String channel = each > 1 ? "" : labels.channels.get(first % channels);
      String time = labels.times.get(first / channels);
      captions.add(channel + (channel.isEmpty() || time.isEmpty() ? "" : ", ") + time);
    }
    IntUnaryOperator behindFirst = background(0, workers);
    int typical = settings.underlay == null ? ColorMaps.BLACK : meanGray(behindFirst);
    double pixel = grid.side(0) * grid.grid.size(0) / layout.panelWidth();
    BufferedImage picture =
        layout.draw(
            panel -> {
              IntUnaryOperator front =
                  coloring.colors(densities.subList(panel * each, (panel + 1) * each));
              int time = panel * each / channels;
              IntUnaryOperator back =
                  time > 0 && followsTime() ? background(time, workers) : behindFirst;
              float[] density = densities.get(panel * each).density;
              return i ->
                  settings.underlay == null && Float.isNaN(density[i])
                      ? OUTSIDE
                      : ColorMaps.over(front.applyAsInt(i), settings.opacity, back.applyAsInt(i));
            },
            captions,
            ScaleBar.of(
                Math.max(layout.panelWidth(), layout.panelHeight() / 2), pixel, grid.imageUnit()),
            coloring.keys(
                labels.quantity, color -> ColorMaps.over(color, settings.opacity, typical)),
            workers);
    return calibrated(title, picture, layout);
  }

  private Coloring coloring(List<ProjectedDensity> densities, Workers workers) {
    int channels = labels.channels.size();
    switch (settings.hue) {
      case CHANNEL:
        int count = channels <= ChannelColoring.MOST_SCALES ? channels : 1;
        return new ChannelColoring(
            labels.channels,
            IntStream.range(0, count)
                .mapToObj(c -> scale(densities, c, count, workers))
                .collect(Collectors.toList()));
      case DEPTH:
        return DepthColoring.of(
            densities, scale(densities, 0, 1, workers), settings, labels.depthUnit);
      case DIRECTION:
        return new DirectionColoring(scale(densities, 0, 1, workers));
      default:
        return new DensityColoring(scale(densities, 0, 1, workers), settings.underlay != null);
    }
  }

  /** One scale for every n-th density from the first, so that panels can be compared. */
  private BrightnessScale scale(
      List<ProjectedDensity> densities, int first, int step, Workers workers) {
    List<float[]> planes = new ArrayList<>();
    for (int i = first; i < densities.size(); i += step) {
      planes.add(densities.get(i).density);
    }
    return BrightnessScale.of(planes, settings, workers);
  }

  /** Whether the image underneath has a frame for each time point. If not, its first is used. */
  private boolean followsTime() {
    return settings.underlay != null && settings.underlay.getNFrames() == labels.times.size();
  }

  private IntUnaryOperator background(int time, Workers workers) {
    if (settings.underlay == null) {
      return pixel -> ColorMaps.BLACK;
    }
    byte[] grays = Underlay.grays(settings.underlay, time + 1, workers);
    return pixel -> 0x010101 * (grays[pixel] & 255);
  }

  private int meanGray(IntUnaryOperator background) {
    int area = grid.grid.size(0) * grid.grid.size(1);
    return 0x010101
        * (int)
            IntStream.range(0, area).map(i -> background.applyAsInt(i) & 255).average().orElse(0);
  }

  private ImagePlus calibrated(String title, BufferedImage picture, FigureLayout layout) {
    ImagePlus image =
        new ImagePlus(
            title,
            new ColorProcessor(
                picture.getWidth(), picture.getHeight(), FigureLayout.pixels(picture)));
    Calibration calibration = grid.calibration();
    double across = (double) layout.panelWidth() / grid.grid.size(0);
    double down = (double) layout.panelHeight() / grid.grid.size(1);
    calibration.yOrigin = down * Calibrations.rawY(calibration, 0, grid.grid.size(1));
    calibration.xOrigin *= across;
    calibration.pixelWidth /= across;
    calibration.pixelHeight /= down;
    if (calibration.getUnit().equals("pixel")) {
      calibration.setUnit(Calibrations.unitName(grid.imageUnit(), across != 1));
    }
    Calibrations.assign(image, calibration);
    image.setProperty(FIRST_PANEL, new Rectangle(layout.panelWidth(), layout.panelHeight()));
    return image;
  }

  /** The calibrated part of a picture that was drawn here; null for any other image. */
  public static @Nullable Rectangle firstPanel(ImagePlus image) {
    return (Rectangle) image.getProperty(FIRST_PANEL);
  }
}
