package covtree.density;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;

class SmoothSceneTest {
  /** By chance alone, fine round kernels sometimes predict held-out points a little better. */
  @Test
  void aGaussianCloudRarelyComesOutSpeckled() {
    long speckled = IntStream.range(0, 40).filter(seed -> peaks(cloud(seed)) > 3).count();
    assertTrue(speckled <= 3, speckled + " of 40 clouds are speckled");
  }

  /** A round cloud at (300, 300), a long one, and an even background, with equal shares. */
  private static DensityModel cloud(long seed) {
    Random random = new Random(seed);
    DoubleStream.Builder coordinates = DoubleStream.builder();
    for (int i = 0; i < 400; i++) {
      coordinates.add(random.nextGaussian(300, 30)).add(random.nextGaussian(300, 30));
      coordinates.add(random.nextGaussian(700, 60)).add(random.nextGaussian(250, 25));
      coordinates.add(random.nextDouble(1000)).add(random.nextDouble(600));
    }
    return DensityModel.fit(
        2, coordinates.build().toArray(), DensitySettings.defaults().withResolution(2));
  }

  /** The local maxima within one and a half deviations of the round cloud's center. */
  private static int peaks(DensityModel model) {
    int side = 45;
    RandomAccess<FloatType> image =
        model
            .render(new double[] {255, 255}, new double[] {2, 2}, new int[] {side, side})
            .randomAccess();
    int peaks = 0;
    for (int y = 1; y < side - 1; y++) {
      for (int x = 1; x < side - 1; x++) {
        float highest = 0;
        for (int near = 0; near < 9; near++) {
          highest =
              Math.max(highest, image.setPositionAndGet(x + near % 3 - 1, y + near / 3 - 1).get());
        }
        peaks += image.setPositionAndGet(x, y).get() == highest ? 1 : 0;
      }
    }
    return peaks;
  }
}
