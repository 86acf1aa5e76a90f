package covtree.command.reconstruct;

import covtree.geometry.Decimals;
import covtree.link.ChannelReport;
import covtree.link.PrecisionCheck;
import covtree.link.PrecisionCheck.Verdict;
import covtree.table.PointTable;
import covtree.table.Precision;
import covtree.table.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Says what linking did and what the check of the precision found, for each channel. */
public final class LinkWording {
  /** Fitting programs err by less than this factor. Beyond it, something else is likelier. */
  private static final double SUSPECT_FACTOR = 3;

  private final List<ChannelReport> reports;
  private final List<String> channels;
  private final boolean joined;
  private final String unit;
  private final String source;
  private final String traces;
  private final boolean hasFrames;
  private final boolean hasPhotons;
  private final boolean deep;

  LinkWording(PointTable rows, List<ChannelReport> reports, List<String> channels, boolean joined) {
    this.reports = reports;
    this.channels = channels;
    this.joined = joined;
    unit = rows.unit();
    Precision stated = rows.precision();
    source = stated == null ? "" : stated.describe();
    traces = rows.traceColumn();
    hasFrames = rows.frames() != null;
    hasPhotons = rows.photons() != null;
    deep = rows.points().dimensions() == 3;
  }

  /**
   * For the Log, channel by channel: what was done, a sentence to quote, and any cautions.
   *
   * @param deconvolvedBy the program that takes the errors out of the image, or empty text
   */
  public List<String> notes(String deconvolvedBy) {
    List<String> notes = new ArrayList<>();
    if (!source.isEmpty()) {
      notes.add("The stated precision is " + source + ".");
    }
    for (int channel = 0; channel < reports.size(); channel++) {
      String label = label(channel);
      summary(reports.get(channel), deconvolvedBy).forEach(line -> notes.add(label + line));
      cautions(reports.get(channel), !deconvolvedBy.isEmpty())
          .forEach(line -> notes.add(label + line));
    }
    return notes;
  }

  /** For Show Info: each channel's whole passage for a methods section. */
  public List<String> passages(String deconvolvedBy) {
    List<String> passages = new ArrayList<>();
    for (int channel = 0; channel < reports.size(); channel++) {
      String method = method(reports.get(channel), deconvolvedBy);
      if (!method.isEmpty()) {
        passages.add(label(channel) + "For a methods section, in full: " + method);
      }
    }
    return passages;
  }

  private String label(int channel) {
    return reports.size() == 1 ? "" : channels.get(channel) + ": ";
  }

