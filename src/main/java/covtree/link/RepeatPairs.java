package covtree.link;

import covtree.geometry.PointSet;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sample of rows, each with the row that may be its repeat and with rows that cannot be. The
 * arrays run side by side, and hold -1 where there is no such row.
 */
final class RepeatPairs {
  /** About this many rows are sampled. With half of them repeated, a scale is then good to 0.6%. */
  private static final int SAMPLE = 30_000;

  /** A frame this far off shares only beads with a row's own. Chosen to outlast most emissions. */
  private static final int CONTROL_LAG = 200;

  /** Of this many far frames, the one that is as crowded as the next frame is the control. */
  private static final int CONTROL_CHOICES = 16;

  final int[] rows;

  /** The nearest row of the next frame, or the next row of the trace. */
  final int[] next;

  /** The nearest row of the frame after that. */
  final int[] afterGap;

  /** The nearest row of a distant frame: what chance alone gives. */
  final int[] control;

  /** The nearest row of a second distant frame, which is close if the row is a bead's. */
  final int[] lasting;

  /** The nearest other row of the same frame. */
  final int[] simultaneous;

  private RepeatPairs(int size) {
    rows = new int[size];
    next = none(size);
    afterGap = none(size);
    control = none(size);
    lasting = none(size);
    simultaneous = none(size);
  }

  private static int[] none(int size) {
    int[] rows = new int[size];
    Arrays.fill(rows, -1);
    return rows;
  }

  static RepeatPairs empty() {
    return new RepeatPairs(0);
  }

  /** Consecutive rows of traces, which are repeats for certain. */
  static RepeatPairs ofTraces(int[] members, int[] successors) {
    int[] repeated = Arrays.stream(members).filter(row -> successors[row] >= 0).toArray();
    int stride = Math.max(1, repeated.length / SAMPLE);
    RepeatPairs pairs = new RepeatPairs(repeated.length / stride);
    Arrays.setAll(pairs.rows, i -> repeated[i * stride]);
    Arrays.setAll(pairs.next, i -> successors[pairs.rows[i]]);
    return pairs;
  }

  /** The rows of frames spread evenly through the movie. */
  static RepeatPairs ofFrames(PointSet points, FrameIndex index, Workers workers) {
    int thinning = Math.max(1, index.rows.length / SAMPLE);
    int frameStride = Math.min(thinning, Math.max(1, index.size() / 8));
    int rowStride = thinning / frameStride;
    int[] frames = IntStream.range(0, index.size()).filter(f -> f % frameStride == 0).toArray();
    int[] starts = new int[frames.length + 1];
    for (int i = 0; i < frames.length; i++) {
      starts[i + 1] = starts[i] + index.count(frames[i]) / rowStride;
    }
    RepeatPairs pairs = new RepeatPairs(starts[frames.length]);
    workers.forEach(
        "Checking the precision",
        frames.length,
        i -> pairs.sample(points, index, frames[i], rowStride, starts[i]));
    return pairs;
  }

  private void sample(PointSet points, FrameIndex index, int frame, int stride, int at) {
    int following = index.shifted(frame, 1);
    int second = index.shifted(frame, 2);
    int far = following < 0 ? -1 : controlFrame(index, frame, index.count(following));
    FrameSearch inNext = following < 0 ? null : FrameSearch.of(points, index, following);
    FrameSearch inSecond = second < 0 ? null : FrameSearch.of(points, index, second);
    FrameSearch inFar = far < 0 ? null : FrameSearch.of(points, index, far);
    int halfway =
        Math.abs(far - frame) / 2 > FrameLinker.LONGEST_LAG && far >= 0 ? (frame + far) / 2 : -1;
    FrameSearch inHalfway = halfway < 0 ? null : FrameSearch.of(points, index, halfway);
    FrameSearch inOwn = FrameSearch.within(points, index, frame);
    for (int i = 0; i < index.count(frame) / stride; i++) {
      int place = index.start(frame) + i * stride;
      rows[at + i] = index.rows[place];
      next[at + i] = nearestRow(inNext, index, place);
      afterGap[at + i] = nearestRow(inSecond, index, place);
      control[at + i] = nearestRow(inFar, index, place);
      lasting[at + i] = nearestRow(inHalfway, index, place);
      simultaneous[at + i] = nearestRow(inOwn, index, place);
    }
  }

  private static int nearestRow(@Nullable FrameSearch search, FrameIndex index, int place) {
    int nearest = search == null ? -1 : search.nearest(place);
    return nearest < 0 ? -1 : index.rows[nearest];
  }

  /** -1 if the movie is too short to have a distant frame. */
  private static int controlFrame(FrameIndex index, int frame, int crowd) {
    int lag = Math.min(CONTROL_LAG, index.size() / 2);
    if (lag <= FrameLinker.LONGEST_LAG) {
      return -1;
    }
    int direction = frame + lag < index.size() ? 1 : -1;
    int best = frame + direction * lag;
    for (int i = 1; i < CONTROL_CHOICES; i++) {
      int other = frame + direction * (lag + i);
      if (other >= 0
          && other < index.size()
          && Math.abs(index.count(other) - crowd) < Math.abs(index.count(best) - crowd)) {
        best = other;
      }
    }
    return best;
  }
}
