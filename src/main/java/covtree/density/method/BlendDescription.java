package covtree.density.method;

import covtree.density.points.PointCloud;
import covtree.density.tuning.ChosenBlend;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Puts what {@code auto} chose into words. */
final class BlendDescription {
  private BlendDescription() {}

  static void write(ChosenBlend blend, PointCloud cloud, FitNotes notes) {
    if (blend.isFlat()) {
      notes.add(
          "The points show no structure beyond chance, so the image is flat. To see the points"
              + " themselves use method=histogram, or method=gaussian with a sigma.%s",
          blend.bestBlur.byFrame ? " If the frames show different things, try frame=none." : "");
    } else {
      double percent = 100 * Math.expm1(blend.gain);
      notes.add(
          "The smoothing was chosen by how well it predicts points that were set aside. It predicts"
              + " them %s the best plain blur does.",
          percent >= 0.5
              ? String.format(Locale.ROOT, "%.0f%% better than", percent)
              : "about as well as");
    }
    notes.addDetail(
        "auto chose, on %s: %s.", FitNotes.heldOut(blend.bestBlur), shares(blend, cloud));
    notes.addDetail(
        "Held-out gain over the best Gaussian blur (sigma = %s): %+.3f nats a point.",
        FitNotes.length(blend.bestBlur.sigma, cloud), blend.gain);
  }

  private static String shares(ChosenBlend blend, PointCloud cloud) {
    List<ChosenBlend.Part> ranked = new ArrayList<>(blend.parts);
    ranked.sort((a, b) -> Double.compare(b.share, a.share));
    List<String> phrases = new ArrayList<>();
    double rest = 0;
    for (ChosenBlend.Part part : ranked) {
      if (part.share < 0.005) {
        rest += part.share;
      } else {
        phrases.add(String.format(Locale.ROOT, "%.0f%% %s", 100 * part.share, name(part, cloud)));
      }
    }
    if (rest >= 0.0005) {
      phrases.add(String.format(Locale.ROOT, "%.1f%% others", 100 * rest));
    }
    return String.join(", ", phrases);
  }

  private static String name(ChosenBlend.Part part, PointCloud cloud) {
    switch (part.family) {
      case FLAT:
        return "flat";
      case BLUR:
        return "blur (sigma = " + FitNotes.length(part.scale, cloud) + ")";
      case ROUND:
        return "round (k = " + (int) part.scale + ")";
      default:
        return "anisotropic (k = " + (int) part.scale + ")";
    }
  }
}
