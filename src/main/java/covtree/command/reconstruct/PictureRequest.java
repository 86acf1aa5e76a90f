package covtree.command.reconstruct;

import covtree.command.UsageException;
import covtree.imagej.picture.PictureSettings;
import covtree.imagej.picture.PictureSettings.Hue;
import ij.ImagePlus;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the keys of the picture output ask for. */
public final class PictureRequest {
  /**
   * Where hue carries the message, faint structure must be bright enough to show it. Set by eye on
   * the sample table.
   */
  private static final double GAMMA_UNDER_HUES = 0.7;

  private final String color;
  private final @Nullable Double gamma;
  private final @Nullable Double brightest;
  private final double opacity;

  /**
   * Takes the keys of the same names, and throws a {@link UsageException} for a wrong one. An
   * opacity of 0 asks for no underlay.
   */
  public PictureRequest(
      String color, @Nullable Double gamma, @Nullable Double brightest, double opacity) {
    if (brightest != null && brightest == 0) {
      throw new UsageException("brightest must be above 0.");
    }
    this.color = color;
    this.gamma = gamma;
    this.brightest = brightest;
    this.opacity = opacity;
  }

  /** The settings for points of these dimensions and channels, and a note on any that changed. */
  public PictureSettings settings(
      int dimensions,
      int channels,
      boolean shaped,
      @Nullable ImagePlus like,
      Consumer<String> notes) {
    Hue usual = channels > 1 ? Hue.CHANNEL : dimensions == 3 ? Hue.DEPTH : Hue.DENSITY;
    Hue hue = color.equals("auto") ? usual : Hue.valueOf(color.toUpperCase(Locale.ROOT));
    if (hue == Hue.DEPTH && dimensions == 2) {
      notes.accept("color=depth has no effect: the points are 2D.");
      hue = usual;
    } else if (hue == Hue.DIRECTION && !shaped) {
      notes.accept("color=direction has no effect: it needs method=auto or scatter or gather.");
      hue = usual;
    }
    double usualGamma = hue == Hue.DEPTH || hue == Hue.DIRECTION ? GAMMA_UNDER_HUES : 1;
    PictureSettings settings =
        new PictureSettings(
            hue, gamma == null ? usualGamma : gamma, brightest == null ? 0 : brightest);
    return like == null || opacity == 0 ? settings : settings.over(like, opacity);
  }
}
