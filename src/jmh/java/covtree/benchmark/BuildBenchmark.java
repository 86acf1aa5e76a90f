package covtree.benchmark;

import covtree.tree.CovarianceTree;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.imglib2.KDTree;
import net.imglib2.RealPoint;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to build a tree on one thread, from points that are already in each library's form. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class BuildBenchmark {
  @Param({"FILAMENTS", "UNIFORM", "SHEET"})
  public Scene scene;

  private double[] coordinates;
  private List<RealPoint> points;

  @Setup
  public void drawPoints() {
    coordinates = scene.points(scene.size);
    points = realPoints(scene.dimensions, coordinates);
  }

  static List<RealPoint> realPoints(int d, double[] coordinates) {
    return IntStream.range(0, coordinates.length / d)
        .mapToObj(i -> RealPoint.wrap(Arrays.copyOfRange(coordinates, i * d, (i + 1) * d)))
        .toList();
  }

  @Benchmark
  public CovarianceTree covtree() {
    return CovarianceTree.of(scene.dimensions, coordinates);
  }

  @Benchmark
  public KDTree<RealPoint> imglib2() {
    return new KDTree<>(points, points);
  }
}
