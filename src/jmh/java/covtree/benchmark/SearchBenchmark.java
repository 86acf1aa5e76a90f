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
 * The time for one sorted query on one thread, and to read its last neighbour. Queries come in
 * random order.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 5, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class SearchBenchmark {
  @Param({"FILAMENTS", "UNIFORM", "SHEET"})
  public Scene scene;

  @Param({"8", "32", "200"})
  public int k;

  private double[][] queries;
  private int next;

  /** CovTree's search. */
  @State(Scope.Benchmark)
  public static class Ours {
    private NeighborSearch search;

    @Setup
    public void build(SearchBenchmark run) {
      Scene scene = run.scene;
      search =
          new NeighborSearch(CovarianceTree.of(scene.dimensions, scene.points(scene.size)), run.k);
    }
  }

  /** ImgLib2's search. */
  @State(Scope.Benchmark)
  public static class Peer {
    private KNearestNeighborSearchOnKDTree<RealPoint> search;

    @Setup
    public void build(SearchBenchmark run) {
      Scene scene = run.scene;
      List<RealPoint> points =
          BuildBenchmark.realPoints(scene.dimensions, scene.points(scene.size));
      search = new KNearestNeighborSearchOnKDTree<>(new KDTree<>(points, points), run.k);
    }
  }

  @Setup
  public void drawQueries() {
    queries = scene.queries();
  }

  private double[] nextQuery() {
    next = (next + 1) % Scene.QUERIES;
    return queries[next];
  }

  @Benchmark
  public double covtree(Ours ours) {
    ours.search.search(nextQuery());
    return ours.search.squareDistance(k - 1) + ours.search.index(k - 1);
  }

  @Benchmark
  public double imglib2(Peer peer, Blackhole sink) {
    peer.search.search(RealPoint.wrap(nextQuery()));
    sink.consume(peer.search.getSampler(k - 1).get());
    return peer.search.getSquareDistance(k - 1);
  }
}
