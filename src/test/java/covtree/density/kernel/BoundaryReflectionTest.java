package covtree.density.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.density.points.Clouds;
import covtree.density.points.Exposure;
import covtree.density.points.WorkingDomain;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mirrored kernels, summed by brute force over the domain. */
class BoundaryReflectionTest {
  private static final int SIDE = 60;
  private static final WorkingDomain BOX = Clouds.domain(2, SIDE, Exposure.EVEN);

  private static double density(KernelList kernel, double x, double y) {
    return density(
        BoundaryReflection.pack(kernel, KernelProfile.GAUSSIAN, Clouds.WORKERS),
        kernel.domain,
        x,
        y);
  }

  private static double density(
      PackedKernels footprints, WorkingDomain domain, double x, double y) {
    float[] place = {(float) domain.working(0, x), (float) domain.working(1, y), 0};
    return IntStream.range(0, footprints.size)
        .mapToDouble(i -> footprints.densityAt(i, place, 0))
        .sum();
  }

  private static double massWhere(KernelList kernel, IntPredicate inside) {
    PackedKernels footprints =
        BoundaryReflection.pack(kernel, KernelProfile.GAUSSIAN, Clouds.WORKERS);
    return IntStream.range(0, SIDE * SIDE)
        .filter(inside)
        .mapToDouble(i -> density(footprints, kernel.domain, i % SIDE + 0.5, i / SIDE + 0.5))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "30, 30, 9, 0, 9",
    "1, 30, 9, 0, 9",
    "2, 30, 30, 20, 20",
    "3, 2, 30, 20, 20",
    "3, 57, 30, 20, 20",
    "20, 30, 900, 0, 600"
  })
  void theDomainHoldsAllOfAKernel(double x, double y, double xx, double xy, double yy) {
    assertEquals(
        1, massWhere(Clouds.kernel(BOX, new double[] {x, y}, xx, xy, yy), i -> true), 0.01);
  }

  @Test
  void aRoundKernelGainsItsOrdinaryMirrorImage() {
    double expected = (Math.exp(-1 / 18.0) + Math.exp(-9 / 18.0)) / (2 * Math.PI * 9);
    assertEquals(
        expected,
        density(Clouds.kernel(BOX, new double[] {2, 30}, 9, 0, 9), 1, 30),
        1e-3 * expected);
  }

  @Test
  void aSlantedKernelFoldsBackAlongItselfAndCastsNoBranch() {
    KernelList needle = Clouds.kernel(BOX, new double[] {3, 30}, 50.5, 50, 50.5);
    assertTrue(
        density(needle, 1, 28) > 1.5 * Math.exp(-4 / 100.5) / (2 * Math.PI * Math.sqrt(50.25)));
    assertEquals(0, density(needle, 5, 22), 1e-9);
  }

  @Test
  void aSlantedKernelNearACornerCastsNoStreakBehindItself() {
    KernelList needle = Clouds.kernel(BOX, new double[] {20, 4}, 30.5, 30, 30.5);
    assertEquals(0, density(needle, 52, 36), 1e-9);
  }

  @Test
  void momentsAreMirroredBackAlongTheKernel() {
    double[] first = {1, 0, 0};
    double[] second = {1, 0, 0, 0, 0, 0};
    new BoundaryReflection(BOX)
        .unmirror(Clouds.kernel(BOX, new double[] {3, 30}, 4, 2, 3), 0, 1, first, second);
    assertArrayEquals(new double[] {-1, -1, 0}, first, 1e-12);
    assertArrayEquals(new double[] {1, 1, 1, 0, 0, 0}, second, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2, 5})
  void aWindowsStraightEdgeActsAsAWall(double distance) {
    float[][] shares = new float[1][SIDE * SIDE];
    IntStream.range(0, SIDE * SIDE).forEach(i -> shares[0][i] = i % SIDE >= 30 ? 1 : 0);
    WorkingDomain half =
        Clouds.domain(2, SIDE, Exposure.EVEN.withWindow(Clouds.grid(2, SIDE), shares));
    KernelList kernel = Clouds.kernel(half, new double[] {30 + distance, 30}, 16, 0, 16);
    assertEquals(1, massWhere(kernel, i -> i % SIDE >= 30), 0.05);
    double atEdge = 2 * Math.exp(-distance * distance / 32) / (2 * Math.PI * 16);
    assertEquals(atEdge, density(kernel, 30, 30), 0.15 * atEdge);
  }
}
