package covtree.command.save;

import covtree.command.OutputKind;
import covtree.task.InputException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes files into one folder, whole or not at all: each goes to a hidden file first, and they all
 * take their names only once the last is complete. Every failure is an {@link InputException}.
 */
public final class OutputFiles {
  /** What goes into one file. */
  public interface Content {
    void write(OutputStream stream) throws IOException;
  }

  private static final int LONGEST_DRAFT_STEM = 120;
  private static final String DRAFT = ".part";
  private static final Pattern DRAFT_NAME = Pattern.compile("(?s)\\.(.+)\\.[0-9a-f]{8}\\" + DRAFT);

  private final File folder;
  private final boolean overwrite;

  /** The folder is made when it is first written to. */
  public OutputFiles(File folder, boolean overwrite) {
    this.folder = folder;
    this.overwrite = overwrite;
  }

  /**
   * Waits until no other run is at the outputs of that stem, and keeps others away until the lock
   * is closed.
   *
   * @param whileWaiting called again and again during a wait; may throw, to give up
   */
  public OutputLock lock(String stem, Runnable whileWaiting) {
    makeFolder();
    return OutputLock.acquire(folder, draftStem(stem), whileWaiting);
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

  /** Writes each content under its file name, and returns the files. */
  public List<File> write(Map<String, Content> contents) {
    return write(contents, (name, draft) -> {});
  }

  /**
   * As {@link #write(Map)}.
   *
   * @param beforeNaming sees each file's name and hidden draft, once all the drafts are whole
   */
  public List<File> write(Map<String, Content> contents, BiConsumer<String, File> beforeNaming) {
    makeFolder();
    Map<String, File> drafts = new LinkedHashMap<>();
    List<File> written = new ArrayList<>();
    File target = folder;
    try {
      for (Map.Entry<String, Content> content : contents.entrySet()) {
        target = new File(folder, content.getKey());
        requireReplaceable(target);
        int token = ThreadLocalRandom.current().nextInt() | Integer.MIN_VALUE;
        File draft =
            new File(
                folder,
                "." + draftStem(target.getName()) + "." + Integer.toHexString(token) + DRAFT);
        drafts.put(content.getKey(), draft);
        try (OutputStream stream = new BufferedOutputStream(new FileOutputStream(draft), 1 << 16)) {
          content.getValue().write(stream);
        }
      }
      drafts.forEach(beforeNaming);
      for (Map.Entry<String, File> draft : drafts.entrySet()) {
        target = new File(folder, draft.getKey());
        requireReplaceable(target);
        Files.move(draft.getValue().toPath(), target.toPath(), StandardCopyOption.ATOMIC_MOVE);
        written.add(target);
      }
      return written;
    } catch (IOException e) {
      throw new InputException(target + " cannot be written: " + reason(e) + ".", e);
    } finally {
      drafts.values().forEach(File::delete);
    }
  }

  /** Makes the folder now, so that a wrong one is found before any long work. */
  public void makeFolder() {
    if (!folder.mkdirs() && !folder.isDirectory()) {
      String fault = folder.exists() ? " is a file, not a folder." : " cannot be made as a folder.";
      throw new InputException(folder + fault + " Choose another.");
    }
    if (!folder.canWrite()) {
      throw new InputException("The folder " + folder + " is not writable. Choose another.");
    }
  }

  /**
   * Lists the drafts that are in the folder now.
   *
   * @return what deletes the listed drafts of a file, given its name. Call it only under the {@link
   *     #lock}, when any that remain are those of a killed run.
   */
  public Consumer<String> draftRemover() {
    Map<String, List<File>> drafts = new HashMap<>();
    String[] names = folder.list();
    for (String name : names == null ? new String[0] : names) {
      Matcher draft = DRAFT_NAME.matcher(name);
      if (draft.matches()) {
        drafts
            .computeIfAbsent(draft.group(1), stem -> new ArrayList<>())
            .add(new File(folder, name));
      }
    }
    return name ->
        drafts.getOrDefault(draftStem(name), Collections.emptyList()).forEach(File::delete);
  }

  /** A draft's name must fit wherever the file's own does. */
  private static String draftStem(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    return bytes.length <= LONGEST_DRAFT_STEM ? name : UUID.nameUUIDFromBytes(bytes).toString();
  }

  private void requireReplaceable(File target) {
    if (target.isDirectory()) {
      throw new InputException(target + " is a folder. Move it, or choose another place.");
    }
    if (!overwrite && target.exists()) {
      throw new InputException(target + " exists already. Move it, or choose another folder.");
    }
  }

  /** The system's words, without the draft's path that Java puts before them. */
  private static String reason(IOException e) {
    return String.valueOf(e.getMessage()).replaceFirst("(?s).*\\" + DRAFT + " \\((.*)\\)$", "$1");
  }
}
