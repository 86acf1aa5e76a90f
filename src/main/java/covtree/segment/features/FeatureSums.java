package covtree.segment.features;

import covtree.task.Workers;
import java.util.List;

/** The sums that give the mean and the squared error of some pixels. A flat set has exactly 0. */
public final class FeatureSums {
  // Derived: a quarter of the largest long, which leaves room for the rough sum's rounding.
  private static final double SURELY_FITS_A_LONG = 0x1p61;

  public final long[] sums;
  private long count;
  // The sum of squares can pass 64 bits. Its low bits are kept exactly, and its size roughly.
  private long wrappedSquares;
  private double roughSquares;

  public FeatureSums(int channels) {
    sums = new long[channels];
  }

  public static FeatureSums of(PixelFeatures features, PixelRuns runs, Workers workers) {
    List<FeatureSums> pieces =
        runs.inPieces(
            workers,
            (firstRun, endRun) -> {
              FeatureSums piece = new FeatureSums(features.channels);
              for (int run = firstRun; run < endRun; run++) {
                piece.addRun(features, runs.row(run), runs.from(run), runs.to(run));
              }
              return piece;
            });
    for (int i = 1; i < pieces.size(); i++) {
      pieces.get(0).add(pieces.get(i), 1);
    }
    return pieces.get(0);
  }

  public void addRun(PixelFeatures features, int row, int from, int to) {
    RowPrefixSums prefixSums = features.prefixSums;
    if (!prefixSums.covers(from, to)) {
      read(features, row, from, to);
      return;
    }
    int[] totals = features.rows[row];
    int first = RowPrefixSums.after(from);
    int last = RowPrefixSums.before(to);
    sums[0] += prefixSums.sum(row, first, last);
    sums[0] += totals[first] - totals[from] + totals[to] - totals[last];
    addSquares(
        squares(totals, 1, from, first)
            + prefixSums.squares(row, first, last)
            + squares(totals, 1, last, to));
    count += to - from;
  }

  private void read(PixelFeatures features, int row, int from, int to) {
    int[] totals = features.rows[row];
    int channels = sums.length;
    for (int start = from * channels, end; start < to * channels; start = end) {
      end = Math.min(to * channels, start + PixelRuns.LONGEST);
      addSquares(squares(totals, channels, start, end));
    }
    features.addSums(row, from, to, sums);
    count += to - from;
  }

  private static long squares(int[] totals, int channels, int start, int end) {
    long squares = 0;
    for (int i = start; i < end; i++) {
      int value = totals[i + channels] - totals[i];
      squares += (long) value * value;
    }
    return squares;
  }

  private void addSquares(long squares) {
    wrappedSquares += squares;
    roughSquares += (double) squares;
  }

  /** Adds another set's pixels, or with a sign of -1 takes a subset's away. */
  public FeatureSums add(FeatureSums other, int sign) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += sign * other.sums[c];
    }
    count += sign * other.count;
    wrappedSquares += sign * other.wrappedSquares;
    roughSquares += sign * other.roughSquares;
    return this;
  }

  public FeatureSums copy() {
    return new FeatureSums(sums.length).add(this, 1);
  }

  public long count() {
    return count;
  }

  public double mean(int channel) {
    return (double) sums[channel] / (double) count;
  }

  /** The squared distance between this set's mean and another's. */
  public double squareDistance(FeatureSums other) {
    double sum = 0;
    for (int c = 0; c < sums.length; c++) {
      double difference = mean(c) - other.mean(c);
      sum += difference * difference;
    }
    return sum;
  }

  /** By how much the error would grow if another set's pixels were added (Ward's cost). */
  public double errorAddedBy(FeatureSums other) {
    return (double) count
        * (double) other.count
        / (double) (count + other.count)
        * squareDistance(other);
  }

  /** The squared distance from the mean, summed over pixels and channels. */
  public double error() {
    long aboutWholeMean = wrappedSquares;
    double rough = roughSquares;
    double remainders = 0;
    for (long sum : sums) {
      long whole = sum / count;
      double remainder = (double) (sum - whole * count);
      aboutWholeMean += whole * (whole * count - 2 * sum);
      remainders += remainder * remainder;
      rough -= (double) sum * (double) sum / (double) count;
    }
    return rough < SURELY_FITS_A_LONG
        ? (double) aboutWholeMean - remainders / (double) count
        : rough;
  }

  public double variance() {
    return error() / (double) count;
  }
}
