package covtree.imagej;

import covtree.task.Progress;
import covtree.task.Workers;
import ij.IJ;
import ij.Prefs;
import ij.plugin.frame.PlugInFrame;
import java.awt.GraphicsEnvironment;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import java.util.function.BooleanSupplier;

/** Progress in ImageJ's status bar, canceled by Esc or by interrupting the thread that made it. */
public final class StatusBarProgress implements Progress, AutoCloseable {
  private static final long PAUSE_NANOS = 100_000_000;

  private final Thread caller = Thread.currentThread();
  private final boolean hasWindows = IJ.getInstance() != null && !GraphicsEnvironment.isHeadless();
  private final KeyEventDispatcher keys = this::noticeEscape;
  private final BooleanSupplier alsoCancelled;
  private volatile long nextReport = System.nanoTime();
  // Kept, because any other command that starts clears ImageJ's own flag.
  private volatile boolean escaped;

  public StatusBarProgress(BooleanSupplier alsoCancelled) {
    this.alsoCancelled = alsoCancelled;
    IJ.resetEscape();
    if (hasWindows) {
      KeyboardFocusManager.getCurrentKeyboardFocusManager().addKeyEventDispatcher(keys);
    }
  }

  /** The Recorder and its like keep Esc from ImageJ, and often have the focus after a dialog. */
  private boolean noticeEscape(KeyEvent event) {
    if (event.getID() == KeyEvent.KEY_PRESSED
        && event.getKeyCode() == KeyEvent.VK_ESCAPE
        && KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusedWindow()
            instanceof PlugInFrame) {
      escaped = true;
    }
    return false;
  }

  /** As many threads as Edit > Options > Memory & Threads allows, reporting here. */
  public Workers workers() {
    return new Workers(Prefs.getThreads(), this);
  }

  @Override
  public void report(String stage, double fraction) {
    long now = System.nanoTime();
    if (now - nextReport >= 0) {
      nextReport = now + PAUSE_NANOS;
      IJ.showStatus("CovTree: " + stage + " (Esc stops)");
      IJ.showProgress(Math.min(fraction, 0.99));
    }
  }

  @Override
  public boolean cancelled() {
    if (IJ.escapePressed()) {
      escaped = true;
    }
    return escaped || caller.isInterrupted() || alsoCancelled.getAsBoolean();
  }

  @Override
  public void close() {
    if (hasWindows) {
      KeyboardFocusManager.getCurrentKeyboardFocusManager().removeKeyEventDispatcher(keys);
    }
    IJ.showProgress(1.0);
    IJ.showStatus(cancelled() ? "CovTree: stopped" : "");
  }
}
