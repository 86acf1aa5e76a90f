package covtree.link;

import covtree.geometry.PointSet;
import org.jspecify.annotations.Nullable;

/** The rows to link. Each array has an entry for every row, and is shared, not copied. */
public final class Localizations {
  final PointSet points;
  double @Nullable [] frames;
  double[][] precisions = {};
  double @Nullable [] photons;
  int @Nullable [] traces;
  int @Nullable [] channels;
  int @Nullable [] timePoints;

  /** Positions in two or three dimensions. */
  public Localizations(PointSet points) {
    this.points = points;
  }

  /** Finite frame numbers of any spacing, or times. */
  public Localizations frames(double @Nullable [] values) {
    frames = values;
    return this;
  }

  /**
   * The stated precisions, in the unit of the positions: none, or x and y, or x, y and z. A value
   * that is not a number above 0 counts as missing.
   */
  public Localizations precisions(double[]... byAxis) {
    if (byAxis.length == 1 || byAxis.length > points.dimensions()) {
      throw new IllegalArgumentException("Precisions for " + byAxis.length + " axes.");
    }
    precisions = byAxis;
    return this;
  }

  /** Photon counts, by which precision is estimated where none is stated. */
  public Localizations photons(double @Nullable [] counts) {
    photons = counts;
    return this;
  }

  /** Codes from 0 that name each row's emission, in place of frames. Below 0, a row stays alone. */
  public Localizations traces(int @Nullable [] codes) {
    traces = codes;
    return this;
  }

  /** Codes from 0. Each channel is linked, and has its precision checked, apart from the others. */
  public Localizations channels(int @Nullable [] codes) {
    channels = codes;
    return this;
  }

  /** Codes from 0. No emission spans two time points, but they share one check of the precision. */
  public Localizations timePoints(int @Nullable [] codes) {
    timePoints = codes;
    return this;
  }

  int channel(int row) {
    return channels == null ? 0 : channels[row];
  }

  int timePoint(int row) {
    return timePoints == null ? 0 : timePoints[row];
  }
}
