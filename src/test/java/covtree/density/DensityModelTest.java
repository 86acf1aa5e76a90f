package covtree.density;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import covtree.density.DensitySettings.Method;
import covtree.density.points.PointData;
import covtree.task.InputException;
import java.util.Arrays;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The front for programs. */
class DensityModelTest {
  private static final Truth SCENE =
      Truth.of(2, 40, at -> 0.1 + Math.exp(-Math.pow(Math.hypot(at[0] - 15, at[1] - 22) / 8, 2)));
  private static final DensitySettings SETTINGS =
      DensitySettings.defaults().withBounds(0, 0, 40, 40).withResolution(0.5).withSigma(3);

  @ParameterizedTest
  @EnumSource(Method.class)
  void theDensityAtAPixelsCenterIsThatOfTheDrawnPixel(Method method) {
    DensityModel model =
        DensityModel.fit(2, SCENE.draw(300, 1).coordinates(), SETTINGS.withMethod(method));
    RandomAccessibleInterval<FloatType> image =
        model.render(new double[2], new double[] {0.5, 0.5}, new int[] {80, 80});
    double peak = 300 / Arrays.stream(SCENE.values()).sum();
    for (int i = 0; i < 6400; i += 37) {
      double[] center = {(i % 80 + 0.5) / 2, (i / 80 + 0.5) / 2};
      assertEquals(4 * image.getAt(i % 80, i / 80).get(), model.at(center), 0.08 * peak);
      assertEquals(model.at(center), model.asImage().getAt(center).get());
    }
    assertEquals(0, model.at(-1, 5));
    assertEquals(40, model.bounds().realMax(1), 1e-9);
  }

  @Test
  void oneWeightedPointIsItsGaussianOnAnyGrid() {
    double[] place = {20, 20, 20};
    DensityModel model =
        DensityModel.fit(
            PointData.of(3, place).withWeights(new double[] {7}),
            SETTINGS.withMethod(Method.GAUSSIAN).withBounds(0, 0, 0, 40, 40, 40));
    place[0] = 0; // the model has its own copy
    double peak = 7 / Math.pow(2 * Math.PI * 9, 1.5);
    assertEquals(peak * Math.exp(-0.5), model.at(20, 23, 20), 0.002 * peak);
    float fine =
        model
            .render(
                new double[] {19.95, 19.95, 19.95},
                new double[] {0.1, 0.1, 0.1},
                new int[] {1, 1, 1})
            .getAt(0, 0, 0)
            .get();
    assertEquals(peak, fine / 0.001, 0.03 * peak);
    float coarse =
        model
            .render(new double[3], new double[] {20, 20, 20}, new int[] {2, 2, 2})
            .getAt(1, 0, 1)
            .get();
    assertEquals(7 / 8.0, coarse, 1e-4);
  }

  @Test
  void badArgumentsAreRefused() {
    double[] points = {1, 2, 3, 5};
    DensityModel model = DensityModel.fit(2, points, DensitySettings.defaults());
    Stream.<Executable>of(
            () -> DensityModel.fit(4, points, SETTINGS),
            () -> DensityModel.fit(3, points, SETTINGS),
            () -> DensityModel.fit(2, new double[0], SETTINGS),
            () -> DensityModel.fit(2, new double[] {1, Double.NaN}, SETTINGS),
            () -> DensityModel.fit(3, new double[3], SETTINGS),
            () -> PointData.of(2, points).withWeights(new double[] {1, -1}),
            () -> PointData.of(2, points).withFrames(new double[3]),
            () -> PointData.of(2, points).withPrecisions(new double[2]),
            () -> SETTINGS.withK(1),
            () -> SETTINGS.withSigma(0),
            () -> SETTINGS.withResolution(),
            () -> SETTINGS.withBounds(0, 0, 0, 1),
            () -> model.at(1),
            () -> model.at(1, Double.NaN),
            () -> model.render(new double[2], new double[2], new int[] {1, 1}),
            () -> model.render(new double[2], new double[] {1, 1}, new int[] {1 << 20, 1 << 20}))
        .forEach(call -> assertThrows(InputException.class, call));
  }
}
