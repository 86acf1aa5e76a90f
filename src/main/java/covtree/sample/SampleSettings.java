package covtree.sample;

import covtree.task.InputException;

/**
 * How to draw points from an image. The settings are those of the {@code sample} command, and have
 * the same defaults.
 *
 * <p>An object never changes, so threads may share it. Each {@code with} method returns a changed
 * copy.
 */
public final class SampleSettings {
  private final int count;
  private final double background;
  private final long seed;

  private SampleSettings(int count, double background, long seed) {
    this.count = count;
    this.background = background;
    this.seed = seed;
  }

  /**
   * Returns the default settings.
   *
   * @return 10,000 points, a background of 0 and the seed 1
   */
  public static SampleSettings defaults() {
    return new SampleSettings(10_000, 0, 1);
  }

  /**
   * Sets how many points to draw.
   *
   * @param count at least 1
   * @return the changed copy
   * @throws InputException if the count is less
   */
  public SampleSettings withCount(int count) {
    if (count < 1) {
      throw new InputException("count must be at least 1, not " + count + ".");
    }
    return new SampleSettings(count, background, seed);
  }

  /**
   * Sets the intensity that is subtracted from each pixel. Pixels at or below it get no points.
   *
   * @param background a finite number
   * @return the changed copy
   * @throws InputException if it is NaN or infinite
   */
  public SampleSettings withBackground(double background) {
    if (!Double.isFinite(background)) {
      throw new InputException("background must be a finite number, not " + background + ".");
    }
    return new SampleSettings(count, background, seed);
  }

  /**
   * Sets the random seed. The same image and settings always give the same points.
   *
   * @param seed any number
   * @return the changed copy
   */
  public SampleSettings withSeed(long seed) {
    return new SampleSettings(count, background, seed);
  }

  /**
   * Returns how many points are drawn.
   *
   * @return the count
   */
  public int count() {
    return count;
  }

  /**
   * Returns the intensity that is subtracted from each pixel.
   *
   * @return the background
   */
  public double background() {
    return background;
  }

  /**
   * Returns the random seed.
   *
   * @return the seed
   */
  public long seed() {
    return seed;
  }
}
