package covtree.density.method;

import covtree.density.fit.BlurKernels;
import covtree.density.fit.MixtureFitter;
import covtree.density.kernel.KernelShaper;
import covtree.density.points.PointCloud;
import covtree.density.render.KernelField;
import covtree.density.tuning.BestBlur;
import covtree.density.tuning.CrossValidationFolds;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.OptionalDouble;

/** One Gaussian blur for every point. */
public final class GaussianEstimator implements DensityEstimator {
  private final OptionalDouble sigma;

  /** Without a calibrated deviation, the one that predicts held-out points best is taken. */
  public GaussianEstimator(OptionalDouble sigma) {
    this.sigma = sigma;
  }

  @Override
  public DensityEstimate estimate(PointCloud cloud, Workers workers) {
    FitNotes notes = new FitNotes();
    double width =
        sigma.isPresent()
            ? sigma.getAsDouble() / cloud.domain.unit
            : bestWidth(notes.unround(cloud, workers), notes, workers);
    if (width * width < KernelShaper.NARROWEST_VARIANCE) {
      notes.add("sigma is under half a pixel, so half a pixel was used.");
    }
    return new DensityEstimate(
        new KernelField(BlurKernels.exact(cloud, width, workers)),
        notes,
        share -> new GaussianEstimator(OptionalDouble.of(width * cloud.domain.unit)));
  }

  private static double bestWidth(PointCloud cloud, FitNotes notes, Workers workers) {
    if (!CrossValidationFolds.possible(cloud)) {
      throw new InputException(
          "There are too few separate points to choose the blur by setting some aside. Give"
              + " sigma.");
    }
    BestBlur best = BestBlur.find(cloud, MixtureFitter.overlapIfRoom(cloud, workers));
    notes.add(
        "The blur's sigma is %s, which best predicts points that were set aside.",
        FitNotes.length(best.sigma, cloud));
    notes.addDetail("gaussian chose its sigma on %s.", FitNotes.heldOut(best));
    return best.sigma;
  }
}
