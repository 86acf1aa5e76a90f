package covtree.density.method;

import covtree.density.points.PointCloud;
import covtree.density.points.RoundedCoordinates;
import covtree.density.tuning.BestBlur;
import covtree.geometry.Decimals;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Sentences on a fit, for the user. Only an estimator adds to them. */
public final class FitNotes {
  private final List<String> sentences = new ArrayList<>();

  private final List<String> details = new ArrayList<>();

  /** What a specialist needs to know besides: the kernels chosen, and how well they predict. */
  public List<String> details() {
    return Collections.unmodifiableList(details);
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  void addDetail(String format, Object... arguments) {
    details.add(String.format(Locale.ROOT, format, arguments));
  }

  /** What every user should read. */
  public List<String> sentences() {
    return Collections.unmodifiableList(sentences);
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  void add(String format, Object... arguments) {
    sentences.add(String.format(Locale.ROOT, format, arguments));
  }

  /** A length in working units, as the table would state it. */
  static String length(double working, PointCloud cloud) {
    return (Decimals.brief(working * cloud.domain.unit, 3) + " " + cloud.data.unit()).trim();
  }

  static String heldOut(BestBlur held) {
    return String.format(
        Locale.ROOT,
        "%,d held-out points (folded by %s)",
        held.heldOutPoints,
        held.byFrame ? "blocks of frames" : "position");
  }

  /** Spreads rounded points within their steps, and says so if there are any. */
  PointCloud unround(PointCloud rounded, Workers workers) {
    PointCloud spread = RoundedCoordinates.spread(rounded, workers);
    if (spread != rounded) {
      add("The coordinates are rounded, so each point counts as lying anywhere within its step.");
    }
    return spread;
  }
}
