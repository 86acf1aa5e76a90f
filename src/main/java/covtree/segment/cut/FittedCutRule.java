package covtree.segment.cut;

import covtree.geometry.PrincipalAxes;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.task.Workers;
import java.util.Collections;
import java.util.List;

/**
 * The cut that most reduces the squared color error.
 *
 * <p>Directions spread evenly from the region's major axis are tried on blocks of pixels, and the
 * best is tilted by halving angles. The pixels near that cut then settle its last tilt and offset.
 * So the search costs little more than reading the region once.
 */
public final class FittedCutRule implements CutRule {
  // The numbers of directions and of blocks are tuned, as a trade of fit against time.
  private static final double[][] IN_PLANE = halfCircle(16);
  private static final double[][] IN_SPACE = hemisphere(40);
  private static final double[][] IMAGE_AXES = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  private static final int FEWEST_BLOCKS = 96;
  private static final int LARGEST_SHIFT = Integer.numberOfTrailingZeros(PixelFeatures.LONGEST_SUM);

  private final PixelFeatures features;
  private final VoxelGeometry space;
  private final PixelBlocks blocks;
  private final CutOffsetSearch sweep;
  private double[] direction = IMAGE_AXES[0];

  public FittedCutRule(PixelFeatures features, VoxelGeometry space, int minSize) {
    this.features = features;
    this.space = space;
    blocks = new PixelBlocks(features);
    sweep = new CutOffsetSearch(blocks, minSize);
  }

  @Override
  public List<HalfSpace> planes(GrowingRegion region, Workers workers) {
    int shift = blockShift(region.runs.pixels());
    int side = 1 << shift;
    gather(region.runs, shift, workers);
    sweep.start(region);
    PrincipalAxes axes = space.axes(blocks.moments());
    tryAllDirections(axes, 0.5 * side);
    // The tilt that moves the ends of the cut by about a pixel.
    double pixelTilt = 1 / (2 * axes.deviation(0) + 1);
    double tilt =
        tilt(space.dimensions == 2 ? 0.1 : 0.2, pixelTilt * side / 2, 0.5 * side, workers);
    HalfSpace aboveTolerance = sweep.best();
    if (aboveTolerance != null && shift > 0) {
      gatherNear(region, aboveTolerance, side);
      tryDirection(direction, 0.25);
      tilt(2 * tilt, pixelTilt / 2, 0.25, workers);
    }
    HalfSpace best = sweep.best();
    return best == null ? Collections.emptyList() : Collections.singletonList(best);
  }

  /** Blocks grow with the region, so that they and the pixels near a cut both stay few. */
  private int blockShift(long pixels) {
    int shift = 0;
    while (shift < LARGEST_SHIFT
        && pixels >> (space.dimensions * (shift + 1)) >= FEWEST_BLOCKS
        && pixels >> ((2 * space.dimensions + 1) * (shift + 1)) > 0) {
      shift++;
    }
    return shift;
  }

  private void gather(PixelRuns runs, int shift, Workers workers) {
    if (shift == 0) {
      blocks.setPixels(runs);
    } else if (runs.isLarge()) {
      blocks.size = 0;
      runs.inPieces(
              workers, (from, to) -> new PixelBlocks(features).setBlocks(runs, from, to, shift))
          .forEach(blocks::append);
    } else {
      blocks.setBlocks(runs, 0, runs.size(), shift);
    }
  }

  private void gatherNear(GrowingRegion region, HalfSpace cut, int side) {
    double reach = 1.25 * side * cut.normalLength();
    HalfSpace.Halves low = cut.at(cut.offset - reach).divide(region.runs, features.height);
    HalfSpace.Halves high = cut.at(cut.offset + reach).divide(low.outside, features.height);
    blocks.setPixels(high.inside);
    sweep.start(region, low.inside.pixels(), features.sums(low.inside));
  }

  private void tryAllDirections(PrincipalAxes axes, double step) {
    double[] major = space.direction(axes, 0);
    double[] second = space.direction(axes, 1);
    double[] third = cross(major, second);
    for (int axis = 0; axis < space.dimensions; axis++) {
      tryDirection(IMAGE_AXES[axis], step);
    }
    for (double[] local : space.dimensions == 2 ? IN_PLANE : IN_SPACE) {
      double[] turned = new double[3];
      for (int i = 0; i < 3; i++) {
        turned[i] = local[0] * major[i] + local[1] * second[i] + local[2] * third[i];
      }
      tryDirection(turned, step);
    }
  }

  /** Tilts the best direction both ways by halving angles, and returns the first not tried. */
  private double tilt(double largest, double smallest, double step, Workers workers) {
    double angle = largest;
    for (; angle >= smallest; angle /= 2) {
      workers.checkCancelled();
      boolean steep = Math.abs(direction[2]) > 0.7;
      double[] across = unit(cross(IMAGE_AXES[steep ? 0 : 2], direction));
      tiltAlong(across, angle, step);
      if (space.dimensions == 3) {
        tiltAlong(unit(cross(across, direction)), angle, step);
      }
    }
    return angle;
  }

  private void tiltAlong(double[] tangent, double angle, double step) {
    double[] start = direction;
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] tilted = new double[3];
      for (int i = 0; i < 3; i++) {
        tilted[i] = start[i] + sign * angle * tangent[i];
      }
      tryDirection(unit(tilted), step);
    }
  }

  private void tryDirection(double[] candidate, double step) {
    if (sweep.improve(space.normalTo(candidate), step)) {
      direction = candidate;
    }
  }

  private static double[] cross(double[] u, double[] v) {
    return new double[] {
      u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
    };
  }

  private static double[] unit(double[] v) {
    double length = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    return new double[] {v[0] / length, v[1] / length, v[2] / length};
  }

  private static double[][] halfCircle(int count) {
    double[][] directions = new double[count][];
    for (int i = 0; i < count; i++) {
      double angle = Math.PI * i / count;
      directions[i] = new double[] {StrictMath.cos(angle), StrictMath.sin(angle), 0};
    }
    return directions;
  }

  /** A golden-angle spiral that starts at the first axis. */
  private static double[][] hemisphere(int count) {
    double[][] directions = new double[count][];
    for (int i = 0; i < count; i++) {
      double along = 1 - (double) i / count;
      double across = Math.sqrt(1 - along * along);
      double turn = i * Math.PI * (3 - Math.sqrt(5));
      directions[i] =
          new double[] {along, across * StrictMath.cos(turn), across * StrictMath.sin(turn)};
    }
    return directions;
  }
}
