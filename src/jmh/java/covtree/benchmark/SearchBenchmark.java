package covtree.benchmark;

import covtree.search.NeighborSearch;
import covtree.tree.CovarianceTree;
import java.util.List;
import java.util.concurrent.TimeUnit;
import net.imglib2.KDTree;
import net.imglib2.RealPoint;
import net.imglib2.neighborsearch.KNearestNeighborSearchOnKDTree;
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
import org.openjdk.jmh.infra.Blackhole;

/**
 * The time for one sorted query on one thread, and to read its last neighbor. Queries come in
 * random order. Iterations take CovTree and ImgLib2 in turn, so that a machine's changes of pace
 * touch both alike.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2 * SearchBenchmark.TURNS, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 21 * SearchBenchmark.TURNS, time = 150, timeUnit = TimeUnit.MILLISECONDS)
public class SearchBenchmark {
  static final int TURNS = 2;

  @Param({"FILAMENTS", "UNIFORM", "SHEET"})
  public Scene scene;

  @Param({"8", "32", "200"})
  public int k;

  /** Whether the queries are points of the tree itself, and not further points of its scene. */
  @Param("false")
  public boolean own;

  private NeighborSearch ours;
  private KNearestNeighborSearchOnKDTree<RealPoint> peer;
  private double[][] queries;
  private int next;
  private int turn = -1;

  @Setup
  public void prepare() {
    double[] coordinates = scene.points(scene.size);
    ours = new NeighborSearch(CovarianceTree.of(scene.dimensions, coordinates), k);
    List<RealPoint> points = BuildBenchmark.realPoints(scene.dimensions, coordinates);
    peer = new KNearestNeighborSearchOnKDTree<>(new KDTree<>(points, points), k);
    queries = own ? scene.ownPoints(coordinates) : scene.queries();
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    turn = (turn + 1) % TURNS;
  }

  @Benchmark
  public double query(Blackhole sink) {
    next = (next + 1) % Scene.QUERIES;
    if (turn == 0) {
      ours.search(queries[next]);
      return ours.squareDistance(k - 1) + ours.index(k - 1);
    }
    peer.search(RealPoint.wrap(queries[next]));
    sink.consume(peer.getSampler(k - 1).get());
    return peer.getSquareDistance(k - 1);
  }
}
