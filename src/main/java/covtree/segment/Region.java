package covtree.segment;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node with its pixels, while the tree grows. */
final class Region {
  final Node node;
  final Runs runs;
  final Spread spread;
  final double error;
  final long firstPixel;

  /** Whether the settings allow a cut. */
  boolean open;

  /** The pieces, once a cut has been worked out; empty if there is none. */
  @Nullable List<Region> pieces;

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
}
