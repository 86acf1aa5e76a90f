package covtree.density.render;

import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.density.kernel.KernelLayer;
import covtree.density.kernel.KernelList;
import covtree.density.kernel.KernelProfile;
import covtree.density.points.Clouds;
import covtree.density.points.Exposure;
import covtree.density.points.WorkingDomain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelPyramidTest {
  /** The kernels land on different levels, and each must come out as the Gaussian that it is. */
  @ParameterizedTest
  @CsvSource({"1, 0, 1", "30, 0, 30", "200, 0, 200", "200, 190, 200", "200, -60, 50"})
  void aKernelOnAnyLevelIsDrawnAsItsGaussian(double xx, double xy, double yy) {
    WorkingDomain domain = Clouds.domain(2, 150, Exposure.EVEN);
    KernelPyramid pyramid =
        new KernelPyramid(new RenderGrid(domain.grid, domain), 1, Clouds.WORKERS);
    KernelList kernel = Clouds.kernel(domain, new double[] {74.3, 76.1}, xx, xy, yy);
    pyramid.add(KernelLayer.ofMasses(kernel, KernelProfile.GAUSSIAN, true));
    float[] pixels = pyramid.finish()[0][0];
    // A pixel averages over its own width.
    double a = xx + 1.0 / 12;
    double b = yy + 1.0 / 12;
    double determinant = a * b - xy * xy;
    double peak = 1 / (2 * Math.PI * Math.sqrt(determinant));
    double sum = 0;
    for (int i = 0; i < pixels.length; i++) {
      double x = i % 150 + 0.5 - 74.3;
      double y = i / 150 + 0.5 - 76.1;
      double square = (b * x * x - 2 * xy * x * y + a * y * y) / determinant;
      assertEquals(peak * Math.exp(-square / 2), pixels[i], 0.02 * peak);
      sum += pixels[i];
    }
    assertEquals(1, sum, 1e-3);
  }
}
