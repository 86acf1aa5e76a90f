package covtree.density.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.density.kernel.KernelList;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.Clouds;
import covtree.density.points.PointCells;
import covtree.density.points.PointCloud;
import covtree.density.points.PointData;
import covtree.density.points.PointSubset;
import covtree.density.points.SymmetricMatrix;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectationStepTest {
  /** The bell (1 - r^2)^6 in closed form, out to r = 0.8. Its squared reach is 14 + d variances. */
  private static double bell(double[] covariance, double[] step, int dimensions) {
    double[] inverse = new double[6];
    double determinant = SymmetricMatrix.invert(covariance, dimensions, inverse);
    double reach = 14 + dimensions;
    double square =
        SymmetricMatrix.form(inverse, step[0], step[1], step[2], step[0], step[1], step[2]) / reach;
    double integral = dimensions == 2 ? Math.PI / 7 : 4 * Math.PI * 1024 / 45045;
    return Math.pow(square < 0.64 ? 1 - square : 0, 6)
        / integral
        / Math.sqrt(determinant * Math.pow(reach, dimensions));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void eachKernelReceivesItsResponsibilitiesMoments(int dimensions) {
    Random random = new Random(dimensions);
    PointCloud cloud =
        Clouds.of(
            PointData.of(dimensions, random.doubles(1500L * dimensions, 30, 70).toArray()), 100);
    PointCells cells = PointCells.of(PointSubset.all(cloud), 0, cloud.size, 1, 0, Clouds.WORKERS);
    KernelList kernels = new KernelList(cloud.domain, 70);
    double[][] covariances = new double[70][6];
    for (int kernel = 0; kernel < 70; kernel++) {
      kernels.masses[kernel] = 1 + random.nextInt(20);
      System.arraycopy(cloud.positions, 3 * 20 * kernel, kernels.centers, 3 * kernel, 3);
      SymmetricMatrix.addDiagonal(covariances[kernel], new double[] {4, 4, 4 * (dimensions - 2)});
      SymmetricMatrix.addAxis(
          covariances[kernel],
          20,
          random.nextDouble(),
          -random.nextDouble(),
          (dimensions - 2) * 0.5);
      kernels.setCovariance(kernel, covariances[kernel]);
    }
    ExpectationStep step =
        ExpectationStep.run(
            SiteHierarchy.over(cells),
            kernels,
            300,
            KernelMoments.width(dimensions),
            new MomentAccumulator(cells),
            Clouds.WORKERS);
    KernelMoments moments = KernelMoments.collect(step, new double[3], Clouds.WORKERS);

    double[] masses = new double[70];
    double[][] firsts = new double[70][3];
    double[][] seconds = new double[70][6];
    for (int point = 0; point < cloud.size; point++) {
      double[][] steps = new double[70][3];
      double[] densities = new double[70];
      for (int kernel = 0; kernel < 70; kernel++) {
        for (int axis = 0; axis < 3; axis++) {
          steps[kernel][axis] =
              cloud.positions[3 * point + axis] - kernels.centers[3 * kernel + axis];
        }
        densities[kernel] =
            kernels.masses[kernel] * bell(covariances[kernel], steps[kernel], dimensions);
      }
      double total = Arrays.stream(densities).sum() + 300 / Math.pow(100, dimensions);
      for (int kernel = 0; kernel < 70; kernel++) {
        double share = densities[kernel] / total;
        masses[kernel] += share;
        for (int axis = 0; axis < 3; axis++) {
          firsts[kernel][axis] += share * steps[kernel][axis];
        }
        SymmetricMatrix.addAxis(
            seconds[kernel], share, steps[kernel][0], steps[kernel][1], steps[kernel][2]);
      }
    }
    double[] first = new double[3];
    double[] second = new double[6];
    for (int kernel = 0; kernel < 70; kernel++) {
      moments.read(kernel, first, second);
      assertEquals(masses[kernel], moments.mass(kernel), 0.01);
      assertArrayEquals(firsts[kernel], first, 0.05);
      assertArrayEquals(seconds[kernel], second, 0.5);
    }
    assertEquals(1500 - Arrays.stream(masses).sum(), step.flatPart(cells.weights), 0.05);
  }
}
