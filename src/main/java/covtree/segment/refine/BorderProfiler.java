package covtree.segment.refine;

import covtree.segment.features.PixelFeatures;
import covtree.task.Workers;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Measures every border's profile, by walking each row, column and line through the slices. */
final class BorderProfiler {
  // The near part of a chord is twice as long as the other chord, within these limits. Tuned on
  // simulated cells and gradients.
  private static final int LEAST_REACH = 16;
  private static final int MOST_REACH = 256;
  // One pair of chords shows a clear step if it is this many deviations of the noise, which noise
  // alone almost never gives, and at least this share of their difference.
  private static final float CLEAR = 5f;
  private static final float CLEAR_SHARE = 0.75f;

  /** The last two chords of a walk along one line. */
  private static final class Line {
    int previousRegion = LabelGrid.NONE;
    int previousStart;
    int start;
  }

  private final PixelFeatures features;
  private final int[][] labels;
  private final int[] regionOfLabel;
  private final boolean[] wanted;
  private final int spacing;
  private final float clearSquare;
  private final ChordFit earlier;
  private final ChordFit later;
  private final Map<Long, BorderProfile> borders = new LinkedHashMap<>();

  /**
   * Prepares to walk one axis.
   *
   * @param wanted for each region, whether to measure its borders
   * @param spacing only one line in this many is walked
   */
  BorderProfiler(
      PixelFeatures features,
      int[][] labels,
      int[] regionOfLabel,
      boolean[] wanted,
      int spacing,
      double noiseVariance) {
    this.features = features;
    this.labels = labels;
    this.regionOfLabel = regionOfLabel;
    this.wanted = wanted;
    this.spacing = spacing;
    clearSquare = (float) (CLEAR * CLEAR * noiseVariance);
    earlier = new ChordFit(features, labels);
    later = new ChordFit(features, labels);
  }

  /**
   * The borders of the wanted regions, in an order that depends on the labels alone.
   *
   * @param profilers makes one for each axis, so that the axes can be walked side by side
   */
  static Collection<BorderProfile> measure(Supplier<BorderProfiler> profilers, Workers workers) {
    BorderProfiler[] axes = {profilers.get(), profilers.get(), profilers.get()};
    workers.silent().forEach("", axes.length, axis -> axes[axis].walk(axis, workers));
    Map<Long, BorderProfile> all = axes[0].borders;
    for (int axis = 1; axis < axes.length; axis++) {
      axes[axis].borders.forEach((key, border) -> all.merge(key, border, BorderProfile::add));
    }
    return all.values();
  }

  private void walk(int axis, Workers workers) {
    earlier.turnTo(axis);
    later.turnTo(axis);
    if (axis == 0) {
      walkRows(workers);
    } else if (axis == 1) {
      for (int z = 0; z < features.depth; z++) {
        walkAcrossRows(z * features.height, 1, features.height, z % spacing, workers);
      }
    } else if (features.depth > 1) {
      for (int y = 0; y < features.height; y++) {
        walkAcrossRows(y, features.height, features.depth, y % spacing, workers);
      }
    }
  }

  private int region(int label) {
    return label == LabelGrid.NONE ? label : regionOfLabel[label];
  }

  private void walkRows(Workers workers) {
    for (int row = 0; row < labels.length; row++) {
      if ((row % features.height + row / features.height) % spacing == 0) {
        workers.checkCancelled();
        walkRow(row);
      }
    }
  }

  private void walkRow(int row) {
    Line line = new Line();
    int[] along = labels[row];
    for (int x = 1; x < along.length; x++) {
      if (along[x] != along[x - 1] && region(along[x]) != region(along[x - 1])) {
        endChord(line, region(along[x - 1]), x, row, 0);
      }
    }
    endChord(line, region(along[along.length - 1]), along.length, row, 0);
  }

  /** Walks the lines at many x side by side, so that memory is read in order. */
  private void walkAcrossRows(int firstRow, int rowStep, int length, int firstX, Workers workers) {
    Line[] lines = new Line[features.width];
    for (int x = firstX; x < lines.length; x += spacing) {
      lines[x] = new Line();
    }
    for (int end = 1; end <= length; end++) {
      workers.checkCancelled();
      int[] last = labels[firstRow + (end - 1) * rowStep];
      int[] next = end < length ? labels[firstRow + end * rowStep] : last;
      for (int x = firstX; x < last.length; x += spacing) {
        if (end == length || (last[x] != next[x] && region(last[x]) != region(next[x]))) {
          endChord(lines[x], region(last[x]), end, firstRow, x);
        }
      }
    }
  }

  /** Takes the row and the x at which the line starts. */
  private void endChord(Line line, int region, int end, int row, int x) {
    int previous = line.previousRegion;
    if (region != LabelGrid.NONE
        && previous != LabelGrid.NONE
        && (wanted[region] || wanted[previous])) {
      addPair(line, region, end, row, x);
    }
    line.previousRegion = region;
    line.previousStart = line.start;
    line.start = end;
  }

  private void addPair(Line line, int region, int end, int row, int x) {
    boolean forward = line.previousRegion < region;
    BorderProfile border =
        forward ? between(line.previousRegion, region) : between(region, line.previousRegion);
    ChordFit first = forward ? earlier : later;
    ChordFit second = forward ? later : earlier;
    int at = line.start;
    int reach =
        Math.max(
            LEAST_REACH, Math.min(MOST_REACH, 2 * Math.min(at - line.previousStart, end - at)));
    earlier.fit(Math.max(line.previousStart, at - reach), at, row, x);
    later.fit(at, Math.min(end, at + reach), row, x);
    border.length++;
    for (int c = 0; c < features.channels; c++) {
      int change = later.value(at, row, x, c) - later.value(at - 1, row, x, c);
      border.addGradient(c, (float) (forward ? change : -change));
    }
    border.clearSteps += showClearStep() ? 1 : 0;
    border.addResiduals(0, first);
    border.addResiduals(1, second);
    border.near.add(first, second, forward ? 1 : -1);
    if (at - line.previousStart > reach) {
      earlier.fit(line.previousStart, at, row, x);
    } else if (end - at > reach) {
      later.fit(at, end, row, x);
    }
    border.whole.add(first, second, forward ? 1 : -1);
  }

  private boolean showClearStep() {
    float squares = 0;
    float along = 0;
    for (int c = 0; c < features.channels; c++) {
      float difference = later.means[c] - earlier.means[c];
      squares += difference * difference;
      along += difference * (difference - earlier.rises[c] - later.rises[c]);
    }
    return squares > clearSquare && along > CLEAR_SHARE * squares;
  }

  private BorderProfile between(int low, int high) {
    // An odd multiplier maps pairs to keys one to one, and spreads their hash codes.
    long key = (((long) low << 32) | high) * 0x9e3779b97f4a7c15L;
    BorderProfile border = borders.get(key);
    if (border == null) {
      border = new BorderProfile(low, high, features.channels);
      borders.put(key, border);
    }
    return border;
  }
}
