package covtree.cli;

import java.io.File;
import java.io.IOException;

/** One row of a batch: a file, or an argument that led to none. */
final class BatchInput {
  /** The path as the user wrote it. */
  final File file;

  /** The same however the file's folder was spelt. */
  final File place;

  /** Why there is nothing to read, or empty. */
  final String problem;

  /** What its outputs' names start with, once {@link UniqueStems} has chosen. */
  String stem = "";

  BatchInput(File file, String problem) {
    this.file = file;
    this.problem = problem;
    this.place =
        new File(resolved(new File(file.getAbsoluteFile().getParent() + "/")), file.getName());
  }

  static File resolved(File path) {
    try {
      return path.getCanonicalFile();
    } catch (IOException e) {
      return path;
    }
  }
}
