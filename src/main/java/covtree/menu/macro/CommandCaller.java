package covtree.menu.macro;

import covtree.menu.windows.TextWrapping;
import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.BatchProcessor;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;

/** Whoever chose the menu item: a person, a macro or a script. */
public final class CommandCaller {
  private CommandCaller() {}

  public static boolean hasWindows() {
    return !GraphicsEnvironment.isHeadless() && IJ.getInstance() != null;
  }

  /** The options that a macro or script passed, or empty text. */
  public static String options() {
    String options = Macro.getOptions();
    return options == null ? "" : options;
  }

  /** Whether to ask. As elsewhere in ImageJ, a macro that passes no options gets the dialog. */
  public static boolean wantsDialog() {
    return Macro.getOptions() == null && hasWindows();
  }

  /** Writes the line that repeats a finished run, in the Recorder's language. */
  public static void record(String label, String options, boolean onImage) {
    if (!Recorder.record || (isInside(Interpreter.class) && !Recorder.recordInMacros)) {
      return;
    }
    // Not recordOption, which escapes nothing and loses the command to any other that the user
    // ran while the dialog was open.
    Recorder.disableCommandRecording();
    String call = !Recorder.scriptMode() ? "run(" : onImage ? "IJ.run(imp, " : "IJ.run(";
    Recorder.recordString(call + "\"" + label + "\", \"" + Recorder.fixString(options) + "\");\n");
  }

  /** Reports the message, and then does as {@link #stop}. */
  public static RuntimeException fail(String message) {
    if (wantsDialog() && !IJ.redirectingErrorMessages()) {
      IJ.showMessage("CovTree", TextWrapping.wrap(message, 80));
    } else {
      // A box would hold up a macro that nobody is watching.
      IJ.log("CovTree failed: " + message);
    }
    return stop();
  }

  /** Stops the calling macro or script, and returns what to throw. Nothing is recorded. */
  public static RuntimeException stop() {
    Recorder.disableCommandRecording();
    if (isInside(BatchProcessor.class)) {
      BatchProcessor.saveOutput(false); // or it would save the untouched image as a result
    }
    Interpreter macro = Interpreter.getInstance();
    if (macro != null && isInside(Interpreter.class)) {
      // Interpreter.abort() would wait two seconds for this very thread, then kill every macro.
      macro.abort((String) null);
    }
    Macro.abort();
    return new RuntimeException(Macro.MACRO_CANCELED);
  }

  // ImageJ's own flags are global, so they also answer for macros on other threads.
  private static boolean isInside(Class<?> type) {
    return Arrays.stream(Thread.currentThread().getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(type.getName()));
  }
}
