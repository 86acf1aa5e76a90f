package covtree.segment;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node with its pixels, while the tree grows. Regions sort worst first. */
final class Region implements Comparable<Region> {
  final Node node;
  final Runs runs;
  final Spread spread;
  final double error;

  /** Whether the settings allow a cut. */
  boolean open;

  /** The pieces, once a cut has been worked out; empty if there is none. */
  @Nullable List<Region> pieces;

  private final long firstPixel;

  Region(Node node, Runs runs, Spread spread) {
    this.node = node;
    this.runs = runs;
    this.spread = spread;
    error = spread.error();
    firstPixel = ((long) runs.row(0) << 32) | runs.from(0);
  }

  double variance() {
    return error / (double) runs.pixels();
  }

  @Override
  public int compareTo(Region other) {
    int order = Double.compare(other.error, error);
    return order != 0 ? order : Long.compare(firstPixel, other.firstPixel);
  }
}
