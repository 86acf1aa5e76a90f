package covtree.benchmark;

import covtree.task.Progress;
import covtree.task.Workers;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time for a tenth of a job, for all of it, and for all of it on two threads. Iterations take
 * these in turn, so that a machine's changes of pace touch all three alike.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = ScaleBenchmark.TURNS, time = 2)
@Measurement(iterations = 9 * ScaleBenchmark.TURNS, time = 1)
public class ScaleBenchmark {
  static final int TURNS = 3;

  @Param public ScaledJob job;

  private ScaledJob.Run tenth;
  private ScaledJob.Run whole;
  private int turn = -1;

  @Setup
  public void prepare() {
    tenth = job.prepare(0.1);
    whole = job.prepare(1);
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    turn = (turn + 1) % TURNS;
  }

  @Benchmark
  public Object run() {
    return (turn == 0 ? tenth : whole).on(new Workers(turn == 2 ? 2 : 1, Progress.SILENT));
  }
}
