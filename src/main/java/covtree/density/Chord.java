package covtree.density;

/** Where a line along x crosses a stamp, and the stamp's squared radius along that line. */
final class Chord {
  /** The ends, from the stamp's centre. */
  double start;

  double end;

  /** The squared radius at x is {@code least + curvature * (x - middle)^2}. */
  double middle;

  double least;
  double curvature;

  /** Finds the chord at a y and z from the centre, and says whether there is one. */
  boolean find(Stamps stamps, int stamp, double y, double z) {
    float[] form = stamps.data;
    int at = stamp * Stamps.STRIDE + Stamps.FORM;
    curvature = form[at + Symmetric.XX];
    double slope = form[at + Symmetric.XY] * y + form[at + Symmetric.XZ] * z;
    double rest =
        y * (form[at + Symmetric.YY] * y + 2 * form[at + Symmetric.YZ] * z)
            + form[at + Symmetric.ZZ] * z * z;
    double flatness = 1 / curvature;
    middle = -slope * flatness;
    least = rest + slope * middle;
    if (least >= 1) {
      return false;
    }
    least = least < 0 ? 0 : least;
    double half = Math.sqrt((1 - least) * flatness);
    start = middle - half;
    end = middle + half;
    return true;
  }
}
