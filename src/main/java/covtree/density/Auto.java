package covtree.density;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The blend that held-out points prefer, refitted to all the points. */
final class Auto {
  /** One candidate in use. */
  static final class Part {
    final Family family;
    final double scale;

    /** The share of all the mass. */
    final double share;

    private final double[] weights;
    private final @Nullable Mixture fitted;

    Part(Candidate candidate, double[] weights, double share) {
      this.family = candidate.family;
      this.scale = candidate.scale;
      this.weights = weights;
      this.fitted = candidate.fitted;
      this.share = share;
    }
  }

  final List<Part> parts = new ArrayList<>();
  final double bestSigma;
  final double gain;
  final int heldOutPoints;

  private final Cloud cloud;
  private final Grades grades;
  private final double[] totals;
  private final Workers fitters;

  Auto(Cloud cloud, Folds folds, Workers workers) {
    this.cloud = cloud;
    grades = new Grades(cloud, workers);
    totals = grades.totals(workers);
    HeldOut held = new HeldOut(cloud, folds, grades, workers);
    fitters = Budget.forFits(cloud, workers);
    Tuning tuning = new Tuning(cloud, held, fitters);
    bestSigma = tuning.blurs.sigma;
    gain = tuning.gain;
    heldOutPoints = held.size;
    for (int i = 0; i < tuning.candidates.size(); i++) {
      double[] weights = tuning.blend.weights(i);
      double mass = 0;
      for (int grade = 0; grade < totals.length; grade++) {
        mass += weights[grade] * totals[grade];
      }
      if (mass > 0) {
        parts.add(new Part(tuning.candidates.get(i), weights, mass / cloud.mass));
      }
    }
  }

  /** Hands over the parts in order, from one thread at a time. */
  void layers(Workers workers, Consumer<Layer> consumer) {
    List<Layer> waiting = new ArrayList<>();
    Consumer<Layer> afterBlurs = fitters.overlaps() ? waiting::add : consumer;
    fitters.overlap(() -> plainLayers(workers, consumer), () -> fittedLayers(workers, afterBlurs));
    waiting.forEach(consumer);
  }

  private void plainLayers(Workers workers, Consumer<Layer> consumer) {
    for (Part part : parts) {
      Consumer<Layer> mixer = layer -> consumer.accept(layer.mix(part.weights));
      if (part.family == Family.FLAT) {
        mixer.accept(Layer.flat(cloud.domain, totals));
      } else if (part.family == Family.BLUR) {
        Blur.layers(cloud, part.scale, Blur.COARSE, grades, workers, mixer);
      }
    }
  }

  private void fittedLayers(Workers workers, Consumer<Layer> consumer) {
    KernelFit fit = null;
    for (Part part : parts) {
      if (part.family == Family.ROUND || part.family == Family.SHAPED) {
        if (fit == null || fit.k != (int) part.scale) {
          fit = new KernelFit(cloud, (int) part.scale, grades, workers);
        }
        consumer.accept(fit.load(refit(part, fit, workers)).mix(part.weights));
      }
    }
  }

  private Mixture refit(Part part, KernelFit fit, Workers workers) {
    if (part.fitted != null) {
      return fit.refine(part.fitted);
    }
    Seeds seeds = new Seeds(cloud, fit.k, workers);
    return part.family == Family.ROUND ? fit.round(seeds) : fit.shaped(seeds);
  }
}
