package covtree.search;

import covtree.task.InputException;
import covtree.tree.CovarianceTree;
import covtree.tree.FlatTree;

/** The descent through a tree, nearest child first, that collects a query's candidates. */
final class Walk {
  final FlatTree tree;
  final Candidates found;
  int nodesVisited;
  int candidatesInserted;

  private final int dimensions;
  private final int frameAxes;
  private final long[] links;
  private final double[] bounds;
  private final double[] along = new double[3];
  private final double[] weights = new double[3];

  Walk(CovarianceTree covarianceTree, int k) {
    if (k < 1) {
      throw new InputException("k must be at least 1, not " + k + ".");
    }
    tree = FlatTree.of(covarianceTree);
    dimensions = tree.dimensions;
    frameAxes = FlatTree.frameAxes(dimensions);
    int size = Math.min(k, covarianceTree.size());
    int capacity = (int) Math.min(covarianceTree.size(), 3L * size + FlatTree.LEAF_SIZE) + 1;
    found = new Candidates(size, capacity, tree.indices);
    links = new long[(tree.depth + 1) * FlatTree.MOST_CHILDREN];
    bounds = new double[links.length];
  }

  void check(double[] query) {
    if (query.length != dimensions) {
      throw new InputException(
          "The query has " + query.length + " coordinates and the points " + dimensions + ".");
    }
    for (double coordinate : query) {
      if (!(Math.abs(coordinate) <= CovarianceTree.LARGEST_COORDINATE)) {
        throw new InputException(
            "A query's coordinates must be numbers within 1e100 of 0, not " + coordinate + ".");
      }
    }
  }

  /** Collects a superset of the k nearest points among those within the limit. */
  void collect(double[] query, Whitening metric, double limit) {
    found.count = 0;
    found.limit = limit;
    nodesVisited = 0;
    candidatesInserted = 0;
    int shrinkAt = limit == Double.MAX_VALUE ? found.k : 2 * found.k;
    links[0] = tree.root;
    bounds[0] = 0;
    int top = 1;
    while (top > 0) {
      long link = links[--top];
      if (bounds[top] > found.limit * metric.slack) {
        continue;
      }
      nodesVisited++;
      if (FlatTree.isLeaf(link)) {
        scan(link, query, metric);
        if (found.count >= shrinkAt) {
          found.shrink();
          shrinkAt = 2 * found.k;
        }
      } else {
        top = open(link, top, query, metric);
      }
    }
  }

  private int open(long link, int bottom, double[] query, Whitening metric) {
    double[] nodes = tree.nodes;
    int at = FlatTree.start(link);
    for (int axis = 0; axis < frameAxes; axis++, at += dimensions) {
      double sum = 0;
      for (int i = 0; i < dimensions; i++) {
        sum += nodes[at + i] * query[i];
      }
      along[axis] = sum;
      weights[axis] =
          metric.euclidean || axis >= dimensions ? 1 : 1 / metric.varianceAlong(nodes, at);
    }
    double inherited = bounds[bottom];
    double limit = found.limit * metric.slack;
    int top = bottom;
    for (int child = FlatTree.count(link); child > 0; child--, at++) {
      double bound = 0;
      for (int axis = 0; axis < frameAxes; axis++, at += 2) {
        double gap = Math.abs(along[axis] - nodes[at]) - nodes[at + 1];
        gap = 0.5 * (gap + Math.abs(gap));
        bound = metric.euclidean ? bound + gap * gap : Math.max(bound, gap * gap * weights[axis]);
      }
      bound = Math.max(bound, inherited);
      if (bound <= limit) {
        int slot = top++;
        for (; slot > bottom && bounds[slot - 1] < bound; slot--) {
          bounds[slot] = bounds[slot - 1];
          links[slot] = links[slot - 1];
        }
        bounds[slot] = bound;
        links[slot] = Double.doubleToRawLongBits(nodes[at]);
      }
    }
    return top;
  }

  private void scan(long link, double[] query, Whitening metric) {
    int from = FlatTree.start(link);
    int size = FlatTree.count(link);
    // A larger leaf is one repeated position, whose first k indices win every tie.
    int to = from + (size > FlatTree.LEAF_SIZE ? Math.min(size, found.k) : size);
    double[] c = tree.coordinates;
    double[] w = metric.inverse;
    double[] distances = found.distances;
    int[] positions = found.positions;
    double limit = found.limit;
    int n = found.count;
    for (int p = from; p < to; p++) {
      double distance;
      if (dimensions == 2) {
        double x = c[2 * p] - query[0];
        double u = w[0] * x;
        double v = w[2] * x + w[3] * (c[2 * p + 1] - query[1]);
        distance = u * u + v * v;
      } else {
        distance = metric.squareDistance(c, p * dimensions, query);
      }
      distances[n] = distance;
      positions[n] = p;
      n += Candidates.within(distance, limit);
    }
    candidatesInserted += n - found.count;
    found.count = n;
  }
}
