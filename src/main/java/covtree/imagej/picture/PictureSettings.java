package covtree.imagej.picture;

import ij.ImagePlus;
import org.jspecify.annotations.Nullable;

/** How a picture is to look. Immutable. */
public final class PictureSettings {
  /** What the hue of a pixel shows. */
  public enum Hue {
    DENSITY,
    DEPTH,
    DIRECTION,
    CHANNEL
  }

  public final Hue hue;
  final double gamma;
  final double brightest;
  final double opacity;
  final @Nullable ImagePlus underlay;
  final double[] depthRange;

  /**
   * Settings for a picture on black.
   *
   * @param brightest the density at the top of the scale, or 0 to choose it from the densities
   */
  public PictureSettings(Hue hue, double gamma, double brightest) {
    this(hue, gamma, brightest, 1, null, new double[0]);
  }

  private PictureSettings(
      Hue hue,
      double gamma,
      double brightest,
      double opacity,
      @Nullable ImagePlus underlay,
      double[] depthRange) {
    this.hue = hue;
    this.gamma = gamma;
    this.brightest = brightest;
    this.opacity = opacity;
    this.underlay = underlay;
    this.depthRange = depthRange;
  }

  /** A sentence for the legend of a figure with that many channels. */
  public String describe(int channels) {
    String hues =
        hue == Hue.DEPTH
            ? "the mean z"
            : hue == Hue.DIRECTION
                ? "direction"
                : channels > ChannelColoring.MOST_SCALES
                    ? "each place's densest channel"
                    : "the channels";
    String shown =
        hue == Hue.DENSITY ? "density as color" : hues + " as hue and density as brightness";
    return "The picture shows "
        + shown
        + (gamma == 1 ? ", on a linear scale" : ", with a gamma of " + RoundNumbers.text(gamma))
        + (underlay == null ? "." : ", over " + underlay.getTitle() + " in gray.");
  }

  /** The same over an image on the density's grid, which the densest places cover to that share. */
  public PictureSettings over(ImagePlus image, double share) {
    return new PictureSettings(hue, gamma, brightest, share, image, depthRange);
  }

  /** The same with the hues spanning these depths, in place of those that hold the mass. */
  public PictureSettings withDepths(double least, double most) {
    return new PictureSettings(
        hue, gamma, brightest, opacity, underlay, new double[] {least, most});
  }
}
