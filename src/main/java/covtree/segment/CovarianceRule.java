package covtree.segment;

import covtree.geometry.PrincipalAxes;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;

/** The published cut: through the centre of the pixels, normal to their principal axes. */
final class CovarianceRule implements CutRule {
  // Puts a pixel that is exactly on the cut inside it, whichever way the centre was rounded.
  private static final double TIE = 1e-4;

  private final Features gray;
  private final Space space;
  private final double dimensionality;
  private final boolean weighted;

  /** Pixels are weighted by their gray level, or else all alike. */
  CovarianceRule(Features gray, Space space, double dimensionality, boolean weighted) {
    this.gray = gray;
    this.space = space;
    this.dimensionality = dimensionality;
    this.weighted = weighted;
  }

  @Override
  public List<Plane> planes(Region region, Workers workers) {
    Runs runs = region.runs;
    List<PositionMoments> pieces = runs.inPieces(workers, (from, to) -> measure(runs, from, to));
    PositionMoments moments = pieces.get(0);
    for (int i = 1; i < pieces.size(); i++) {
      moments.add(pieces.get(i));
    }
    // A region that is worth cutting is not flat, so its weight is above 0.
    PrincipalAxes axes = space.axes(moments);
    List<Plane> planes = new ArrayList<>();
    for (int axis = 0; axis < space.dimensions; axis++) {
      if (axes.deviation(axis) >= dimensionality * axes.deviation(0)) {
        Plane plane = space.normalTo(space.direction(axes, axis));
        planes.add(
            plane.at(plane.project(moments.mean(0), moments.mean(1), moments.mean(2)) + TIE));
      }
    }
    return planes;
  }

  private PositionMoments measure(Runs runs, int first, int end) {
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
