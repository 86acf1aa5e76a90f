package covtree.density.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.density.kernel.KernelList;
import covtree.density.points.Clouds;
import covtree.density.points.Exposure;
import covtree.density.points.WorkingDomain;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One kernel, given the exact moments of so many points that chance plays no part. */
class MaximizationStepTest {
  private static final WorkingDomain DOMAIN = Clouds.domain(2, 400, Exposure.EVEN);
  private static final double[] SHAPE = {40, 15, 20};

  /** Points about (2, -1) from the kernel's center, with that shape plus a round error. */
  private static KernelMoments moments(float n, float error) {
    float[] sums = {n, n, 2 * n, -n, n * (40 + error + 4), n * (15 - 2), n * (20 + error + 1)};
    return new KernelMoments(2, new double[] {error, error, 0}, sums);
  }

  private static KernelList fit(boolean shaped, int rounds, KernelMoments... classes) {
    KernelList kernels = Clouds.kernel(DOMAIN, new double[] {200, 200}, 25, 0, 25);
    KernelMixture mixture = KernelMixture.start(kernels, shaped, 0);
    for (int round = 0; round < rounds; round++) {
      Arrays.fill(kernels.centers, 0, 2, 100); // the moments are about one fixed center
      new MaximizationStep(mixture, List.of(classes), 12, classes[0].errorVariances[0] > 0, 0)
          .accept(0, 1);
    }
    return kernels;
  }

  private static double[] covariance(KernelList kernels) {
    double[] covariance = new double[3];
    kernels.covariance(0, covariance);
    return covariance;
  }

  @Test
  void aShapedKernelTakesItsPointsMassMeanAndCovariance() {
    KernelList kernels = fit(true, 1, moments(1e6f, 0));
    assertEquals(1e6, kernels.masses[0], 1);
    assertArrayEquals(new float[] {102, 99, 0}, kernels.centers, 1e-4f);
    assertArrayEquals(SHAPE, covariance(kernels), 0.01);
  }

  @Test
  void aRoundKernelTakesTheSameArea() {
    double variance = Math.sqrt(40 * 20 - 15 * 15);
    assertArrayEquals(
        new double[] {variance, 0, variance}, covariance(fit(false, 1, moments(1e6f, 0))), 0.01);
  }

  @Test
  void aKernelOnTooFewPointsFades() {
    assertEquals(4 / 17.0, fit(false, 1, moments(4, 0)).masses[0], 1e-6);
  }

  @Test
  void oneStepTakesOutAnErrorThatDwarfsTheShape() {
    assertArrayEquals(SHAPE, covariance(fit(true, 1, moments(1e6f, 400))), 0.05);
  }

  @Test
  void classesOfUnlikePrecisionAgreeOnTheShape() {
    KernelList kernels = fit(true, 6, moments(1e6f, 9), moments(3e6f, 400));
    assertArrayEquals(new float[] {102, 99, 0}, kernels.centers, 1e-3f);
    assertArrayEquals(SHAPE, covariance(kernels), 0.05);
  }

  @Test
  void aWidthThatThePointsCannotTellFromZeroIsRaised() {
    double standardError = (25 + 400) * Math.sqrt(2 / 50.0);
    assertTrue(covariance(fit(false, 1, moments(50, 400)))[0] > standardError);
  }
}
