package covtree.density.kernel;

import covtree.density.points.SymmetricMatrix;

/** Where a line along x crosses a footprint, and the footprint's squared radius along that line. */
public final class KernelChord {
  /** The ends, from the footprint's center. */
  public double start;

  public double end;

  /** The squared radius at x is {@code least + curvature * (x - middle)^2}. */
  public double middle;

  public double least;
  public double curvature;

  private double flatness;
  private double xy;
  private double xz;
  private double yy;
  private double yz;
  private double zz;

  /** Chooses the footprint to find chords of. */
  public void cross(PackedKernels footprints, int footprint) {
    float[] form = footprints.data;
    int at = footprint * PackedKernels.STRIDE + PackedKernels.FORM;
    curvature = form[at + SymmetricMatrix.XX];
    flatness = 1 / curvature;
    xy = form[at + SymmetricMatrix.XY];
    xz = form[at + SymmetricMatrix.XZ];
    yy = form[at + SymmetricMatrix.YY];
    yz = form[at + SymmetricMatrix.YZ];
    zz = form[at + SymmetricMatrix.ZZ];
  }

  /** Finds the chord at a y and z from the center, and says whether there is one. */
  public boolean find(double y, double z) {
    double slope = xy * y + xz * z;
    middle = -slope * flatness;
    least = y * (yy * y + 2 * yz * z) + zz * z * z + slope * middle;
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
