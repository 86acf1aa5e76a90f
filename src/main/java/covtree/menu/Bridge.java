package covtree.menu;

import covtree.command.Job;
import covtree.demo.Sample;
import covtree.menu.macro.CommandCaller;
import covtree.task.InputException;
import ij.IJ;
import ij.plugin.PlugIn;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** The one class that {@code plugins.config} names. It runs on the thread that ImageJ gives it. */
public final class Bridge implements PlugIn {
  private static final String[] LIBRARIES = {
    "org.scijava.command.Command", "net.imglib2.RealPoint"
  };

  @Override
  public void run(String item) {
    try {
      requireLibraries();
      open(item);
    } catch (CancellationException e) {
      throw CommandCaller.stop();
    } catch (InputException e) {
      throw CommandCaller.fail(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      throw CommandCaller.fail(
          "ImageJ ran out of memory. Close some images, or raise the limit under Edit > Options >"
              + " Memory & Threads.");
    } catch (IncompatibleClassChangeError e) {
      throw CommandCaller.fail(
          "CovTree needs Fiji 2.14 or ImageJ 1.54f, or later. Use Help > Update. (" + e + ")");
    } catch (RuntimeException e) {
      // Left to ImageJ, the fault would be shown and the macro would carry on without its outputs.
      IJ.handleException(e);
      throw CommandCaller.stop();
    }
  }

  private static void open(String item) {
    Map<String, Runnable> actions = new HashMap<>();
    actions.put("probe", ProbeTool::install);
    actions.put("zoom", ZoomItem::run);
    actions.put("folder", FolderItem::run);
    actions.put("demo", ExampleItems::demo);
    actions.put("help", HelpItems::help);
    actions.put("about", HelpItems::about);
    for (Job job : Job.values()) {
      actions.put(job.word(), () -> CommandLauncher.run(job));
    }
    for (Sample sample : Sample.values()) {
      actions.put(sample.fileName(), () -> ExampleItems.open(sample));
    }
    Runnable action = actions.get(item);
    if (action == null) {
      throw new InputException("CovTree has no menu item \"" + item + "\".");
    }
    action.run();
  }

  private static void requireLibraries() {
    for (String name : LIBRARIES) {
      try {
        Class.forName(name, false, Bridge.class.getClassLoader());
      } catch (ClassNotFoundException e) {
        throw new InputException(
            "CovTree_.jar alone is for Fiji, and this ImageJ lacks "
                + name
                + ". Remove the jar, and unpack CovTree-imagej.zip into the plugins folder.",
            e);
      }
    }
  }
}
