package covtree.density.tuning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.density.points.Clouds;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlendSolverTest {
  private static double[] solve(
      float[][] columns, int groupSize, boolean[] banned, double... start) {
    float[] ones = new float[columns[0].length];
    Arrays.fill(ones, 1);
    double[] weights = start.clone();
    new BlendSolver(columns, groupSize, ones, start, 0, Clouds.WORKERS).solve(weights, banned);
    return weights;
  }

  @Test
  void columnsThatDoNotOverlapGetTheirShareOfThePoints() {
    float[][] columns = new float[3][10_000];
    for (int point = 0; point < 10_000; point++) {
      columns[point < 1000 ? 0 : point < 4000 ? 1 : 2][point] = 3;
    }
    assertArrayEquals(
        new double[] {0.1, 0.3, 0.6}, solve(columns, 3, new boolean[3], 0.4, 0.3, 0.3), 0.002);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void twoGroupsReachTheBestOfAnExhaustiveSearch(int seed) {
    Random random = new Random(seed);
    float[][] columns = new float[6][500];
    for (float[] column : columns) {
      IntStream.range(0, 500).forEach(i -> column[i] = (float) -Math.log(random.nextDouble()));
    }
    boolean[] banned = {false, false, true, true, false, false};
    double best = Double.NEGATIVE_INFINITY;
    for (int a = 0; a <= 40; a++) {
      for (int b = 0; b <= 40; b++) {
        best =
            Math.max(
                best, likelihood(columns, a / 40.0, 1 - a / 40.0, 0, 0, b / 40.0, 1 - b / 40.0));
      }
    }
    double[] found = solve(columns, 3, banned, 0.9, 0.1, 0, 0, 0.1, 0.9);
    assertEquals(best, likelihood(columns, found), 0.1);
    assertEquals(0, found[2] + found[3]);
  }

  private static double likelihood(float[][] columns, double... weights) {
    return IntStream.range(0, columns[0].length)
        .mapToDouble(
            i -> Math.log(IntStream.range(0, 6).mapToDouble(c -> weights[c] * columns[c][i]).sum()))
        .sum();
  }
}
