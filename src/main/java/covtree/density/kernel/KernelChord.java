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

  /** Finds the chord at a y and z from the center, and says whether there is one. */
  public boolean find(PackedKernels footprints, int footprint, double y, double z) {
    float[] form = footprints.data;
    int at = footprint * PackedKernels.STRIDE + PackedKernels.FORM;
    curvature = form[at + SymmetricMatrix.XX];
    double slope = form[at + SymmetricMatrix.XY] * y + form[at + SymmetricMatrix.XZ] * z;
    double rest =
        y * (form[at + SymmetricMatrix.YY] * y + 2 * form[at + SymmetricMatrix.YZ] * z)
            + form[at + SymmetricMatrix.ZZ] * z * z;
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
