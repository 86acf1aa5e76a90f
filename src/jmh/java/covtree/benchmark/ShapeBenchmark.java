package covtree.benchmark;

import covtree.search.ShapeSearch;
import covtree.tree.CovarianceTree;
import java.util.concurrent.TimeUnit;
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

/** The time for one point's regularised shape, with all its rounds. Points come in tree order. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 5, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class ShapeBenchmark {
  @Param({"FILAMENTS", "UNIFORM"})
  public Scene scene;

  @Param({"8", "32", "200"})
  public int k;

  private CovarianceTree tree;
  private ShapeSearch search;
  private double[] point;
  private int position;

  @Setup
  public void build() {
    tree = CovarianceTree.of(scene.dimensions, scene.points(scene.size));
    search = new ShapeSearch(tree, k, true);
    point = new double[scene.dimensions];
  }

  @Benchmark
  public double shape() {
    position = (position + 1) % tree.size();
    tree.pointAt(position, point);
    search.search(point);
    return search.semiAxis(0);
  }
}
