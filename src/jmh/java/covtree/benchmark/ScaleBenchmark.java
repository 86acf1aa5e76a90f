package covtree.benchmark;

import covtree.geometry.PointSet;
import covtree.search.Queries;
import covtree.search.ShapeSearch;
import covtree.task.Progress;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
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

/** The time to build a tree and find every point's sorted neighbours, as the command does. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 5, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class ScaleBenchmark {
  private static final int K = 32;

  @Param({"FILAMENTS", "REPEATS"})
  public Scene scene;

  @Param({"100000", "1000000"})
  public int size;

  @Param({"1", "2"})
  public int threads;

  private PointSet points;

  @Setup
  public void drawPoints() {
    points = new PointSet(scene.dimensions, scene.points(size));
  }

  @Benchmark
  public int[] euclidean() {
    return searchAll(tree -> ShapeSearch.euclidean(tree, K));
  }

  @Benchmark
  public int[] shapes() {
    return searchAll(tree -> new ShapeSearch(tree, K, true));
  }

  private int[] searchAll(Function<CovarianceTree, ShapeSearch> searches) {
    Workers workers = new Workers(threads, Progress.SILENT);
    CovarianceTree tree = CovarianceTree.of(scene.dimensions, points.coordinates(), workers);
    int[] farthest = new int[size];
    new Queries(tree, points, true, K, () -> searches.apply(tree))
        .searchAll(workers, (search, query) -> farthest[query] = search.index(K - 1));
    return farthest;
  }
}
