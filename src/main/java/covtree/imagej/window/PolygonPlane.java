package covtree.imagej.window;

import covtree.geometry.Grid;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** A window made of polygons, which may have holes and may overlap. */
final class PolygonPlane implements CoveragePlane {
  /** A pixel's share is exact along x, and is averaged over this many lines along y. */
  private static final int LINES_PER_PIXEL = 16;

  /** Bounds the index, in which an edge is listed once for each band that it crosses. */
  private static final int MOST_BANDS = 4096;

  /** An edge that is not horizontal. It holds its lower end, and not its upper. */
  private static final class Edge {
    final int piece;
    final double lowX;
    final double lowY;
    final double highY;
    final double slope;

    Edge(int piece, double lowX, double lowY, double highX, double highY) {
      this.piece = piece;
      this.lowX = lowX;
      this.lowY = lowY;
      this.highY = highY;
      slope = (highX - lowX) / (highY - lowY);
    }

    boolean crosses(double y) {
      return y >= lowY && y < highY;
    }

    double xAt(double y) {
      return lowX + slope * (y - lowY);
    }
  }

  private final double[] box;

  /** The edges that reach into each of equal horizontal bands, in the order of their pieces. */
  private final List<List<Edge>> bands = new ArrayList<>();

  private PolygonPlane(double[] box) {
    this.box = box;
  }

  /** Each piece is a list of rings, and each ring is x0, y0, x1, y1 and so on. */
  static PolygonPlane of(List<List<double[]>> pieces) {
    double[] box = CoveragePlane.emptyBox();
    List<Edge> edges = new ArrayList<>();
    for (int piece = 0; piece < pieces.size(); piece++) {
      for (double[] ring : pieces.get(piece)) {
        for (int at = 0; at < ring.length; at += 2) {
          int next = (at + 2) % ring.length;
          int low = ring[at + 1] < ring[next + 1] ? at : next;
          int high = at + next - low;
          CoveragePlane.include(box, ring[at], ring[at + 1]);
          if (ring[low + 1] < ring[high + 1]) {
            edges.add(new Edge(piece, ring[low], ring[low + 1], ring[high], ring[high + 1]));
          }
        }
      }
    }
    PolygonPlane plane = new PolygonPlane(box);
    int count = Math.min(MOST_BANDS, edges.size());
    double heights = edges.stream().mapToDouble(edge -> edge.highY - edge.lowY).sum();
    Memory.require(
        count == 0 ? 0 : 8 * (edges.size() + count * heights / (box[3] - box[1])),
        "The window",
        "Simplify its outline");
    while (plane.bands.size() < count) {
      plane.bands.add(new ArrayList<>());
    }
    for (Edge edge : edges) {
      for (int band = plane.bandOf(edge.lowY); band <= plane.bandOf(edge.highY); band++) {
        plane.bands.get(band).add(edge);
      }
    }
    return plane;
  }

  private int bandOf(double y) {
    return Math.min(bands.size() - 1, (int) ((y - box[1]) / (box[3] - box[1]) * bands.size()));
  }

  private boolean spans(double y) {
    return y >= box[1] && y < box[3] && !bands.isEmpty();
  }

  /** A place is in a piece if an odd number of its edges lie to the left. */
  @Override
  public double at(double x, double y) {
    if (!spans(y)) {
      return 0;
    }
    int piece = -1;
    boolean inside = false;
    for (Edge edge : bands.get(bandOf(y))) {
      if (edge.piece != piece && inside) {
        break;
      }
      piece = edge.piece;
      inside ^= edge.crosses(y) && edge.xAt(y) <= x;
    }
    return inside ? 1 : 0;
  }

  @Override
  public float[] averageOn(Grid grid, Workers workers) {
    int width = grid.size(0);
    float[] shares = new float[width * grid.size(1)];
    workers.forEach(
        "Drawing the window",
        grid.size(1),
        row -> {
          double[] steps = new double[width + 2];
          for (int line = 0; line < LINES_PER_PIXEL; line++) {
            double y = grid.origin(1) + (row + (line + 0.5) / LINES_PER_PIXEL) * grid.pixel(1);
            if (spans(y)) {
              addLine(y, grid, steps);
            }
          }
          double sum = 0;
          for (int x = 0; x < width; x++) {
            sum += steps[x];
            // The running sum's rounding must not leave a trace of the window outside it.
            shares[row * width + x] = sum < 1e-6 ? 0 : (float) Math.min(1, sum / LINES_PER_PIXEL);
          }
        });
    return shares;
  }

  /** Adds a step up where a line enters the window, and a step down where it leaves. */
  private void addLine(double y, Grid grid, double[] steps) {
    Edge[] crossed = bands.get(bandOf(y)).stream().filter(e -> e.crosses(y)).toArray(Edge[]::new);
    Arrays.sort(crossed, Comparator.comparingDouble(edge -> edge.xAt(y)));
    BitSet entered = new BitSet();
    for (Edge edge : crossed) {
      boolean wasOutside = entered.isEmpty();
      entered.flip(edge.piece);
      if (wasOutside || entered.isEmpty()) {
        double place = (edge.xAt(y) - grid.origin(0)) / grid.pixel(0);
        double x = Math.max(0, Math.min(grid.size(0), place));
        double sign = wasOutside ? 1 : -1;
        steps[(int) x] += sign * (1 - x % 1);
        steps[(int) x + 1] += sign * (x % 1);
      }
    }
  }

  @Override
  public void extend(double[] wider) {
    if (!bands.isEmpty()) {
      CoveragePlane.include(wider, box[0], box[1]);
      CoveragePlane.include(wider, box[2], box[3]);
    }
  }
}
