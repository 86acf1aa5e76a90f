package covtree.benchmark;

import covtree.command.SegmentCommand;
import covtree.density.DensityFitter;
import covtree.density.DensityRenderer;
import covtree.density.DensitySettings;
import covtree.density.points.PointData;
import covtree.geometry.Grid;
import covtree.geometry.PointSet;
import covtree.imagej.io.ImageFiles;
import covtree.search.QueryBatch;
import covtree.search.ShapeSearch;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.File;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The jobs whose scaling is measured, from an input in memory to a result in memory. */
public enum ScaledJob {
  NEIGHBORS(share -> search(Scene.FILAMENTS, share, false)),
  NEIGHBORS_OF_REPEATS(share -> search(Scene.REPEATS, share, false)),
  SHAPES(share -> search(Scene.FILAMENTS, share, true)),
  SHAPES_OF_REPEATS(share -> search(Scene.REPEATS, share, true)),
  RECONSTRUCT(ScaledJob::reconstruct),
  COVARIANCE_CUTS(share -> segment("covariance", false, share, share)),
  COVARIANCE_CUTS_OF_PIXELS(share -> segment("covariance", false, share, 1)),
  FITTED_CUTS(share -> segment("fitted", false, share, share)),
  MERGED_CUTS(share -> segment("fitted", true, share, share));

  /** A job whose input is ready. */
  interface Run {
    Object on(Workers workers);
  }

  private static final int K = 32;

  private final Function<Double, Run> preparer;

  ScaledJob(Function<Double, Run> preparer) {
    this.preparer = preparer;
  }

  /** Makes an input with that share of the full one's points or pixels. */
  Run prepare(double share) {
    return preparer.apply(share);
  }

  private static PointSet points(Scene scene, double share) {
    return new PointSet(scene.dimensions, scene.points((int) (share * scene.size)));
  }

  /** Builds a tree and finds every point's sorted neighbors, as the command does. */
  private static Run search(Scene scene, double share, boolean shaped) {
    PointSet points = points(scene, share);
    return workers -> {
      CovarianceTree tree = CovarianceTree.of(scene.dimensions, points.coordinates(), workers);
      int[] farthest = new int[points.size()];
      new QueryBatch(
              tree,
              points,
              true,
              K,
              () -> shaped ? new ShapeSearch(tree, K, true) : ShapeSearch.euclidean(tree, K))
          .searchAll(workers, (search, query) -> farthest[query] = search.index(K - 1));
      return farthest;
    };
  }

  private static Run reconstruct(double share) {
    PointSet points = points(Scene.FILAMENTS, share);
    int[] all = IntStream.range(0, points.size()).toArray();
    Grid grid = new Grid(new double[2], new double[] {1, 1}, new int[] {2048, 2048});
    return workers ->
        DensityRenderer.render(
            DensityFitter.on(PointData.of(2, points.coordinates()), grid, workers)
                .fit(all, DensitySettings.defaults(), workers),
            grid,
            false,
            workers);
  }

  private static Run segment(String cuts, boolean merge, double pixelShare, double regionShare) {
    ImageProcessor scene = ImageFiles.open(new File("sample-images/scene.png")).getProcessor();
    scene.setInterpolationMethod(ImageProcessor.BILINEAR);
    int side = (int) Math.round(4096 * Math.sqrt(pixelShare));
    SegmentCommand command = new SegmentCommand();
    command.setImage(new ImagePlus("scene", scene.resize(side, side)));
    command.key("cuts").set(cuts);
    command.key("merge").set(Boolean.toString(merge));
    command.key("regions").set(Long.toString(Math.round(10_000 * regionShare)));
    command.key("outputs").set("labels");
    return command::execute;
  }
}
