package covtree.density;

import covtree.geometry.PointSet;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs a recipe's method on one cloud, and says what it chose. */
final class Estimator {
  /** Sentences for the user. */
  final List<String> notes = new ArrayList<>();

  private final Canvas canvas;
  private final Cloud cloud;
  private final double @Nullable [] frames;
  private final String unit;
  private final Workers workers;

  Estimator(Canvas canvas, double @Nullable [] frames, String unit, Workers workers) {
    this.canvas = canvas;
    this.cloud = canvas.cloud;
    this.frames = frames;
    this.unit = unit.isEmpty() ? "" : " " + unit;
    this.workers = workers;
  }

  /** Returns {@code images[channel][z][y * width + x]}. */
  float[][][] run(Recipe recipe, PointSet points) {
    boolean searches = recipe.method == Method.SCATTER || recipe.method == Method.GATHER;
    if (searches && recipe.k > cloud.size) {
      note(
          "k is %d, but there are only %d points, so each kernel uses them all.",
          recipe.k, cloud.size);
    }
    switch (recipe.method) {
      case HISTOGRAM:
        return Histogram.estimate(points, canvas);
      case GATHER:
        return Gather.estimate(recipe, canvas, workers);
      case SCATTER:
        Scatter.estimate(recipe, cloud, canvas, workers);
        break;
      case GAUSSIAN:
        double sigma =
            recipe.sigma > 0
                ? recipe.sigma / cloud.domain.unit
                : bestSigma(unrounded(cloud, points));
        if (sigma * sigma < Shaper.NARROWEST_VARIANCE) {
          note("sigma is under half a pixel, so half a pixel was used.");
        }
        Blur.layers(cloud, sigma, Blur.FINE, null, workers, canvas::add);
        break;
      default:
        auto(unrounded(withoutPiles(), points));
    }
    return canvas.pyramid.finish();
  }

  private Cloud unrounded(Cloud rounded, PointSet points) {
    Cloud spread = Lattice.spread(rounded, points, workers);
    if (spread != rounded) {
      note("The coordinates are rounded, so each point counts as lying anywhere within its step.");
    }
    return spread;
  }

  private double bestSigma(Cloud points) {
    if (!Folds.possible(points)) {
      throw new InputException(
          "There are too few separate points to choose the blur from held-out ones. Give sigma.");
    }
    Folds folds = new Folds(points, frames, workers);
    HeldOut held = new HeldOut(points, folds, new Grades(points, workers), workers);
    double sigma =
        new BlurSearch(points.domain, held, held.grade(workers), Budget.forFits(points, workers))
            .sigma;
    note("gaussian chose sigma = %s on %s.", length(sigma), heldOut(held.size, folds));
    return sigma;
  }

  /** Draws any {@link Piles} where they are, and returns the other points. */
  private Cloud withoutPiles() {
    BitSet piled = Piles.find(cloud, workers);
    if (piled.isEmpty()) {
      return cloud;
    }
    note(
        "%,d points are drawn unsmoothed, because their positions far outweigh all around them.",
        piled.cardinality());
    Blur.layers(cloud.part(piled::get, workers), 0, Blur.FINE, null, workers, canvas::add);
    return cloud.part(point -> !piled.get(point), workers);
  }

  private void auto(Cloud points) {
    if (!Folds.possible(points)) {
      Recipe plain = new Recipe();
      plain.mahalanobis = false;
      plain.k = Math.min(points.size, 2 + (int) Math.sqrt(points.size));
      note(
          "auto has too few separate points to hold any out, so it used scatter with k = %d and"
              + " the Euclidean metric.",
          plain.k);
      Scatter.estimate(plain, points, canvas, workers);
      return;
    }
    Folds folds = new Folds(points, frames, workers);
    Auto auto = new Auto(points, folds, workers);
    String basis = heldOut(auto.heldOutPoints, folds);
    if (auto.parts.size() == 1 && auto.parts.get(0).family == Family.FLAT) {
      note(
          "auto found no structure beyond chance in %s, so it drew them flat. To see the points"
              + " themselves use method=histogram, or method=gaussian with a sigma.%s",
          basis, folds.byFrame ? " If the frames show different things, try frame=none." : "");
    } else {
      note("auto chose, on %s: %s.", basis, describe(auto.parts));
    }
    note(
        "Held-out gain over the best Gaussian blur (sigma = %s): %+.3f nats a point.",
        length(auto.bestSigma), auto.gain);
    auto.layers(workers, canvas::add);
  }

  private String describe(List<Auto.Part> parts) {
    List<Auto.Part> ranked = new ArrayList<>(parts);
    ranked.sort((a, b) -> Double.compare(b.share, a.share));
    List<String> phrases = new ArrayList<>();
    double rest = 0;
    for (Auto.Part part : ranked) {
      if (part.share < 0.005) {
        rest += part.share;
      } else {
        phrases.add(String.format(Locale.ROOT, "%.0f%% %s", 100 * part.share, name(part)));
      }
    }
    if (rest >= 0.0005) {
      phrases.add(String.format(Locale.ROOT, "%.1f%% others", 100 * rest));
    }
    return String.join(", ", phrases);
  }

  private String name(Auto.Part part) {
    switch (part.family) {
      case FLAT:
        return "flat";
      case BLUR:
        return "blur (sigma = " + length(part.scale) + ")";
      default:
        return (part.family == Family.ROUND ? "round" : "anisotropic")
            + " (k = "
            + (int) part.scale
            + ")";
    }
  }

  private static String heldOut(int count, Folds folds) {
    return String.format(
        Locale.ROOT,
        "%,d held-out points (folded by %s)",
        count,
        folds.byFrame ? "blocks of frames" : "position");
  }

  private String length(double working) {
    return Grids.brief(working * cloud.domain.unit, 3) + unit;
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  private void note(String format, Object... arguments) {
    notes.add(String.format(Locale.ROOT, format, arguments));
  }
}
