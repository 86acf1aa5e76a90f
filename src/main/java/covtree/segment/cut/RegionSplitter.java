package covtree.segment.cut;

import covtree.segment.features.FeatureSums;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts regions into measured pieces, within the limits. One object serves one thread. */
public final class RegionSplitter {
  private final PixelFeatures features;
  private final List<CutRule> rules;
  private final CutLimits limits;
  private final double imageVariance;

  /** Takes the rules in the order to try them. */
  public RegionSplitter(
      PixelFeatures features, List<CutRule> rules, CutLimits limits, double imageVariance) {
    this.features = features;
    this.rules = rules;
    this.limits = limits;
    this.imageVariance = imageVariance;
  }

  /** Settles whether a region may be cut, given the variance of its parent. */
  void judge(GrowingRegion region, double parentVariance) {
    double reference = limits.relativeToParent ? parentVariance : imageVariance;
    region.cell.aboveTolerance =
        region.cell.level < limits.depth
            && region.variance() > limits.tolerance * limits.tolerance * reference;
    region.divisible = region.cell.aboveTolerance && region.runs.pixels() >= 2L * limits.minSize;
  }

  /** From two to {@code most} pieces, or none if the region cannot be cut. */
  List<GrowingRegion> split(GrowingRegion region, int most, Workers workers) {
    for (CutRule rule : rules) {
      List<Part> parts = new ArrayList<>();
      parts.add(new Part(region.runs, new HalfSpace[0]));
      for (HalfSpace plane : rule.planes(region, workers)) {
        divide(parts, plane, most);
      }
      if (parts.size() > 1) {
        return measure(region, parts, workers);
      }
    }
    return new ArrayList<>();
  }

  /** A part stays whole where a side would be too small, so that no polygon lacks a region. */
  private void divide(List<Part> parts, HalfSpace plane, int most) {
    for (int i = 0, before = parts.size(); i < before && parts.size() < most; i++) {
      Part part = parts.get(i);
      HalfSpace.Halves halves = plane.divide(part.runs, features.height);
      if (Math.min(halves.inside.pixels(), halves.outside.pixels()) >= limits.minSize) {
        parts.set(i, part.within(halves.plane, halves.inside));
        parts.add(part.within(halves.plane.opposite(), halves.outside));
      }
    }
  }

  private List<GrowingRegion> measure(GrowingRegion parent, List<Part> parts, Workers workers) {
    parts.sort((p, q) -> Long.compare(p.runs.pixels(), q.runs.pixels()));
    List<GrowingRegion> pieces = new ArrayList<>(parts.size());
    FeatureSums rest = parent.sums.copy();
    for (Part part : parts) {
      // The largest piece's sums come by subtraction, which saves reading it.
      FeatureSums sums = rest;
      if (pieces.size() < parts.size() - 1) {
        sums = FeatureSums.of(features, part.runs, workers);
        rest.add(sums, -1);
      }
      GrowingRegion piece =
          new GrowingRegion(new TreeCell(parent.cell, part.faces), part.runs.trimmed(), sums);
      judge(piece, parent.variance());
      pieces.add(piece);
    }
    return pieces;
  }

  private static final class Part {
    final PixelRuns runs;
    final HalfSpace[] faces;

    Part(PixelRuns runs, HalfSpace[] faces) {
      this.runs = runs;
      this.faces = faces;
    }

    Part within(HalfSpace face, PixelRuns inside) {
      HalfSpace[] more = Arrays.copyOf(faces, faces.length + 1);
      more[faces.length] = face;
      return new Part(inside, more);
    }
  }
}
