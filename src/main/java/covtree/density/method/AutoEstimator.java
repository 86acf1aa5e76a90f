package covtree.density.method;

import covtree.density.fit.BlurKernels;
import covtree.density.fit.PreparedCloud;
import covtree.density.kernel.KernelLayer;
import covtree.density.points.HotSpotDetector;
import covtree.density.points.PointCloud;
import covtree.density.points.PointSubset;
import covtree.density.render.KernelField;
import covtree.density.tuning.CandidateSearch;
import covtree.density.tuning.ChosenBlend;
import covtree.density.tuning.CrossValidationFolds;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The blend of kernels that predicts held-out points best, fitted to all the points. */
public final class AutoEstimator implements DensityEstimator {
  @Override
  public DensityEstimate estimate(PointCloud all, Workers workers) {
    FitNotes notes = new FitNotes();
    List<KernelLayer> layers = new ArrayList<>();
    PointCloud cloud = smoothable(all, layers, notes, workers);
    if (!CrossValidationFolds.possible(cloud)) {
      int k = Math.min(cloud.size, 2 + (int) Math.sqrt(cloud.size));
      notes.add(
          "auto has too few separate points to set any aside, so it used scatter with k = %d and"
              + " the Euclidean metric.",
          k);
      NeighborRule rule = new NeighborRule(k, false, true);
      layers.addAll(new ScatterEstimator(rule).layers(cloud, workers));
      return new DensityEstimate(
          new KernelField(layers), notes, share -> new ScatterEstimator(rule.forShare(share)));
    }
    PreparedCloud prepared = PreparedCloud.of(PointSubset.all(cloud), workers);

    ChosenBlend blend = CandidateSearch.choose(prepared, workers);
    BlendDescription.write(blend, cloud, notes);
    layers.addAll(blend.fitTo(prepared, workers));
    ChosenBlend choices = blend.forShare(1); // lets go of the trial's kernels
    return new DensityEstimate(
        new KernelField(layers), notes, share -> repeating(choices.forShare(share)));
  }

  private static DensityEstimator repeating(ChosenBlend blend) {
    return (all, workers) -> {
      FitNotes notes = new FitNotes();
      List<KernelLayer> layers = new ArrayList<>();
      PointCloud cloud = smoothable(all, layers, notes, workers);
      layers.addAll(blend.fitTo(PreparedCloud.of(PointSubset.all(cloud), workers), workers));
      return new DensityEstimate(
          new KernelField(layers), notes, share -> repeating(blend.forShare(share)));
    };
  }

  /** Adds any hot spots to the layers as they are, and returns the other points, unrounded. */
  private static PointCloud smoothable(
      PointCloud cloud, List<KernelLayer> layers, FitNotes notes, Workers workers) {
    BitSet hot = HotSpotDetector.find(cloud, workers);
    if (hot.isEmpty()) {
      return notes.unround(cloud, workers);
    }
    notes.add(
        "%,d points are drawn unsmoothed, because their positions far outweigh all around them.",
        hot.cardinality());
    layers.addAll(BlurKernels.exact(cloud.subset(hot::get, workers), 0, workers));
    return notes.unround(cloud.subset(point -> !hot.get(point), workers), workers);
  }
}
