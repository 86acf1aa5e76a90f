package covtree.cli;

import covtree.task.InputException;
import covtree.task.Progress;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** What the user sees: lines, errors, and a progress bar on a terminal or rare lines in a log. */
final class Terminal implements Progress {
  private static final long BAR_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final int BAR_CELLS = 24;
  private static final int SECONDS_TO_STOP = 5;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private volatile long nextReport;
  private volatile boolean stopping;
  private int barLength;
  private boolean traces;

  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
    nextReport = System.nanoTime() + (interactive ? 0 : LOG_NANOS);
  }

  static Terminal ofProcess() {
    return new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err), onTerminal());
  }

  private static PrintWriter writer(FileDescriptor stream) {
    Charset charset = Utf8Restart.asciiOnly() ? StandardCharsets.UTF_8 : Utf8Restart.nameCharset();
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), charset), true);
  }

  @SuppressWarnings("SystemConsoleNull") // both cases are handled
  private static boolean onTerminal() {
    Console console = System.console();
    if (console == null || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // Java 22 to 24 have a console even when the output is redirected.
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /**
   * Runs the process's one task. Ctrl-C or a polite kill cancels it and waits a little, so that it
   * can tidy up and report. What ImageJ and AWT print, stack traces above all, is dropped.
   */
  int takeOver(IntSupplier task) {
    PrintStream silence =
        new PrintStream(
            new OutputStream() {
              @Override
              public void write(int dropped) {}
            });
    System.setOut(silence);
    System.setErr(silence);
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stopAndAwait(finished)));
    try {
      return task.getAsInt();
    } finally {
      finished.countDown();
    }
  }

  private void stopAndAwait(CountDownLatch finished) {
    stop();
    try {
      if (!finished.await(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
        error("Stopped.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void stop() {
    stopping = true;
  }

  @Override
  public boolean cancelled() {
    return stopping;
  }

  synchronized void line(String text) {
    eraseBar();
    out.println(text);
    nextReport = System.nanoTime() + (interactive ? 0 : LOG_NANOS);
  }

  synchronized void error(String text) {
    eraseBar();
    err.println("covtree: " + text);
  }

  void showTraces() {
    traces = true;
  }

  /** The failure in words for the user. */
  String explain(Throwable failure) {
    if (traces) {
      failure.printStackTrace(err);
    }
    if (failure instanceof InputException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "Java's "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB of memory ran out. Give it more, as in JAVA_OPTS=-Xmx16g, or use a smaller input.";
    }
    return "A fault in CovTree: "
        + failure
        + ". Add "
        + CommandSyntax.DEBUG
        + " to see where, and please report it.";
  }

  @Override
  public void report(String stage, double fraction) {
    long now = System.nanoTime();
    if (now - nextReport >= 0) {
      nextReport = now + (interactive ? BAR_NANOS : LOG_NANOS);
      show(stage, (int) (100 * fraction));
    }
  }

  private synchronized void show(String stage, int percent) {
    if (!interactive) {
      out.println("  " + stage + ": " + percent + "%");
      return;
    }
    StringBuilder bar = new StringBuilder("  [");
    for (int cell = 0; cell < BAR_CELLS; cell++) {
      bar.append(100 * cell < percent * BAR_CELLS ? '#' : '.');
    }
    bar.append("] ").append(percent).append("% ").append(stage);
    while (bar.length() < barLength) {
      bar.append(' ');
    }
    barLength = bar.length();
    out.print("\r" + bar);
    out.flush();
  }

  private void eraseBar() {
    if (barLength > 0) {
      out.printf("\r%" + barLength + "s\r", "");
      barLength = 0;
    }
  }
}
