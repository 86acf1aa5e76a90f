package covtree.density.fit;

import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.PointCells;
import covtree.density.points.PrecisionClass;
import covtree.task.Workers;
import org.jspecify.annotations.Nullable;

/** One precision class, grouped into cells. Several fits may share it. */
final class ClassCells {
  final PrecisionClass precision;
  final PointCells cells;
  final SiteHierarchy sites;

  final double width;
  private float @Nullable [][] masses;

  /** A cell holds at most so many points, or is at most so wide. */
  ClassCells(PrecisionClass precision, int mostPoints, double width, Workers workers) {
    this.precision = precision;
    this.width = width;
    cells = precision.cells(mostPoints, width, workers);
    sites = SiteHierarchy.over(cells);
  }

  /** {@code masses[stratum][cell]}. Every call must give the same strata. */
  synchronized float[][] masses(DensityStrata strata, Workers workers) {
    if (masses == null) {
      masses = strata.masses(cells, workers);
    }
    return masses;
  }
}
