package covtree.menu;

import covtree.task.InputException;
import ij.IJ;
import ij.ImageJ;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Starts the ImageJ inside the standalone jar, with CovTree in its Plugins menu. */
public final class Gui {
  private Gui() {}

  /** Opens the window and the named files, then returns. The JVM ends when ImageJ quits. */
  public static void main(String[] files) {
    requireDisplay();
    try {
      System.setProperty("plugins.dir", homeWithMenu().getPath());
    } catch (IOException e) {
      throw new InputException("ImageJ's menu cannot be set up: " + e.getMessage() + ".", e);
    }
    // Without -port0 an ImageJ that is already open would take over, and it lacks the plugin.
    ImageJ.main(new String[] {"-port0"});
    for (String file : files) {
      IJ.open(new File(file).getAbsolutePath());
    }
  }

  private static void requireDisplay() {
    String message = "There is no display to open ImageJ on. The other commands need none.";
    try {
      if (GraphicsEnvironment.isHeadless()) {
        throw new InputException(message);
      }
      GraphicsEnvironment.getLocalGraphicsEnvironment();
    } catch (AWTError | UnsatisfiedLinkError e) {
      throw new InputException(message + " " + e.getMessage(), e);
    }
  }

  // ImageJ reads menus only from jars in its plugins folder. The classes it finds beside its own.
  private static File homeWithMenu() throws IOException {
    File home = Files.createTempDirectory("covtree").toFile();
    File plugins = Files.createDirectory(home.toPath().resolve("plugins")).toFile();
    File jar = new File(plugins, "CovTree_.jar");
    for (File file : new File[] {home, plugins, jar}) {
      file.deleteOnExit();
    }
    try (InputStream menu = Gui.class.getResourceAsStream("/plugins.config");
        ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar.toPath()))) {
      zip.putNextEntry(new ZipEntry("plugins.config"));
      for (int next = menu.read(); next >= 0; next = menu.read()) {
        zip.write(next);
      }
    }
    return home;
  }
}
