package covtree.density.tuning;

import covtree.density.fit.PreparedCloud;
import covtree.density.kernel.SiteHierarchy;
import covtree.density.points.PointCloud;
import covtree.density.points.PointSubset;
import covtree.density.points.PrecisionClass;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One fold held out: its points, and the other folds, which may be used to predict them. */
final class HeldOutTrial {
  /** Prepared without a look at the points held out. */
  final PreparedCloud training;

  /** The mass that each held-out point stands for, with any others at its position. */
  final float[] weights;

  /** Whether a held-out point may be the same source as the one before it. */
  final boolean[] repeats;

  /** The held-out points by class of precision, and a hierarchy over each class. */
  final List<PrecisionClass> classes;

  final List<SiteHierarchy> sites;

  /** Null unless the exposure is uneven. */
  final @Nullable ReferenceSites reference;

  private HeldOutTrial(
      PreparedCloud training,
      float[] weights,
      boolean[] repeats,
      List<PrecisionClass> classes,
      List<SiteHierarchy> sites,
      @Nullable ReferenceSites reference) {
    this.reference = reference;
    this.training = training;
    this.weights = weights;
    this.repeats = repeats;
    this.classes = classes;
    this.sites = sites;
  }

  static HeldOutTrial of(
      PointSubset training, PointCloud held, float[] weights, boolean[] repeats, Workers workers) {
    List<PrecisionClass> classes = PrecisionClass.divide(PointSubset.all(held), workers);
    List<SiteHierarchy> sites = new ArrayList<>();
    classes.forEach(group -> sites.add(SiteHierarchy.over(group.points)));
    return new HeldOutTrial(
        PreparedCloud.of(training, workers),
        weights,
        repeats,
        classes,
        sites,
        ReferenceSites.in(held.domain, held.size, workers));
  }
}
