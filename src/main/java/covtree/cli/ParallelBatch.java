package covtree.cli;

import covtree.task.Progress;
import covtree.task.Workers;
import java.util.HashMap;
import java.util.Map;

/**
 * Runs a batch's inputs side by side, and reports on them in order, as if they had run in turn.
 *
 * <p>No one knows an input's need for memory in advance. So one that fails beside others is tried
 * again alone, and if that helps the rest run alone too.
 */
final class ParallelBatch {
  /** The work on the inputs, which are counted from 0. */
  interface Work {
    /** Called once for each input, in order, when all before it have been reported. */
    void announce(int input);

    /** An input that is alone has been announced, and may print as it goes. */
    Outcome run(int input, Workers workers, boolean alone);
  }

  /** How one run of an input ended. */
  interface Outcome {
    boolean mayHaveLackedMemory();

    /** Called for each input's last run, in order. */
    void report();
  }

  private static final int NONE = -1;

  private final int inputs;
  private final Work work;
  private final Workers workers;
  private final Progress progress;
  private final Map<Integer, Outcome> ended = new HashMap<>();
  private int started;
  private int announced;

  /** The first input that has not been reported. The progress shown is this one's. */
  private volatile int oldest;

  /** Whether an input is waiting for the others to end. */
  private boolean draining;

  ParallelBatch(int inputs, Work work, int threads, Progress progress) {
    this.inputs = inputs;
    this.work = work;
    this.progress = progress;
    workers = new Workers(threads, progress);
  }

  /** Runs up to that many inputs at once. After a cancellation it starts no more. */
  void run(int mostAtOnce) {
    int atOnce = mostAtOnce;
    while (atOnce > 1 && started < inputs - 1 && !progress.cancelled()) {
      workers.overlap(atOnce, atOnce, slot -> runBesideOthers());
      while (oldest < started) {
        atOnce = runOldestAlone().mayHaveLackedMemory() ? atOnce : 1;
      }
      draining = false;
    }
    while (start() != NONE) {
      runOldestAlone();
    }
  }

  private void runBesideOthers() {
    for (int input = start(); input != NONE; input = start()) {
      end(input, work.run(input, workers.reportingTo(whileOldest(input)), false));
    }
  }

  private Outcome runOldestAlone() {
    Outcome outcome = work.run(oldest, workers, true);
    report(outcome);
    reportFinished();
    return outcome;
  }

  private synchronized int start() {
    if (draining || started == inputs || progress.cancelled()) {
      return NONE;
    }
    started++;
    reportFinished();
    return started - 1;
  }

  private synchronized void end(int input, Outcome outcome) {
    if (outcome.mayHaveLackedMemory()) {
      draining = true;
    } else {
      ended.put(input, outcome);
      reportFinished();
    }
  }

  /** Reports the inputs up to the first that is running, or must run again. */
  private synchronized void reportFinished() {
    while (oldest < started) {
      if (announced == oldest) {
        work.announce(announced++);
      }
      Outcome outcome = ended.remove(oldest);
      if (outcome == null) {
        return;
      }
      report(outcome);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // every write holds the lock
  private synchronized void report(Outcome outcome) {
    outcome.report();
    oldest++;
  }

  private Progress whileOldest(int input) {
    return (stage, fraction) -> {
      if (input == oldest) {
        progress.report(stage, fraction);
      }
    };
  }
}
