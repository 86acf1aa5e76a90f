package covtree.segment.cut;

import covtree.task.Workers;
import java.util.List;

/** One way to choose a region's cut. A rule may keep scratch space, so it serves one thread. */
public interface CutRule {
  /** The planes to cut by, the most important first; none if the rule has no answer. */
  List<HalfSpace> planes(GrowingRegion region, Workers workers);
}
