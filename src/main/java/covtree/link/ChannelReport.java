package covtree.link;

/** What linking found in one channel. Only {@link Linker} and its steps fill it in. */
public final class ChannelReport {
  int rows;
  int emissions;
  int missing;
  int huge;
  int cuts;
  int longest;
  PrecisionCheck lateral = PrecisionCheck.impossible(false);
  PrecisionCheck axial = PrecisionCheck.impossible(false);
  double lateralPrecision;
  double axialPrecision;

  ChannelReport() {}

  public int rows() {
    return rows;
  }

  public int emissions() {
    return emissions;
  }

  /** How many rows stated no precision, or 0, and were given the median one. */
  public int missing() {
    return missing;
  }

  /** How many rows stated over ten times the median, and were given that. Frames link none. */
  public int huge() {
    return huge;
  }

  /** How many times an emission was cut at {@link #longest} rows, as a bead's is. */
  public int cuts() {
    return cuts;
  }

  public int longest() {
    return longest;
  }

  public PrecisionCheck lateral() {
    return lateral;
  }

  public PrecisionCheck axial() {
    return axial;
  }

  /** The median over the emissions; NaN if it is unknown. */
  public double lateralPrecision() {
    return lateralPrecision;
  }

  /** The median over the emissions; NaN if it is unknown. */
  public double axialPrecision() {
    return axialPrecision;
  }
}
