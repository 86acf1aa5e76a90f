package covtree.density;

import covtree.search.ShapeSearch;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;

/**
 * The paper's estimator: each place sums the B-spline over its own neighbours. A kernel that a wall
 * cuts is normalised over its part inside. One object serves one thread.
 */
final class Gather {
  private final Cloud cloud;
  private final Domain domain;
  private final Neighborhoods found;
  private final Walls walls;
  private final Stamps stamps;

  private final double[] values = new double[Mix.sizeChannel(3) + 1];

  private Gather(Cloud cloud, ShapeSearch search) {
    this.cloud = cloud;
    domain = cloud.domain;
    found = new Neighborhoods(domain, search);
    walls = new Walls(domain);
    stamps = new Stamps(domain.dimensions, Profile.SPLINE, 1);
  }

  /** Returns {@code images[channel][z][y * width + x]}, which still need scaling to their mass. */
  static float[][][] estimate(Recipe recipe, Canvas canvas, Workers workers) {
    Cloud cloud = canvas.cloud;
    Domain domain = cloud.domain;
    // Where k points lie within a pixel, sampling would miss them, so the narrowest blur stays.
    Blur.layers(cloud, 0, Blur.FINE, null, workers, canvas::add);
    float[][][] images = canvas.pyramid.finish();
    CovarianceTree tree = cloud.tree(workers);
    int width = domain.grid.size(0);
    int height = domain.grid.size(1);
    int grain = Math.max(1, Math.min(512, (1 << 16) / recipe.k));
    for (int slice = 0; slice < domain.grid.size(2); slice++) {
      int z = slice;
      float[][] planes = Maps.slice(images, z);
      workers.forRanges(
          "Gathering neighbours",
          width * height,
          grain,
          () -> {
            Gather gather = new Gather(cloud, recipe.search(tree));
            float[] place = new float[3];
            return (from, to) -> {
              for (int at = from; at < to; at++) {
                place[0] = domain.pixelCentre(0, at % width);
                place[1] = domain.pixelCentre(1, at / width);
                place[2] = domain.pixelCentre(2, z);
                gather.measure(place, 0, domain.pixelVolume(), planes, at);
              }
            };
          });
    }
    workers.forRanges(
        "Gathering neighbours",
        canvas.atPoints.length > 0 ? cloud.size : 0,
        grain,
        () -> {
          Gather gather = new Gather(cloud, recipe.search(tree));
          return (from, to) -> {
            for (int point = from; point < to; point++) {
              gather.measure(cloud.positions, point, 1, canvas.atPoints, point);
            }
          };
        });
    return images;
  }

  private void measure(float[] positions, int index, double volume, float[][] channels, int at) {
    int dimensions = domain.dimensions;
    found.find(positions, index);
    ShapeSearch search = found.search;
    double squareRadius = search.radius() * search.radius();
    if (squareRadius < Shaper.NARROWEST_VARIANCE * Profile.SPLINE.squareReach(dimensions)) {
      return;
    }
    stamps.size = 0;
    stamps.add(index, positions, found.covariance);
    double sum = 0;
    for (int rank = 0; rank < search.size(); rank++) {
      int point = search.index(rank);
      sum += cloud.weight(point) * stamps.densityAt(0, cloud.positions, point);
    }
    Mix.describe(volume * sum / shareInside(), found.covariance, true, dimensions, values);
    for (int channel = 0; channel < channels.length; channel++) {
      channels[channel][at] = (float) values[channel];
    }
  }

  private double shareInside() {
    for (int axis = 0; axis < domain.dimensions; axis++) {
      double centre = stamps.centre(0, axis);
      if (stamps.half(0, axis) > Math.min(centre - domain.low[axis], domain.high[axis] - centre)) {
        double share = walls.massInside(stamps, 0);
        // A needle can slip between the quadrature's lines.
        return share > 0.01 ? Math.min(1, share) : 1;
      }
    }
    return 1;
  }
}
