package covtree.search;

import covtree.task.InputException;
import covtree.tree.CovarianceTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import net.imglib2.IterableRealInterval;
import net.imglib2.RealCursor;
import net.imglib2.RealLocalizable;
import net.imglib2.RealPoint;
import net.imglib2.Sampler;
import net.imglib2.neighborsearch.KNearestNeighborSearch;
import net.imglib2.type.Type;

/**
 * A covariance tree behind ImgLib2's interface, which promises Euclidean distance. Each thread
 * needs its own {@link #copy}; copies share the tree and the values.
 *
 * @param <T> the type of the value at each point
 */
public final class KNearestNeighborSearchOnCovarianceTree<T> implements KNearestNeighborSearch<T> {
  private final CovarianceTree tree;
  private final IntFunction<? extends T> values;
  private final NeighborSearch search;
  private final double[] query;
  private boolean searched;

  /**
   * Prepares to find k neighbors, or every point if the tree has fewer.
   *
   * @param values gives the value of the point with an index, such as {@code list::get}
   */
  public KNearestNeighborSearchOnCovarianceTree(
      CovarianceTree tree, IntFunction<? extends T> values, int k) {
    this.tree = tree;
    this.values = values;
    search = new NeighborSearch(tree, k);
    query = new double[tree.dimensions()];
  }

  /**
   * Builds a tree of an ImgLib2 collection, such as a RealPointSampleList, and copies its values.
   */
  public static <T extends Type<T>> KNearestNeighborSearchOnCovarianceTree<T> of(
      IterableRealInterval<T> samples, int k) {
    int d = samples.numDimensions();
    double[] coordinates = new double[Math.toIntExact(samples.size() * d)];
    List<T> values = new ArrayList<>();
    RealCursor<T> cursor = samples.localizingCursor();
    for (int at = 0; cursor.hasNext(); at += d) {
      values.add(cursor.next().copy());
      for (int axis = 0; axis < d; axis++) {
        coordinates[at + axis] = cursor.getDoublePosition(axis);
      }
    }
    return new KNearestNeighborSearchOnCovarianceTree<>(
        CovarianceTree.of(d, coordinates), values::get, k);
  }

  @Override
  public int numDimensions() {
    return query.length;
  }

  @Override
  public int getK() {
    return search.size();
  }

  @Override
  public void search(RealLocalizable reference) {
    if (reference.numDimensions() != query.length) {
      throw new InputException("The query must have " + query.length + " dimensions.");
    }
    searched = false;
    reference.localize(query);
    search.search(query);
    searched = true;
  }

  @Override
  public RealLocalizable getPosition(int rank) {
    double[] point = new double[query.length];
    tree.pointAt(search.position(rank), point);
    return RealPoint.wrap(point);
  }

  @Override
  public Sampler<T> getSampler(int rank) {
    return new Value(search.index(rank));
  }

  @Override
  public double getSquareDistance(int rank) {
    return search.squareDistance(rank);
  }

  @Override
  public RealLocalizable getPosition() {
    return getPosition(0);
  }

  @Override
  public Sampler<T> getSampler() {
    return getSampler(0);
  }

  @Override
  public double getSquareDistance() {
    return getSquareDistance(0);
  }

  // The ImgLib2 of Fiji 2.14 has no default for these two.
  @Override
  public double getDistance(int rank) {
    return Math.sqrt(getSquareDistance(rank));
  }

  @Override
  public double getDistance() {
    return getDistance(0);
  }

  /** An independent search that starts with the same results. */
  @Override
  public KNearestNeighborSearchOnCovarianceTree<T> copy() {
    KNearestNeighborSearchOnCovarianceTree<T> copy =
        new KNearestNeighborSearchOnCovarianceTree<>(tree, values, getK());
    if (searched) {
      copy.search(RealPoint.wrap(query));
    }
    return copy;
  }

  /** One point's value, which stays the same after further searches. */
  private final class Value implements Sampler<T> {
    private final int index;

    Value(int index) {
      this.index = index;
    }

    @Override
    public T get() {
      return values.apply(index);
    }

    @Override
    public Sampler<T> copy() {
      return this;
    }
  }
}
