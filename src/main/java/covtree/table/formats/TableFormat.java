package covtree.table.formats;

import covtree.table.rows.ColumnarSource;
import covtree.table.rows.ColumnarTable;
import covtree.table.rows.TableSource;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** One kind of table file: how to know it, and how to open it. */
final class TableFormat {
  /** Opens a file. A fault in it is an {@code InputException} or an {@link IOException}. */
  interface Opener<T> {
    T open(File file) throws IOException;
  }

  /** In lower case, without the dot. They decide which files of a folder are inputs. */
  final List<String> extensions;

  /** Tests a file's first bytes, one to a character. These decide how it is read. */
  final Predicate<String> recognizes;

  final Opener<TableSource> opener;

  /**
   * @param extensions separated by spaces
   */
  TableFormat(String extensions, Predicate<String> recognizes, Opener<TableSource> opener) {
    this.extensions = Arrays.asList(extensions.split(" ", -1));
    this.recognizes = recognizes;
    this.opener = opener;
  }

  /** A binary format whose files start with a signature. */
  static TableFormat columnar(String extensions, String signature, Opener<ColumnarTable> reader) {
    return new TableFormat(
        extensions,
        start -> start.startsWith(signature),
        file -> ColumnarSource.open(reader.open(file)));
  }
}
