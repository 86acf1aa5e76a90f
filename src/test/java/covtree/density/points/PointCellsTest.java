package covtree.density.points;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointCellsTest {
  /** Small cells are summed from points, and large ones mostly from blocks of them. */
  @ParameterizedTest
  @CsvSource({"2, 5", "2, 300", "3, 5", "3, 300"})
  void aCellHasTheMomentsOfItsPoints(int dimensions, int mostPoints) {
    Random random = new Random(mostPoints);
    PointData data =
        PointData.of(dimensions, random.doubles(3000L * dimensions, 0, 100).toArray())
            .withWeights(random.doubles(3000, 0.1, 5).toArray());
    PointCloud cloud = Clouds.of(data, 100);
    PointSubset some =
        PointSubset.of(cloud, IntStream.range(0, 3000).filter(i -> i % 7 > 0).toArray());
    PointCells cells = PointCells.of(some, 21, some.size, mostPoints, 0, Clouds.WORKERS);
    assertEquals(21, cells.starts[0]);
    assertEquals(some.size, cells.starts[cells.size]);
    for (int cell = 0; cell < cells.size; cell++) {
      int[] members =
          IntStream.range(cells.starts[cell], cells.starts[cell + 1]).map(some::index).toArray();
      assertTrue(members.length <= mostPoints);
      double weight = IntStream.of(members).mapToDouble(cloud::weight).sum();
      assertEquals(weight, cells.weights[cell], 1e-6 * weight);
      assertEquals(mean(cloud, members, cloud::weight) / weight, cells.concentrations[cell], 1e-6);
      for (int row = 0; row < dimensions; row++) {
        assertEquals(0, mean(cloud, members, offset(cells, cell, row)), 1e-5);
        for (int column = 0; column <= row; column++) {
          IntToDoubleFunction first = offset(cells, cell, row);
          IntToDoubleFunction second = offset(cells, cell, column);
          assertEquals(
              mean(cloud, members, i -> first.applyAsDouble(i) * second.applyAsDouble(i)),
              cells
                  .spreads[
                  cell * SymmetricMatrix.length(dimensions) + SymmetricMatrix.index(row, column)],
              1e-3);
        }
      }
    }
  }

  private static IntToDoubleFunction offset(PointCells cells, int cell, int axis) {
    return point ->
        cells.points.cloud.positions[3 * point + axis] - cells.positions[3 * cell + axis];
  }

  private static double mean(PointCloud cloud, int[] members, IntToDoubleFunction value) {
    return IntStream.of(members).mapToDouble(i -> cloud.weight(i) * value.applyAsDouble(i)).sum()
        / IntStream.of(members).mapToDouble(cloud::weight).sum();
  }
}
