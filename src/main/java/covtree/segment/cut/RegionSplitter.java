package covtree.segment.cut;

import covtree.segment.features.FeatureSums;
import covtree.segment.features.PixelFeatures;
import covtree.segment.features.PixelRuns;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts regions into measured pieces, within the limits. One object serves one thread. */
public final class RegionSplitter {
  // In pixels, the nearest first. Derived: a piece that is a pixel thicker is no longer broken.
  private static final double[] SHIFTS = {
    0.1, -0.1, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1, -1, 1.5, -1.5
  };

  private final PixelFeatures features;
  private final List<CutRule> rules;
  private final CutLimits limits;

  /** Takes the rules in the order to try them. */
  public RegionSplitter(PixelFeatures features, List<CutRule> rules, CutLimits limits) {
    this.features = features;
    this.rules = rules;
    this.limits = limits;
  }

  /** Settles whether the whole image may be cut. */
  void judgeRoot(GrowingRegion root) {
    judge(root, limits.tolerance.ofImage());
  }

  /** Settles whether a region may be cut, given the largest variance that is within tolerance. */
  private void judge(GrowingRegion region, double tolerated) {
    region.cell.aboveTolerance =
        region.cell.level < limits.depth
            && region.variance() > Math.max(tolerated, limits.noiseVariance);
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
      HalfSpace.Halves halves = allowedHalves(part.runs, plane);
      if (halves != null) {
        parts.set(i, part.within(halves.plane, halves.inside));
        parts.add(part.within(halves.plane.opposite(), halves.outside));
      }
    }
  }

  /** The halves of the nearest parallel cut that the limits allow, or null if none is near. */
  private HalfSpace.@Nullable Halves allowedHalves(PixelRuns runs, HalfSpace plane) {
    HalfSpace.Halves halves = plane.divide(runs, features.height);
    if (!areLargeEnough(halves)) {
      return null;
    }
    // Where a selection or NaN breaks a region up, no shift helps, and its pieces are mended later.
    if (!limits.keepConnected
        || !runs.hasOneRunARow()
        || areConnected(halves)
        || !runs.isConnected(features.height)) {
      return halves;
    }
    for (double shift : SHIFTS) {
      halves = plane.at(plane.offset + shift * plane.normalLength()).divide(runs, features.height);
      if (areLargeEnough(halves) && areConnected(halves)) {
        return halves;
      }
    }
    return null;
  }

  private boolean areLargeEnough(HalfSpace.Halves halves) {
    return Math.min(halves.inside.pixels(), halves.outside.pixels()) >= limits.minSize;
  }

  private boolean areConnected(HalfSpace.Halves halves) {
    return halves.inside.isConnected(features.height)
        && halves.outside.isConnected(features.height);
  }

  private List<GrowingRegion> measure(GrowingRegion parent, List<Part> parts, Workers workers) {
    parts.sort((p, q) -> Long.compare(p.runs.pixels(), q.runs.pixels()));
    List<GrowingRegion> pieces = new ArrayList<>(parts.size());
    double tolerated = limits.tolerance.ofPiecesOf(parent, workers);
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
      judge(piece, tolerated);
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
