package covtree.cli;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.OutputKind;
import covtree.command.save.OutputFiles;
import covtree.table.formats.TableFormats;
import covtree.task.InputException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * What {@code --resume} goes by: for each output, a record of what it was made from, kept as {@code
 * DIR/.covtree/NAME.receipt}. A receipt is written before its output takes its name, and holds the
 * output's own checksum, so it is never wrong about a file, wherever a run was killed.
 *
 * <p>The format is described in the manual, and receipts already written must stay readable: add
 * lines, and never change the meaning of one.
 */
final class ResumeReceipts {
  private static final String FORMAT = "1";
  private static final String SETTING = "key.";
  private static final String UNKNOWN = "unknown";
  private static final Pattern HDF5_EXTENSION = Pattern.compile("(?i)\\.(hdf5?|h5)(\\.gz)?$");

  private final BatchRequest request;
  private final File folder;
  private final Map<String, String> settings = new TreeMap<>();

  ResumeReceipts(BatchRequest request) {
    this.request = request;
    folder = new File(request.folder, ".covtree");
    for (Key key : CommandSyntax.settings(request.settings)) {
      if (key.applies() && !key.name().equals("outputs")) {
        settings.put(
            key.name(), key.namesFile() ? fingerprint(new File(key.get())) : key.effective());
      }
    }
  }

  /** A file's length and CRC-32. Unlike its date, they survive a copy and notice any edit. */
  static String fingerprint(File file) {
    return fingerprint(file, () -> false);
  }

  /** Gives up, with no fingerprint, once it is no longer wanted. */
  static String fingerprint(File file, BooleanSupplier abandoned) {
    // Picasso keeps the size of a pixel in a file beside its table.
    Matcher hdf5 = HDF5_EXTENSION.matcher(file.getPath());
    File beside = new File(hdf5.replaceFirst(".yaml"));
    String own = checksum(file, abandoned);
    return hdf5.find(0) && beside.isFile() ? own + "+" + checksum(beside, () -> false) : own;
  }

  private static String checksum(File file, BooleanSupplier abandoned) {
    if (!file.isFile()) {
      return UNKNOWN; // a pipe can be read only once
    }
    try (InputStream stream = new FileInputStream(file)) {
      CRC32 checksum = new CRC32();
      byte[] buffer = new byte[1 << 16];
      long length = 0;
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        if (abandoned.getAsBoolean()) {
          return UNKNOWN;
        }
        checksum.update(buffer, 0, count);
        length += count;
      }
      return length
          + ":"
          + Long.toHexString(checksum.getValue())
          + TableFormats.companionState(file);
    } catch (IOException e) {
      throw new InputException(file + " cannot be read. Check its permissions.", e);
    }
  }

  /** Records that the draft, soon to have that name, was made from an input of that fingerprint. */
  void write(String name, File draft, String input) {
    StringBuilder text = new StringBuilder();
    line(text, "format", FORMAT);
    line(text, "version", Main.version());
    line(text, "command", request.job.word());
    line(text, "input", input);
    line(text, "output", fingerprint(draft));
    settings.forEach((key, value) -> line(text, SETTING + key, value));
    byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
    new OutputFiles(folder, true)
        .write(Collections.singletonMap(fileName(name), stream -> stream.write(bytes)));
  }

  private static void line(StringBuilder text, String name, String value) {
    text.append(name).append('=').append(escape(value)).append('\n');
  }

  // Values are only ever compared, so nothing needs to undo this.
  private static String escape(String value) {
    return value.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
  }

  private static String fileName(String output) {
    return output + ".receipt";
  }

  /** Why the existing output is not what this run would make, or empty if it is. */
  String staleness(OutputKind kind, File output, String input) {
    Map<String, String> receipt = read(new File(folder, fileName(output.getName())));
    if (!FORMAT.equals(receipt.get("format"))) {
      return "has no record of how it was made";
    }
    if (!request.job.word().equals(receipt.get("command"))) {
      return "was made by " + receipt.get("command");
    }
    CovTreeCommand defaults = request.job.newCommand();
    CovTreeCommand alone = request.newCommand();
    alone.key("outputs").set(kind.name());
    for (Map.Entry<String, String> now : settings.entrySet()) {
      String key = now.getKey();
      if (!alone.key(key).applies()) {
        continue; // such as the picture's color, which is nothing to the density
      }
      // A key that a receipt lacks was added since, and its default is the old behavior.
      String then = receipt.getOrDefault(SETTING + key, defaults.key(key).effective());
      boolean file = request.settings.key(key).namesFile();
      if (!escape(now.getValue()).equals(then) || (file && UNKNOWN.equals(then))) {
        return file
            ? "was made with another file for --" + key
            : "was made with " + describe(key, then) + ", not " + describe(key, now.getValue());
      }
    }
    if (input.equals(UNKNOWN) || !input.equals(receipt.get("input"))) {
      return "was made from another input, or the input has changed";
    }
    return fingerprint(output).equals(receipt.get("output")) ? "" : "has changed since it was made";
  }

  private static String describe(String key, String value) {
    return value.isEmpty() ? "--" + key + " unset" : "--" + key + "=" + value;
  }

  private static Map<String, String> read(File file) {
    Map<String, String> receipt = new TreeMap<>();
    try {
      for (String line : Files.readAllLines(file.toPath(), StandardCharsets.UTF_8)) {
        String[] sides = line.split("=", 2);
        receipt.put(sides[0], sides.length > 1 ? sides[1] : "");
      }
      return receipt;
    } catch (IOException e) {
      return new TreeMap<>();
    }
  }
}
