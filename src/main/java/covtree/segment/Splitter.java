package covtree.segment;

import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts regions into measured pieces, within the settings. One object serves one thread. */
final class Splitter {
  private final Features features;
  private final Settings settings;
  private final double imageVariance;
  private final List<CutRule> rules = new ArrayList<>();

  Splitter(Features features, Space space, Settings settings, double imageVariance) {
    this.features = features;
    this.settings = settings;
    this.imageVariance = imageVariance;
    // A rule fails when all the weight is at a region's edge, say. The next one then takes over.
    if (settings.cuts == Cuts.FITTED) {
      rules.add(new FittedRule(features, space, settings.minSize));
    } else if (settings.cuts == Cuts.COVARIANCE) {
      rules.add(new CovarianceRule(features, space, settings.dimensionality, true));
      rules.add(new CovarianceRule(features, space, settings.dimensionality, false));
    }
    rules.add(new AxisRule(space, features.height));
  }

  /** Settles whether a region may be cut, given the variance of its parent. */
  void judge(Region region, double parentVariance) {
    double reference = settings.relativeToParent ? parentVariance : imageVariance;
    region.node.rough =
        region.node.level < settings.depth
            && region.variance() > settings.tolerance * settings.tolerance * reference;
    region.open = region.node.rough && region.runs.pixels() >= 2L * settings.minSize;
  }

  /** From two to {@code most} pieces, or none if the region cannot be cut. */
  List<Region> split(Region region, int most, Workers workers) {
    for (CutRule rule : rules) {
      List<Part> parts = new ArrayList<>();
      parts.add(new Part(region.runs, new Plane[0]));
      for (Plane plane : rule.planes(region, workers)) {
        divide(parts, plane, most);
      }
      if (parts.size() > 1) {
        return measure(region, parts, workers);
      }
    }
    return new ArrayList<>();
  }

  /** A part stays whole where a side would be too small, so that no polygon lacks a region. */
  private void divide(List<Part> parts, Plane plane, int most) {
    for (int i = 0, before = parts.size(); i < before && parts.size() < most; i++) {
      Part part = parts.get(i);
      Plane.Halves halves = plane.divide(part.runs, features.height);
      if (Math.min(halves.inside.pixels(), halves.outside.pixels()) >= settings.minSize) {
        parts.set(i, part.within(halves.plane, halves.inside));
        parts.add(part.within(halves.plane.opposite(), halves.outside));
      }
    }
  }

  private List<Region> measure(Region parent, List<Part> parts, Workers workers) {
    parts.sort((p, q) -> Long.compare(p.runs.pixels(), q.runs.pixels()));
    List<Region> pieces = new ArrayList<>(parts.size());
    Spread rest = parent.spread.copy();
    for (Part part : parts) {
      // The largest is what the others leave.
      Spread spread = rest;
      if (pieces.size() < parts.size() - 1) {
        spread = Spread.of(features, part.runs, workers);
        rest.add(spread, -1);
      }
      Region piece = new Region(new Node(parent.node, part.walls), part.runs.trimmed(), spread);
      judge(piece, parent.variance());
      pieces.add(piece);
    }
    return pieces;
  }

  private static final class Part {
    final Runs runs;
    final Plane[] walls;

    Part(Runs runs, Plane[] walls) {
      this.runs = runs;
      this.walls = walls;
    }

    Part within(Plane wall, Runs inside) {
      Plane[] more = Arrays.copyOf(walls, walls.length + 1);
      more[walls.length] = wall;
      return new Part(inside, more);
    }
  }
}
