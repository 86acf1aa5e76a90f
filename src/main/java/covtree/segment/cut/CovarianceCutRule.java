package covtree.segment.cut;

import covtree.geometry.PrincipalAxes;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.segment.features.PositionMoments;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;

/** The published cut: through the center of the pixels, normal to their principal axes. */
public final class CovarianceCutRule implements CutRule {
  // Puts a pixel that is exactly on the cut inside it, whichever way the center was rounded.
  // Derived: far above that rounding, and far below the step of 1 between pixels' projections.
  private static final double TIE = 1e-4;

  private final PixelFeatures gray;
  private final VoxelGeometry space;
  private final double dimensionality;
  private final boolean weighted;

  /** Pixels are weighted by their gray level, or else all alike. */
  public CovarianceCutRule(
      PixelFeatures gray, VoxelGeometry space, double dimensionality, boolean weighted) {
    this.gray = gray;
    this.space = space;
    this.dimensionality = dimensionality;
    this.weighted = weighted;
  }

  @Override
  public List<HalfSpace> planes(GrowingRegion region, Workers workers) {
    PixelRuns runs = region.runs;
    List<PositionMoments> pieces = runs.inPieces(workers, (from, to) -> measure(runs, from, to));
    PositionMoments moments = pieces.get(0);
    for (int i = 1; i < pieces.size(); i++) {
      moments.add(pieces.get(i));
    }
    // A region that is worth cutting is not flat, so its weight is above 0.
    PrincipalAxes axes = space.axes(moments);
    List<HalfSpace> planes = new ArrayList<>();
    for (int axis = 0; axis < space.dimensions; axis++) {
      if (axes.deviation(axis) >= dimensionality * axes.deviation(0)) {
        HalfSpace plane = space.normalTo(space.direction(axes, axis));
        planes.add(
            plane.at(plane.project(moments.mean(0), moments.mean(1), moments.mean(2)) + TIE));
      }
    }
    return planes;
  }

  private PositionMoments measure(PixelRuns runs, int first, int end) {
    int height = gray.height;
    PositionMoments moments =
        new PositionMoments(runs.from(0), runs.row(0) % height, runs.row(0) / height);
    for (int run = first; run < end; run++) {
      int row = runs.row(run);
      if (weighted) {
        moments.addRun(gray, row, runs.from(run), runs.to(run));
      } else {
        moments.addRun(runs.from(run), runs.to(run), row % height, row / height);
      }
    }
    return moments;
  }
}
