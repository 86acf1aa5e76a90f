package covtree.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices made from known eigenvalues: distinct, equal, nearly equal and zero, at any scale. */
class PrincipalAxesTest {
  private static final double[] EIGENVALUES = {0, 1e-9, 0.3, 1 - 1e-9, 1};

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 9})
  void recoversTheEigenvaluesWithOrthonormalVectors(int d) {
    Random random = new Random(d);
    PrincipalAxes axes = new PrincipalAxes(d);
    for (int trial = 0; trial < 500; trial++) {
      double scale = Math.pow(10, random.nextInt(-150, 150));
      double[] values =
          random.ints(d, 0, 5).mapToDouble(i -> scale * EIGENVALUES[i]).sorted().toArray();
      DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(d, random, values);
      axes.solve(matrix.data);
      for (int axis = 0; axis < d; axis++) {
        double value = values[d - 1 - axis];
        assertEquals(value, axes.variance(axis), 1e-12 * scale, Arrays.toString(values));
        for (int i = 0; i < d; i++) {
          double product = 0;
          double overlap = 0;
          for (int j = 0; j < d; j++) {
            product += matrix.get(i, j) * axes.axis(axis, j);
            overlap += axes.axis(i, j) * axes.axis(axis, j);
          }
          assertEquals(value * axes.axis(axis, i), product, 1e-12 * scale);
          assertEquals(i == axis ? 1 : 0, overlap, 1e-14);
        }
      }
    }
  }
}
