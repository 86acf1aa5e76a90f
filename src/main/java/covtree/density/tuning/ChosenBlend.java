package covtree.density.tuning;

import covtree.density.fit.BlurKernels;
import covtree.density.fit.Deconvolution;
import covtree.density.fit.KernelMixture;
import covtree.density.fit.MixtureFitter;
import covtree.density.fit.PreparedCloud;
import covtree.density.kernel.KernelLayer;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** The candidates that held-out points prefer, with their weights. */
public final class ChosenBlend {
  /**
   * A part with less of the mass is too faint to be worth refining, or averaging over the trials.
   */
  private static final double MINOR_SHARE = 0.03;

  /** One candidate in use. */
  public static final class Part {
    public final KernelFamily family;

    /** k, or for a blur its deviation in working units. */
    public final double scale;

    /** The share of all the mass. */
    public final double share;

    private final double[] weights;

    /** Kernels that were each fitted to most of the points, to carry on from. */
    private final List<KernelMixture> starts;

    Part(
        KernelFamily family,
        double scale,
        double share,
        double[] weights,
        List<KernelMixture> starts) {
      this.family = family;
      this.scale = scale;
      this.share = share;
      this.weights = weights;
      this.starts = starts;
    }
  }

  public final List<Part> parts;

  public final BestBlur bestBlur;

  /** The blend's held-out gain over that blur, in nats a point. */
  public final double gain;

  ChosenBlend(List<Part> parts, BestBlur bestBlur, double gain) {
    this.parts = Collections.unmodifiableList(parts);
    this.bestBlur = bestBlur;
    this.gain = gain;
  }

  public boolean isFlat() {
    return parts.size() == 1 && parts.get(0).family == KernelFamily.FLAT;
  }

  /**
   * The blend whose kernels have the same size among a share of the points. It is fitted anew, and
   * roughly, to see how much chance moves it.
   */
  public ChosenBlend forShare(double share) {
    List<Part> scaled = new ArrayList<>();
    for (Part part : parts) {
      double scale =
          part.family.isFitted() ? Math.max(2, Math.rint(part.scale * share)) : part.scale;
      scaled.add(new Part(part.family, scale, part.share, part.weights, Collections.emptyList()));
    }
    return new ChosenBlend(scaled, bestBlur, gain);
  }

  /** Fits each part to a cloud, and gives it its share of each stratum's mass. */
  public List<KernelLayer> fitTo(PreparedCloud prepared, Workers workers) {
    List<KernelLayer> layers = new ArrayList<>();
    List<KernelLayer> fitted = new ArrayList<>();
    MixtureFitter.overlapIfRoom(prepared.points.cloud, workers)
        .overlap(
            () -> addPlain(prepared, layers, workers), () -> addFitted(prepared, fitted, workers));
    layers.addAll(fitted);
    return layers;
  }

  private void addPlain(PreparedCloud prepared, List<KernelLayer> layers, Workers workers) {
    for (Part part : parts) {
      Consumer<KernelLayer> mixer = layer -> layers.add(layer.mix(part.weights));
      if (part.family == KernelFamily.FLAT) {
        mixer.accept(KernelLayer.flat(prepared.points.domain, prepared.strataMasses));
      } else if (part.family == KernelFamily.BLUR) {
        BlurKernels.byStratum(prepared, part.scale, workers, mixer);
      }
    }
  }

  private void addFitted(PreparedCloud prepared, List<KernelLayer> layers, Workers workers) {
    MixtureFitter fitter = null;
    for (Part part : parts) {
      if (part.family.isFitted()) {
        if (fitter == null || fitter.k != (int) part.scale) {
          fitter =
              MixtureFitter.onOneSize(prepared, (int) part.scale, part.starts.isEmpty(), workers);
        }
        addFitted(part, fitter, prepared, layers);
      }
    }
  }

  /** Each trial's fit has its own faint streaks and spurs, which their average dilutes. */
  private static void addFitted(
      Part part, MixtureFitter fitter, PreparedCloud prepared, List<KernelLayer> layers) {
    int fits = part.share < MINOR_SHARE ? 1 : Math.max(1, part.starts.size());
    double[] weights = Arrays.stream(part.weights).map(weight -> weight / fits).toArray();
    for (int fit = 0; fit < fits; fit++) {
      KernelMixture mixture;
      if (part.starts.isEmpty()) {
        mixture = fitter.fit(fitter.seeds(), part.family == KernelFamily.SHAPED);
      } else {
        mixture =
            part.share < MINOR_SHARE ? part.starts.get(fit) : fitter.refine(part.starts.get(fit));
      }
      KernelLayer layer = fitter.shareOut(mixture).mix(weights);
      if (prepared.points.hasPrecisions()) {
        Deconvolution.widenForDrawing(layer.kernels, prepared.typicalErrorVariances());
      }
      layers.add(layer);
    }
  }
}