  private List<String> summary(ChannelReport report, String deconvolvedBy) {
    List<String> lines = new ArrayList<>();
    if (report.emissions() < report.rows()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "Merged %,d localizations into %,d emission%s%s.",
              report.rows(),
              report.emissions(),
              report.emissions() == 1 ? "" : "s",
              traces.isEmpty() ? "" : ", by their trace (" + traces + ")"));
    }
    if (report.lateral().isKnown()) {
      boolean axial = deep && report.axial().isKnown();
      lines.add(checks(report, axial));
      if (!deconvolvedBy.isEmpty()) {
        lines.add(
            "For a methods section: "
                + deconvolvedBy
                + " estimated the density, deconvolving each point's error (median "
                + length(report.lateralPrecision())
                + (axial ? "; in z, " + length(report.axialPrecision()) : "")
                + ").");
      }
    }
    return lines;
  }

  public boolean joinedAny() {
    return reports.stream().anyMatch(report -> report.emissions() < report.rows());
  }

  private String method(ChannelReport report, String deconvolvedBy) {
    boolean merged = report.emissions() < report.rows();
    List<String> sentences = new ArrayList<>();
    if (merged) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "%,d localizations were merged into %,d emissions, %s.",
              report.rows(),
              report.emissions(),
              traces.isEmpty()
                  ? "by proximity in consecutive frames with gaps of up to 2"
                  : "by their trace (" + traces + ")"));
    }
    if (report.lateral().isKnown()) {
      boolean axial = deep && report.axial().isKnown();
      sentences.add(checks(report, axial));
      sentences.add(
          "The median precision of "
              + (merged ? "an emission" : "a localization")
              + " was "
              + length(report.lateralPrecision())
              + (axial ? " laterally and " + length(report.axialPrecision()) + " axially." : "."));
      if (!deconvolvedBy.isEmpty()) {
        sentences.add(
            "The density of molecules was estimated with "
                + deconvolvedBy
                + ", which deconvolves each point's own error.");
      }
    }
    return String.join(" ", sentences);
  }

  /** One sentence if the same was done to x, y and z, and otherwise two. */
  private String checks(ChannelReport report, boolean axial) {
    PrecisionCheck lateral = report.lateral();
    String factor = Decimals.brief(lateral.factor(), 3);
    if (!axial) {
      return check(lateral.verdict(), deep ? "lateral precision" : "precision", factor);
    }
    String axialFactor = Decimals.brief(report.axial().factor(), 3);
    return lateral.verdict() == report.axial().verdict()
        ? check(lateral.verdict(), "precision", factor + " (in z, " + axialFactor + ")")
        : check(lateral.verdict(), "lateral precision", factor)
            + " "
            + check(report.axial().verdict(), "axial precision", axialFactor);
  }

  private String check(Verdict verdict, String subject, String factor) {
    String scatter = " the scatter of repeated localizations";
    switch (verdict) {
      case CONFIRMED:
        return "The stated " + subject + " agreed with" + scatter + ".";
      case CORRECTED:
        return "The stated "
            + subject
            + " was rescaled to"
            + scatter
            + ", by a median factor of "
            + factor
            + ".";
      case CONTRADICTED:
        return "The stated "
            + subject
            + " was kept, though"
            + scatter
            + " differs by a factor of "
            + factor
            + ".";
      case ESTIMATED:
        boolean byPhotons = hasPhotons && source.isEmpty();
        return "The "
            + subject
            + " was estimated from"
            + scatter
            + (byPhotons ? ", by photon count." : ".");
      default:
        return "The stated " + subject + " was used unchecked.";
    }
  }

  /** What the user should know before trusting the result. */
  private List<String> cautions(ChannelReport report, boolean deconvolved) {
    List<String> lines = new ArrayList<>();
    if (report.rows() == 0) {
      return lines;
    }
    String cause =
        hasFrames || !traces.isEmpty()
            ? "too few molecules are seen in consecutive frames, or another program has merged"
                + " their rows"
            : "the table has no frames";
    PrecisionCheck lateral = report.lateral();
    if (!lateral.isKnown()) {
      boolean apart = joined && report.emissions() == report.rows();
      lines.add(
          "The table states no precision, and none can be estimated because "
              + cause
              + "."
              + (apart ? " No rows were linked." : "")
              + (deconvolved ? " The image is not sharpened." : ""));
    } else if (lateral.verdict() == Verdict.UNCHECKED) {
      lines.add(
          "The precision cannot be checked, because "
              + cause
              + "."
              + (deconvolved ? " If it is stated too large, noise is sharpened into spots." : ""));
    } else if (lateral.verdict() != Verdict.ESTIMATED
        && Math.abs(Math.log(lateral.factor())) > Math.log(SUSPECT_FACTOR)) {
      lines.add(
          "The repeats and the stated precision disagree widely. Check that the column is a"
              + " precision, that its unit is right, and that the molecules do not move.");
    }
    if (deep && deconvolved && lateral.isKnown() && !report.axial().isKnown()) {
      lines.add("The precision of z is not known, so the image is sharpened in x and y only.");
    }
    if (report.missing() > 0) {
      lines.add(
          "The precision is missing or 0 in "
              + Wording.counted(report.missing(), "row")
              + ", which got the median precision.");
    }
    if (report.huge() > 0) {
      lines.add(
          "The precision is over 10 times the median in "
              + Wording.counted(report.huge(), "row")
              + ", which were kept with that limit as their precision.");
    }
    if (report.cuts() > 0) {
      lines.add(
          "Some spots stayed lit, as beads do. They start a new emission every "
              + report.longest()
              + " frames, which happened "
              + Wording.counted(report.cuts(), "time")
              + ".");
    }
    return lines;
  }

  private String length(double value) {
    return (Decimals.brief(Double.isNaN(value) ? 0 : value, 3) + " " + unit).trim();
  }
}
