package covtree.link;

/** What the scatter of repeats says of the lateral or of the axial precision. Immutable. */
public final class PrecisionCheck {
  /** Where the precision that is used comes from. */
  public enum Verdict {
    /** It is stated, and the repeats agree with it. */
    CONFIRMED,
    /** It is stated, and was rescaled to match the repeats. */
    CORRECTED,
    /** It is stated and the repeats disagree, but it was to be left as it is. */
    CONTRADICTED,
    /** It is stated, and there are too few repeats to check it. */
    UNCHECKED,
    /** It is not stated, and was estimated from the repeats. */
    ESTIMATED,
    /** It is not stated, and there are too few repeats to estimate it. */
    UNKNOWN
  }

  private final Verdict verdict;
  private final double factor;

  PrecisionCheck(Verdict verdict, double factor) {
    this.verdict = verdict;
    this.factor = factor;
  }

  static PrecisionCheck impossible(boolean stated) {
    return new PrecisionCheck(stated ? Verdict.UNCHECKED : Verdict.UNKNOWN, 1);
  }

  public Verdict verdict() {
    return verdict;
  }

  /** The measured precision over the stated one, for a typical row. */
  public double factor() {
    return factor;
  }

  public boolean isKnown() {
    return verdict != Verdict.UNKNOWN;
  }

  /** Whether the precisions were scaled by the factor. */
  boolean isApplied() {
    return verdict == Verdict.CORRECTED || verdict == Verdict.ESTIMATED;
  }
}
