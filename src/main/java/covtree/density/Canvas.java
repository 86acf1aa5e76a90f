package covtree.density;

import covtree.task.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Collects an estimate, on the grid and perhaps at the points, in the channels of a {@link Mix}.
 */
final class Canvas {
  final Cloud cloud;
  final int imageChannels;

  /** {@code atPoints[channel][point]}, with no channels if the points are not wanted. */
  final float[][] atPoints;

  final Pyramid pyramid;

  private final @Nullable Blocks sites;
  private final Workers workers;

  Canvas(Cloud cloud, boolean maps, boolean points, Workers workers) {
    this.cloud = cloud;
    this.workers = workers;
    int dimensions = cloud.domain.dimensions;
    imageChannels = maps ? Mix.sizeChannel(dimensions) : 1;
    pyramid = new Pyramid(cloud.domain, imageChannels, workers);
    atPoints = new float[points ? Mix.sizeChannel(dimensions) + 1 : 0][cloud.size];
    sites = points ? new Blocks(cloud.positions, cloud.keys) : null;
  }

  /** Adds a layer whose one channel is mass. */
  void add(Layer masses) {
    Layer layer = Mix.describe(masses, Math.max(imageChannels, atPoints.length));
    pyramid.add(layer);
    if (sites != null) {
      layer.addAt(sites, atPoints, 0, workers);
    }
  }
}
