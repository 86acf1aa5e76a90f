package covtree.density.tuning;

import covtree.density.fit.BlurKernels;
import covtree.density.fit.InitialKernels;
import covtree.density.fit.KernelMixture;
import covtree.density.fit.MixtureFitter;
import covtree.density.fit.PreparedCloud;
import covtree.density.kernel.KernelLayer;
import covtree.density.points.PointCloud;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The candidates that held-out points prefer, with their weights. */
public final class ChosenBlend {
  /** One candidate in use. */
  public static final class Part {
    public final KernelFamily family;

    /** k, or for a blur its deviation in working units. */
    public final double scale;

    /** The share of all the mass. */
    public final double share;

    private final double[] weights;

    /** Kernels that were fitted to most of the points, to carry on from. */
    private final @Nullable KernelMixture start;

    Part(
        KernelFamily family,
        double scale,
        double share,
        double[] weights,
        @Nullable KernelMixture start) {
      this.family = family;
      this.scale = scale;
      this.share = share;
      this.weights = weights;
      this.start = start;
    }

    private boolean isFitted() {
      return family == KernelFamily.ROUND || family == KernelFamily.SHAPED;
    }
  }

  public final List<Part> parts;

  /** The deviation of the best single blur, in working units. */
  public final double bestSigma;

  /** The blend's held-out gain over that blur, in nats a point. */
  public final double gain;

  ChosenBlend(List<Part> parts, double bestSigma, double gain) {
    this.parts = Collections.unmodifiableList(parts);
    this.bestSigma = bestSigma;
    this.gain = gain;
  }

  public boolean isFlat() {
    return parts.size() == 1 && parts.get(0).family == KernelFamily.FLAT;
  }

  /** The blend whose kernels have the same size among a share of the points. */
  public ChosenBlend forShare(double share) {
    List<Part> scaled = new ArrayList<>();
    for (Part part : parts) {
      double scale = part.isFitted() ? Math.max(2, Math.rint(part.scale * share)) : part.scale;
      scaled.add(new Part(part.family, scale, part.share, part.weights, null));
    }
    return new ChosenBlend(scaled, bestSigma, gain);
  }

  /** Fits each part to a cloud, and gives it its share of each stratum's mass. */
  public List<KernelLayer> fitTo(PreparedCloud points, Workers workers) {
    List<KernelLayer> layers = new ArrayList<>();
    List<KernelLayer> fitted = new ArrayList<>();
    MixtureFitter.overlapIfRoom(points.cloud, workers)
        .overlap(() -> addPlain(points, layers, workers), () -> addFitted(points, fitted, workers));
    layers.addAll(fitted);
    return layers;
  }

  private void addPlain(PreparedCloud points, List<KernelLayer> layers, Workers workers) {
    for (Part part : parts) {
      Consumer<KernelLayer> mixer = layer -> layers.add(layer.mix(part.weights));
      if (part.family == KernelFamily.FLAT) {
        mixer.accept(KernelLayer.flat(points.cloud.domain, points.strata.totals(workers)));
      } else if (part.family == KernelFamily.BLUR) {
        BlurKernels.byStratum(points.cloud, part.scale, points.strata, workers, mixer);
      }
    }
  }

  private void addFitted(PreparedCloud points, List<KernelLayer> layers, Workers workers) {
    MixtureFitter fitter = null;
    for (Part part : parts) {
      if (part.isFitted()) {
        if (fitter == null || fitter.k != (int) part.scale) {
          fitter = MixtureFitter.of(points, (int) part.scale, workers);
        }
        layers.add(fitter.shareOut(fit(part, fitter, points.cloud, workers)).mix(part.weights));
      }
    }
  }

  private static KernelMixture fit(
      Part part, MixtureFitter fitter, PointCloud cloud, Workers workers) {
    if (part.start != null) {
      return fitter.refine(part.start);
    }
    InitialKernels seeds = InitialKernels.of(cloud, fitter.k, workers);
    return part.family == KernelFamily.ROUND ? fitter.round(seeds) : fitter.shaped(seeds);
  }
}
