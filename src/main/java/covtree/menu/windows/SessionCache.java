package covtree.menu.windows;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.command.reconstruct.RunCache;
import covtree.task.Memory;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * Lets the runs of one ImageJ share their points, models and images: a preview with its OK, and a
 * density with its other outputs and its zooms. Files, tables and images are told apart by their
 * contents, because a macro may rewrite one within a tick of the file system's clock.
 */
public final class SessionCache {
  private static final RunCache.Store STORE = new RunCache.Store();

  static {
    Memory.onShortage(STORE::clear);
  }

  private SessionCache() {}

  /** Returns the same command. */
  public static CovTreeCommand attach(CovTreeCommand command) {
    if (command instanceof PointCommand) {
      ((PointCommand) command).setCache(new RunCache(STORE, () -> signature(command)));
    }
    return command;
  }

  /** Empty if some input is of a kind that is not checked, such as the points on an image. */
  private static String signature(CovTreeCommand command) {
    String source = SourceSignature.of(command);
    StringBuilder text = new StringBuilder(source + SourceSignature.ofSideInputs(command));
    for (Key key : command.keys()) {
      if (key.namesFile() && !key.isDelivery()) {
        ImagePlus open = key.type() == Key.Type.FILE ? null : WindowManager.getImage(key.get());
        String contents = open != null ? ofImage(open) : ofFileOrTable(key);
        if (contents.isEmpty()) {
          return "";
        }
        text.append('\n').append(key.name()).append(contents);
      }
    }
    return source.isEmpty() ? "" : text.toString();
  }

  private static String ofFileOrTable(Key key) {
    File file = new File(key.get());
    return file.isFile() ? ofFile(file) : SourceSignature.ofFileOrTable(key);
  }

  private static String ofFile(File file) {
    // Picasso keeps the camera's pixel size in a file beside the table.
    File beside = new File(file.getPath().replaceFirst("(\\.[^./\\\\]*)?$", ".yaml"));
    CRC32 checksum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    for (File part : beside.isFile() ? Arrays.asList(file, beside) : Arrays.asList(file)) {
      try (InputStream stream = Files.newInputStream(part.toPath())) {
        for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
          checksum.update(buffer, 0, count);
        }
      } catch (IOException e) {
        return ""; // the run itself will say what is wrong
      }
    }
    return " " + file.length() + " " + checksum.getValue();
  }

  private static String ofImage(ImagePlus image) {
    String contents = ImageChecksum.of(image);
    return contents.isEmpty() ? "" : contents + " " + SourceSignature.ofFrameAndSelection(image);
  }
}
