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
    return of(features, runs, 0, features.channels, workers);
  }

  /** Measures the channels from {@code first} up to but not including {@code end}. */
  static Spread of(Features features, Runs runs, int first, int end, Workers workers) {
    List<Spread> pieces =
        runs.inPieces(
            workers,
            (firstRun, endRun) -> {
              Spread piece = new Spread(end - first);
              for (int run = firstRun; run < endRun; run++) {
                piece.addRun(features, first, runs.row(run), runs.from(run), runs.to(run));
              }
              return piece;
            });
    for (int i = 1; i < pieces.size(); i++) {
      pieces.get(0).add(pieces.get(i), 1);
    }
    return pieces.get(0);
  }

  void addRun(Features features, int firstChannel, int row, int from, int to) {
    int[] values = features.rows[row];
    for (int c = 0; c < sums.length; c++) {
      int offset = (firstChannel + c) * features.width;
      long sum = 0;
      long squares = 0;
      for (int i = offset + from; i < offset + to; i++) {
        long value = values[i];
        sum += value;
        squares += value * value;
      }
      sums[c] += sum;
      wrappedSquares += squares;
      roughSquares += (double) squares;
    }
    count += to - from;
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
