package covtree.imagej.picture;

import covtree.density.render.BrightPixels;
import covtree.task.Workers;
import java.util.List;
import java.util.function.DoubleToIntFunction;

/** Turns a density into a level from 0 to 1. */
final class BrightnessScale {
  /** So fine that the steepest gamma skips only the darkest few of 256 levels. */
  private static final int STEPS = 1 << 16;

  final double top;
  private final double gamma;
  private final float[] levels = new float[STEPS + 1];

  private BrightnessScale(double top, double gamma) {
    this.top = top;
    this.gamma = gamma;
  }

  /** One scale for all these planes. */
  static BrightnessScale of(List<float[]> planes, PictureSettings settings, Workers workers) {
    BrightnessScale scale =
        new BrightnessScale(
            settings.brightest > 0 ? settings.brightest : chooseTop(planes, workers),
            settings.gamma);
    for (int i = 0; i <= STEPS; i++) {
      double share = (double) i / STEPS;
      scale.levels[i] =
          (float) (settings.gamma == 1 ? share : StrictMath.pow(share, settings.gamma));
    }
    return scale;
  }

  private static double chooseTop(List<float[]> planes, Workers workers) {
    double top = BrightPixels.top(planes, workers);
    return RoundNumbers.up(top, RoundNumbers.step(top, 10));
  }

  /** 0 for NaN, and 1 from the top upwards. */
  float level(float density) {
    return density >= top ? 1 : density > 0 ? levels[(int) (density / top * STEPS + 0.5)] : 0;
  }

  /** A bar from no density to the top, in the colors that these levels get. */
  ColorBar bar(String title, DoubleToIntFunction colorOfLevel) {
    return new ColorBar(
        title, 0, top, share -> colorOfLevel.applyAsInt(StrictMath.pow(share, gamma)));
  }
}
