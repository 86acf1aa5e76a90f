package covtree.command;

import covtree.imagej.Output;
import covtree.task.InputException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes files into one folder, whole or not at all: each goes to a hidden file first, and they all
 * take their names only once the last is on the disk. Every failure is an {@link InputException}.
 */
public final class OutputFiles {
  /** What goes into one file. */
  public interface Content {
    void write(OutputStream stream) throws IOException;
  }

  private final File folder;
  private final boolean overwrite;

  /** The folder is made when it is first written to. */
  public OutputFiles(File folder, boolean overwrite) {
    this.folder = folder;
    this.overwrite = overwrite;
  }

  /** A file's name or an image's title without its extension, fit to start an output's name. */
  public static String stem(String name) {
    String bare = name.toLowerCase(Locale.ROOT).endsWith(".gz") ? withoutExtension(name) : name;
    return withoutExtension(bare).replace('/', '_').replace(File.separatorChar, '_');
  }

  private static String withoutExtension(String name) {
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** The files that these outputs would replace. */
  public List<File> existing(Collection<OutputKind> kinds, String stem) {
    List<File> found = new ArrayList<>();
    for (OutputKind kind : kinds) {
      File file = new File(folder, kind.fileName(stem));
      if (file.exists()) {
        found.add(file);
      }
    }
    return found;
  }

  /** Writes every output as {@code stem-output.ext}, and returns the files. */
  public List<File> write(Results results, String stem) {
    Map<String, Content> contents = new LinkedHashMap<>();
    for (Map.Entry<OutputKind, Output> output : results.outputs().entrySet()) {
      contents.put(output.getKey().fileName(stem), output.getValue()::write);
    }
    return write(contents);
  }

  /** Writes each content under its file name, and returns the files. */
  public List<File> write(Map<String, Content> contents) {
    Map<File, File> drafts = new LinkedHashMap<>();
    File target = folder;
    try {
      if (!folder.mkdirs() && !folder.isDirectory()) {
        throw new InputException("The folder " + folder + " cannot be made.");
      }
      for (Map.Entry<String, Content> content : contents.entrySet()) {
        target = new File(folder, content.getKey());
        if (!overwrite && target.exists()) {
          throw new InputException(target + " exists already. Move it, or choose another folder.");
        }
        String token = Long.toHexString(ThreadLocalRandom.current().nextLong());
        File draft = new File(folder, ".covtree-" + token + ".part");
        drafts.put(target, draft);
        try (FileOutputStream file = new FileOutputStream(draft)) {
          OutputStream stream = new BufferedOutputStream(file, 1 << 16);
          content.getValue().write(stream);
          stream.flush();
        }
      }
      for (Map.Entry<File, File> draft : drafts.entrySet()) {
        target = draft.getKey();
        Files.move(draft.getValue().toPath(), target.toPath(), StandardCopyOption.ATOMIC_MOVE);
      }
      return new ArrayList<>(drafts.keySet());
    } catch (IOException e) {
      throw new InputException(target + " cannot be written: " + e.getMessage() + ".", e);
    } finally {
      drafts.values().forEach(File::delete);
    }
  }
}
