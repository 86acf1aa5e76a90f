package covtree.segment;

import covtree.task.Workers;
import java.util.List;

/** The sums that give the mean and the squared error of some pixels. A flat set has exactly 0. */
final class Spread {
  private static final double SURELY_FITS_A_LONG = 0x1p61;

  final long[] sums;
  private long count;
  // The sum of squares can pass 64 bits. Its low bits are kept exactly, and its size roughly.
  private long wrappedSquares;
  private double roughSquares;

  Spread(int channels) {
    sums = new long[channels];
  }

  static Spread of(Features features, Runs runs, Workers workers) {
    List<Spread> pieces =
        runs.inPieces(
            workers,
            (firstRun, endRun) -> {
              Spread piece = new Spread(features.channels);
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

  void addRun(Features features, int row, int from, int to) {
    Milestones milestones = features.milestones;
    if (!milestones.serve(from, to)) {
      read(features, row, from, to);
      return;
    }
    int[] totals = features.rows[row];
    int first = Milestones.after(from);
    int last = Milestones.before(to);
    sums[0] += milestones.sum(row, first, last);
    sums[0] += totals[first] - totals[from] + totals[to] - totals[last];
    addSquares(
        squares(totals, 1, from, first)
            + milestones.squares(row, first, last)
            + squares(totals, 1, last, to));
    count += to - from;
  }

  private void read(Features features, int row, int from, int to) {
    int[] totals = features.rows[row];
    int channels = sums.length;
    for (int start = from * channels, end; start < to * channels; start = end) {
      end = Math.min(to * channels, start + Runs.LONGEST);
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
  Spread add(Spread other, int sign) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += sign * other.sums[c];
    }
    count += sign * other.count;
    wrappedSquares += sign * other.wrappedSquares;
    roughSquares += sign * other.roughSquares;
    return this;
  }

  Spread copy() {
    return new Spread(sums.length).add(this, 1);
  }

  long count() {
    return count;
  }

  double mean(int channel) {
    return (double) sums[channel] / (double) count;
  }

  /** The squared distance from the mean, summed over pixels and channels. */
  double error() {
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

  double variance() {
    return error() / (double) count;
  }
}
