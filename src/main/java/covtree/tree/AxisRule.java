package covtree.tree;

import covtree.geometry.PrincipalAxes;
import covtree.task.InputException;

/**
 * Decides a node's intrinsic dimensionality: how many of its principal axes cut it. The rule
 * changes how long a search takes, never what it finds.
 */
public final class AxisRule {
  private static final AxisRule SPACING = new AxisRule(Double.NaN);

  private final double leastRatio;

  private AxisRule(double leastRatio) {
    this.leastRatio = leastRatio;
  }

  /** Keeps an axis while its deviation exceeds the mean spacing in the box of the earlier ones. */
  public static AxisRule spacing() {
    return SPACING;
  }

  /** Keeps an axis while its deviation is at least that share, 0 to 1, of the major axis's. */
  public static AxisRule ratio(double leastRatio) {
    if (!(leastRatio >= 0 && leastRatio <= 1)) {
      throw new InputException("The ratio must be from 0 to 1, not " + leastRatio + ".");
    }
    return new AxisRule(leastRatio);
  }

  /** How many axes to keep for a node of that many points: from 1 to {@code most}. */
  int keptAxes(PrincipalAxes axes, int points, int most) {
    int kept = 1;
    while (kept < Math.min(most, points - 1) && keeps(axes, kept, points)) {
      kept++;
    }
    return kept;
  }

  private boolean keeps(PrincipalAxes axes, int axis, int points) {
    double deviation = axes.deviation(axis);
    if (!Double.isNaN(leastRatio)) {
      return deviation > 0 && deviation >= leastRatio * axes.deviation(0);
    }
    // Both sides of the rule are raised to the power j, which needs no root.
    double spacings = points;
    for (int earlier = 0; earlier < axis; earlier++) {
      spacings *= deviation / axes.deviation(earlier);
    }
    return spacings > 1;
  }
}
