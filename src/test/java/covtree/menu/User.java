package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.Prefs;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.frame.PlugInFrame;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.AWTException;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What a person can do in ImageJ, for tests that run inside it. */
final class User {
  private static final long PATIENCE_NANOS = 60_000_000_000L;

  private User() {}

  /** Picks an item under Plugins > CovTree. */
  static void choose(String... path) {
    MenuItem item = Menus.getImageJMenu("Plugins>CovTree");
    for (String label : path) {
      Menu menu = (Menu) item;
      item =
          IntStream.range(0, menu.getItemCount())
              .mapToObj(menu::getItem)
              .filter(child -> child.getLabel().equals(label))
              .findFirst()
              .orElseThrow();
    }
    MenuItem chosen = item;
    act(
        () ->
            chosen.dispatchEvent(
                new ActionEvent(chosen, ActionEvent.ACTION_PERFORMED, chosen.getLabel())));
  }

  static OpenDialog openDialog(String label) {
    choose(label);
    return dialog(label.replace("...", ""));
  }

  static OpenDialog dialog(String title) {
    await("the window " + title, () -> windowTitles().contains(title));
    return new OpenDialog(
        Arrays.stream(Window.getWindows())
            .filter(window -> window.isShowing() && titleOf(window).equals(title))
            .findFirst()
            .orElseThrow());
  }

  static List<String> windowTitles() {
    return Arrays.stream(Window.getWindows()).filter(Window::isShowing).map(User::titleOf).toList();
  }

  private static String titleOf(Window window) {
    if (window instanceof Frame frame) {
      return frame.getTitle().replaceFirst(" \\([\\d.]+%\\)$", ""); // less an image's zoom
    }
    return window instanceof Dialog dialog ? dialog.getTitle() : window.getName();
  }

  /** Waits for the thread that ImageJ names after the menu item. */
  static void awaitEndOf(String label) {
    await(
        "the end of " + label,
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(t -> t.getName().endsWith(label)));
  }

  static void await(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!look(condition::getAsBoolean)) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        fail("Gave up waiting for " + what);
      }
      IJ.wait(20);
    }
  }

  static <T> T look(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, EventQueue::invokeLater).join();
  }

  /** Acts on the event thread, and lets the events that this posts be handled. */
  static void act(Runnable action) {
    CompletableFuture.runAsync(action, EventQueue::invokeLater).join();
    look(() -> true);
  }

  static Robot robot() {
    try {
      Robot robot = new Robot();
      robot.setAutoDelay(20);
      return robot;
    } catch (AWTException e) {
      throw new IllegalStateException(e);
    }
  }

  static KeyEvent escape(Window window) {
    return new KeyEvent(window, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\033');
  }

  static ImagePlus openSample(String name) {
    ImagePlus image = IJ.openImage(sample(name));
    image.show();
    WindowManager.setCurrentWindow(image.getWindow());
    return image;
  }

  static String sample(String name) {
    return Path.of("sample-images", name).toAbsolutePath().toString();
  }

  static Path newFolder() {
    try {
      return Files.createTempDirectory(Path.of(System.getProperty("user.home")), "with space");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ImagePlus image(String title) {
    return Objects.requireNonNull(WindowManager.getImage(title), "no image " + title);
  }

  static ResultsTable table(String title) {
    return Objects.requireNonNull(ResultsTable.getResultsTable(title), "no table " + title);
  }

  static String log() {
    return Objects.requireNonNullElse(IJ.getLog(), "");
  }

  /** The Recorder's last line that runs one of CovTree's commands, or empty text. */
  static String recordedLine() {
    return Recorder.getInstance()
        .getText()
        .lines()
        .filter(line -> line.contains("\"CovTree "))
        .reduce("", (a, b) -> b);
  }

  /** Closes what a test opened, and forgets what the dialogs remember. */
  static void tidyUp() throws ReflectiveOperationException {
    assertFalse(windowTitles().contains("Exception"), "ImageJ showed an exception");
    for (int id : Objects.requireNonNullElse(WindowManager.getIDList(), new int[0])) {
      ImagePlus image = WindowManager.getImage(id);
      image.changes = false;
      image.close();
    }
    for (Frame frame : WindowManager.getNonImageWindows()) {
      if (frame instanceof TextWindow text) {
        text.close(false);
      } else if (frame instanceof PlugInFrame plugIn) {
        plugIn.close();
      }
    }
    WindowManager.setTempCurrentImage(null);
    ResultsTable.getResultsTable().reset();
    var preferences = Prefs.class.getDeclaredField("ijPrefs");
    preferences.setAccessible(true);
    ((java.util.Properties) preferences.get(null))
        .keySet()
        .removeIf(key -> key.toString().contains("CovTree"));
  }
}
