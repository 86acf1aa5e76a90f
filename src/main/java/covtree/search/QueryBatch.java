package covtree.search;

import covtree.geometry.PointSet;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** A batch of shape searches: about the tree's own points, or about others. Internal. */
public final class QueryBatch {
  /**
   * A piece of work finds about this many neighbors, so that cancelling is prompt. Chosen, not
   * tuned.
   */
  private static final int NEIGHBORS_PER_PIECE = 1 << 14;

  /** Random tries for each neighborhood in a picture. Chosen to bound the time, not tuned. */
  private static final int TRIES_PER_CHOICE = 10;

  private static final String STAGE = "Finding neighbors";

  private final CovarianceTree tree;
  private final PointSet places;
  private final boolean own;
  private final int k;
  private final Supplier<ShapeSearch> searches;

  /**
   * Prepares a batch.
   *
   * @param own whether the places are the points that the tree was built from
   * @param searches makes a search for {@code k} neighbors in the tree, for each thread
   */
  public QueryBatch(
      CovarianceTree tree, PointSet places, boolean own, int k, Supplier<ShapeSearch> searches) {
    this.tree = tree;
    this.places = places;
    this.own = own;
    this.k = k;
    this.searches = searches;
  }

  /** Hands each query's finished search and number to the receiver, on any of the threads. */
  public void searchAll(Workers workers, ObjIntConsumer<ShapeSearch> receiver) {
    workers.forRanges(
        STAGE,
        places.size(),
        Math.max(1, NEIGHBORS_PER_PIECE / k),
        () -> {
          ShapeSearch search = searches.get();
          return (from, to) -> {
            for (int i = from; i < to; i++) {
              int query = own ? tree.indexAt(i) : i;
              search.search(place(query));
              receiver.accept(search, query);
            }
          };
        });
  }

  /**
   * The neighborhoods for a picture: all of them if there are at most that many, and otherwise a
   * repeatable random choice of ones that do not overlap.
   */
  public List<Neighborhood> choose(int most, Workers workers) {
    boolean all = places.size() <= most;
    long tries = all ? places.size() : (long) TRIES_PER_CHOICE * most;
    ShapeSearch search = searches.get();
    Random random = new Random(0);
    List<Neighborhood> chosen = new ArrayList<>();
    for (int i = 0; i < tries && chosen.size() < most; i++) {
      workers.report(STAGE, (double) i / tries);
      Neighborhood next = new Neighborhood(search, place(all ? i : random.nextInt(places.size())));
      if (all || chosen.stream().allMatch(next::isClearOf)) {
        chosen.add(next);
      }
    }
    return chosen;
  }

  private double[] place(int query) {
    double[] place = new double[places.dimensions()];
    System.arraycopy(places.coordinates(), query * place.length, place, 0, place.length);
    return place;
  }
}
