package covtree.command;

import covtree.geometry.Direction;
import covtree.geometry.PointSet;
import covtree.search.NeighborSearch;
import covtree.search.ShapeSearch;
import covtree.table.PointTable;
import covtree.table.Table;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/** Keeps what a batch of searches finds, and presents it as the neighbors and shapes tables. */
final class NeighborTables {
  private static final int BYTES_PER_NEIGHBOR = Integer.BYTES + Double.BYTES;
  private static final int QUERIES_PER_PIECE = 4096;
  private static final String[] ELLIPSE = {
    "semimajor", "semiminor", "angle", "rounds", "converged"
  };
  private static final String[] ELLIPSOID = {
    "semimajor",
    "semimiddle",
    "semiminor",
    "angle",
    "elevation",
    "normal_angle",
    "normal_elevation",
    "rounds",
    "converged"
  };

  private final PointTable points;
  private final PointTable queries;
  private final int dimensions;
  private final int k;
  private int[] neighbors = {};
  private double[] distances = {};
  private double[] nearest = {};

  /** For each column of the shapes table after the query's place, a value per query. */
  private final double[][] shapes;

  private final String[] headings;
  private final LongAdder unconverged = new LongAdder();

  NeighborTables(
      PointTable points,
      PointTable queries,
      int k,
      boolean lists,
      boolean shaped,
      Workers workers) {
    this.points = points;
    this.queries = queries;
    this.k = lists ? k : 0;
    dimensions = points.points().dimensions();
    headings = !shaped ? new String[0] : dimensions == 2 ? ELLIPSE : ELLIPSOID;
    int count = queries.points().size();
    requireRoom(count);
    // Clearing this much memory takes a while, so two threads share it.
    workers.overlap(
        () -> distances = new double[count * this.k], () -> neighbors = new int[count * this.k]);
    shapes = new double[headings.length][count];
  }

  private void requireRoom(int count) {
    double rows = (double) count * k;
    double shapeBytes =
        (double) Double.BYTES * (headings.length == 0 ? 0 : headings.length + 1) * count;
    double bytes = BYTES_PER_NEIGHBOR * rows + shapeBytes;
    if (Memory.fits(bytes) && rows <= Memory.LONGEST_ARRAY) {
      return;
    }
    // Half of what is free, because a collector needs room to place such large arrays.
    double room = (Memory.available() - shapeBytes) / 2 / BYTES_PER_NEIGHBOR;
    long fitting = (long) Math.min(room, Memory.LONGEST_ARRAY) / count;
    String what = String.format(Locale.ROOT, "A table of %,.0f rows", Math.max(rows, count));
    String remedy =
        k == 0
            ? "Use fewer queries"
            : "Use "
                + (fitting > 0 ? "k=" + fitting + ", " : "")
                + "fewer queries or outputs=shapes";
    throw Memory.fits(bytes)
        ? new InputException(what + " is longer than Java can hold. " + remedy + ".")
        : Memory.refusal(bytes, what, remedy);
  }

  /** Keeps one query's result. Threads may keep different queries at once. */
  void keep(ShapeSearch search, int query) {
    for (int rank = 0; rank < k; rank++) {
      neighbors[query * k + rank] = search.index(rank);
      distances[query * k + rank] = Math.sqrt(search.squareDistance(rank));
    }
    if (!search.converged()) {
      unconverged.increment();
    }
    if (shapes.length == 0) {
      return;
    }
    int column = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      shapes[column++][query] = search.semiAxis(axis);
    }
    // The major axis, and in 3D the minor too, which is the normal of a sheet.
    for (int axis = 0; axis < dimensions; axis += 2) {
      double x = search.axis(axis, 0);
      double y = search.axis(axis, 1);
      shapes[column++][query] = Direction.angle(x, y);
      if (dimensions == 3) {
        shapes[column++][query] = Direction.elevation(x, y, search.axis(axis, 2));
      }
    }
    shapes[column++][query] = search.rounds();
    shapes[column][query] = search.converged() ? 1 : 0;
  }

  /**
   * Finds the straight-line distance from each query to its nearest point. The nearest under an
   * ellipse may be another, so this is a search of its own.
   *
   * @param own whether the queries are the points, each of which must then pass over itself
   */
  void findNearest(CovarianceTree tree, boolean own, Workers workers) {
    PointSet places = queries.points();
    int rank = own ? 1 : 0;
    nearest = new double[places.size()];
    workers.forRanges(
        "Finding the nearest points",
        places.size(),
        QUERIES_PER_PIECE,
        () -> {
          NeighborSearch search = new NeighborSearch(tree, rank + 1);
          double[] place = new double[dimensions];
          return (from, to) -> {
            for (int i = from; i < to; i++) {
              int query = own ? tree.indexAt(i) : i;
              System.arraycopy(places.coordinates(), query * dimensions, place, 0, dimensions);
              search.search(place);
              nearest[query] =
                  rank < search.size() ? Math.sqrt(search.squareDistance(rank)) : Double.NaN;
            }
          };
        });
  }

  /** 1 less the shortest axis over the longest: 0 for a circle, a sphere or a single place. */
  private double anisotropy(int query) {
    double longest = shapes[0][query];
    return longest > 0 ? 1 - shapes[dimensions - 1][query] / longest : 0;
  }

  /** How many shapes have no direction. */
  long round() {
    return IntStream.range(0, shapes[0].length).filter(query -> anisotropy(query) == 0).count();
  }

  long unconverged() {
    return unconverged.sum();
  }

  Table neighbors() {
    return new Table(neighbors.length)
        .addNumbers("query", row -> queries.sourceRow(row / k))
        .addNumbers("rank", row -> row % k)
        .addNumbers("point", row -> points.sourceRow(neighbors[row]))
        .addNumbers("distance", row -> distances[row]);
  }

  Table shapes() {
    Table table = new Table(queries.points().size()).addNumbers("query", queries::sourceRow);
    for (Table.Column place : PointTable.startTable(queries.points(), points.unit()).columns()) {
      table.addNumbers(place.name(), place::number);
    }
    for (int column = 0; column < headings.length; column++) {
      double[] values = shapes[column];
      String unit = column < dimensions ? points.unit() : "";
      table.addNumbers(Table.heading(headings[column], unit), query -> values[query]);
    }
    return table
        .addNumbers("anisotropy", this::anisotropy)
        .addNumbers(Table.heading("nearest", points.unit()), query -> nearest[query]);
  }
}
