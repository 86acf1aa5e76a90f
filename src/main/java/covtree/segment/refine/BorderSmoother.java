package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;
import covtree.segment.merge.RunLengthLabels;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Moves borders pixel by pixel, to lower the squared error plus a price on their length: iterated
 * conditional modes on a Potts model.
 *
 * <p>The image is worked on in tiles. Each reads the labels as they were before the pass, so the
 * order of the tiles does not matter. A region may come out in pieces, or vanish.
 */
public final class BorderSmoother {
  private static final String STAGE = "Smoothing outlines";

  private final PixelFeatures features;
  private final double[] voxel;
  private final double lengthPrice;
  private final double noiseVariance;

  /**
   * Prepares to smooth.
   *
   * @param lengthPrice the squared error that one pixel side of border is worth
   * @param noiseVariance that of each channel, or 0 to judge every pixel by its own value alone
   */
  public BorderSmoother(
      PixelFeatures features, double[] voxel, double lengthPrice, double noiseVariance) {
    this.noiseVariance = noiseVariance;
    this.features = features;
    this.voxel = voxel.clone();
    this.lengthPrice = lengthPrice;
  }

  /** Compares a pixel with each region's mean nearby, so that uneven lighting does no harm. */
  public RunLengthLabels byLocalMeans(
      RunLengthLabels runs, int pass, float[] curvatures, Workers workers) {
    return smooth(runs, pass, () -> new LocalMeanFit(features, noiseVariance, curvatures), workers);
  }

  /** Compares a pixel with the mean of each whole region, as a step of k-means does. */
  public RunLengthLabels byRegionMeans(
      RunLengthLabels runs, int regions, int pass, Workers workers) {
    RegionMeans means = RegionMeans.of(features, runs, regions);
    return smooth(runs, pass, () -> new RegionMeanFit(features, noiseVariance, means), workers);
  }

  /** Each pass shifts the tiles, so that their seams leave no mark. */
  private RunLengthLabels smooth(
      RunLengthLabels runs, int pass, Supplier<PixelFit> fits, Workers workers) {
    int[][] before = LabelGrid.decode(runs, features.width, workers);
    Memory.require(
        4.0 * features.width * before.length, STAGE, "Select or crop a part of the image");
    int[][] labels = Arrays.stream(before).map(int[]::clone).toArray(int[][]::new);
    int side = LabelWindow.tileSide(features);
    int shift = pass * 3 * side / 8 % side;
    int down = (features.height + shift - 1) / side + 1;
    int deep = features.depth > 1 ? (features.depth + shift - 1) / side + 1 : 1;
    workers.forRanges(
        STAGE,
        down * deep,
        1,
        () -> {
          SmoothingTile tile =
              new SmoothingTile(
                  new LabelWindow(features),
                  new PottsNeighborhood(features, voxel, lengthPrice),
                  fits.get());
          return (band, end) -> {
            int front = features.depth > 1 ? band / down * side - shift : 0;
            for (int left = -shift; left < features.width; left += side) {
              tile.smooth(before, left, band % down * side - shift, front, labels);
            }
          };
        });
    return LabelGrid.encode(labels, workers);
  }
}
