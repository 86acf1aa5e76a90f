package covtree.cli;

import covtree.command.save.OutputFiles;
import covtree.command.save.OutputLock;
import covtree.table.Table;
import covtree.table.write.CsvWriter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What happened to each input of a batch. */
final class BatchReport {
  private static final String PREFIX = "covtree-report";

  enum Status {
    DONE,
    SKIPPED,
    FAILED,
    STOPPED;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One input's fate. */
  static final class Row {
    final BatchInput input;
    final List<File> outputs = new ArrayList<>();
    final List<String> messages = new ArrayList<>();
    Status status = Status.STOPPED;
    double seconds;

    Row(BatchInput input) {
      this.input = input;
    }
  }

  private final List<Row> rows;
  private String replaceable = "";

  BatchReport(List<BatchInput> inputs) {
    rows = inputs.stream().map(Row::new).collect(Collectors.toCollection(ArrayList::new));
  }

  static boolean isReport(String fileName) {
    return fileName.startsWith(PREFIX) && fileName.matches(PREFIX + "(-\\d+of\\d+)?(-\\d+)?\\.csv");
  }

  void replace(int input, Row row) {
    rows.set(input, row);
  }

  long count(Status status) {
    return rows.stream().filter(row -> row.status == status).count();
  }

  /** Such as "5 inputs: 3 done, 1 skipped, 1 failed." */
  String summary() {
    List<String> counts = new ArrayList<>();
    for (Status status : Status.values()) {
      if (status == Status.DONE || status == Status.FAILED || count(status) > 0) {
        counts.add(count(status) + " " + status.word());
      }
    }
    return rows.size()
        + (rows.size() == 1 ? " input: " : " inputs: ")
        + String.join(", ", counts)
        + ".";
  }

  /** Notes which report {@code --overwrite} may replace: one that was there before this batch. */
  void noteEarlierReport(BatchRequest request) {
    replaceable = identity(new File(request.folder, PREFIX + request.shard.suffix() + ".csv"));
  }

  /** Text that changes when the file is replaced; empty if there is none. */
  private static String identity(File file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file.toPath(), BasicFileAttributes.class);
      return now.fileKey() + " " + now.lastModifiedTime() + " " + now.size();
    } catch (IOException e) {
      return "";
    }
  }

  /** Writes the CSV beside any other run's, or with {@code --overwrite} in place of the first. */
  File write(BatchRequest request) {
    String stem = PREFIX + request.shard.suffix();
    OutputFiles files = new OutputFiles(request.folder, request.overwrite);
    // A stopped batch writes its report too, so this short wait cannot be canceled.
    OutputLock lock = files.lock(stem + ".csv", () -> {});
    try {
      File file = new File(request.folder, stem + ".csv");
      boolean replacing = request.overwrite && identity(file).equals(replaceable);
      for (int run = 2; !replacing && file.exists(); run++) {
        file = new File(request.folder, stem + "-" + run + ".csv");
      }
      files.write(Collections.singletonMap(file.getName(), out -> CsvWriter.write(table(), out)));
      return file;
    } finally {
      lock.close();
    }
  }

  private Table table() {
    return new Table(rows.size())
        .addText("input", row -> rows.get(row).input.file.getPath())
        .addText("status", row -> rows.get(row).status.word())
        .addNumbers("seconds", row -> Math.rint(1000 * rows.get(row).seconds) / 1000)
        .addText(
            "outputs",
            row ->
                rows.get(row).outputs.stream().map(File::getName).collect(Collectors.joining("|")))
        .addText("message", row -> String.join(" ", rows.get(row).messages));
  }
}
