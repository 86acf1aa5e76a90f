package covtree.density.fit;

import covtree.density.points.PointSubset;
import covtree.density.points.PrecisionClass;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;

/** A cloud with what every fit to it needs: its strata, and its precision classes. */
public final class PreparedCloud {
  public final PointSubset points;
  public final DensityStrata strata;

  /** The mass of each stratum. */
  public final double[] strataMasses;

  final List<PrecisionClass> classes;

  /** The cells of single points: the dearest to make, and those that every small k asks for. */
  private final List<ClassCells> singles = new ArrayList<>();

  private PreparedCloud(
      PointSubset points,
      DensityStrata strata,
      double[] strataMasses,
      List<PrecisionClass> classes) {
    this.strataMasses = strataMasses;
    this.points = points;
    this.strata = strata;
    this.classes = classes;
  }

  /** The points' typical error variance along each axis. */
  public double[] typicalErrorVariances() {
    double[] variances = new double[3];
    for (int axis = 0; axis < variances.length; axis++) {
      // The harmonic mean, because a few very imprecise points hardly move a kernel.
      double information = 0;
      for (PrecisionClass group : classes) {
        information += group.points.size / group.errorVariances[axis];
      }
      variances[axis] = points.size / information;
    }
    return variances;
  }

  /** A class in cells that hold at most so many points, or are at most so wide. */
  ClassCells cells(PrecisionClass precision, int mostPoints, double width, Workers workers) {
    if (mostPoints > 1) {
      return new ClassCells(precision, mostPoints, width, workers);
    }
    synchronized (singles) {
      for (ClassCells made : singles) {
        if (made.precision == precision && made.width == width) {
          return made;
        }
      }
      singles.add(new ClassCells(precision, 1, width, workers));
      return singles.get(singles.size() - 1);
    }
  }

  public static PreparedCloud of(PointSubset points, Workers workers) {
    DensityStrata strata = DensityStrata.of(points, workers);
    List<PrecisionClass> classes = PrecisionClass.divide(points, workers);
    if (points.hasPrecisions()) {
      strata =
          FilamentDetector.addStratum(
              new PreparedCloud(points, strata, new double[0], classes), workers);
    }
    return new PreparedCloud(points, strata, strata.totals(workers), classes);
  }
}
