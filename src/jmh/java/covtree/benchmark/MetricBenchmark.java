package covtree.benchmark;

import covtree.search.Metric;
import covtree.search.NeighborSearch;
import covtree.tree.CovarianceTree;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time for one sorted query: Euclidean, with one long axis, and with axes of every length
 * between. Iterations take these in turn, so that a machine's changes of pace touch all three
 * alike.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2 * MetricBenchmark.TURNS, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 21 * MetricBenchmark.TURNS, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class MetricBenchmark {
  static final int TURNS = 3;

  private static final double RATIO = 4;
  private static final int DIRECTIONS = 32;

  @Param({"FILAMENTS", "UNIFORM", "SHEET"})
  public Scene scene;

  @Param({"8", "32", "200"})
  public int k;

  private NeighborSearch search;
  private double[][] queries;
  private Metric[] oneLongAxis;
  private Metric[] gradedAxes;
  private int next;
  private int turn = -1;

  @Setup
  public void prepare() {
    search = new NeighborSearch(CovarianceTree.of(scene.dimensions, scene.points(scene.size)), k);
    queries = scene.queries();
    oneLongAxis = metrics(axis -> axis == 0 ? RATIO : 1);
    gradedAxes = metrics(axis -> Math.pow(RATIO, axis / (scene.dimensions - 1.0)));
  }

  private Metric[] metrics(IntToDoubleFunction lengths) {
    Random random = new Random(3);
    return Stream.generate(() -> Metric.mahalanobis(scene.covariance(lengths, random)))
        .limit(DIRECTIONS)
        .toArray(Metric[]::new);
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    turn = (turn + 1) % TURNS;
  }

  @Benchmark
  public double query() {
    next = (next + 1) % Scene.QUERIES;
    if (turn == 0) {
      search.search(queries[next]);
    } else {
      search.search(queries[next], (turn == 1 ? oneLongAxis : gradedAxes)[next % DIRECTIONS]);
    }
    return search.squareDistance(k - 1) + search.index(k - 1);
  }
}
