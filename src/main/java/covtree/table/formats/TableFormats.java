package covtree.table.formats;

import covtree.table.rows.ColumnarSource;
import covtree.table.rows.TableSource;
import covtree.table.text.PointCloudHeader;
import covtree.table.text.TextTable;
import covtree.task.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Every format that points are read from, for the dialog, the command line and folders alike. */
public final class TableFormats {
  /** Enough for the HDF5 signature behind MATLAB's 512-byte header, and for an XML root. */
  private static final int PEEKED_BYTES = 1024;

  private static final String GZIP_EXTENSION = ".gz";

  /** Text has no signature, so it takes what no other format does, and names what is not text. */
  private static final TableFormat TEXT =
      new TableFormat("csv tsv txt xls dat ecsv tbl ipac cat", start -> true, TextTable::open);

  /** The first that recognizes a file reads it. */
  private static final List<TableFormat> FORMATS =
      Arrays.asList(
          new TableFormat(
              "ply pcd",
              PointCloudHeader::startsBinary,
              file -> ColumnarSource.open(BinaryPointCloud.open(file))),
          TEXT);

  private TableFormats() {}

  /** The extensions of table files, in lower case and without the dot. */
  public static List<String> extensions() {
    Set<String> all = new LinkedHashSet<>(TEXT.extensions);
    FORMATS.forEach(format -> all.addAll(format.extensions));
    return new ArrayList<>(all);
  }

  /** Whether a file's name is that of a table, gzipped or not. */
  public static boolean hasTableExtension(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    int end = name.length() - (name.endsWith(GZIP_EXTENSION) ? GZIP_EXTENSION.length() : 0);
    int dot = name.lastIndexOf('.', end - 1);
    return dot >= 0 && extensions().contains(name.substring(dot + 1, end));
  }

  /** Opens a file by what it holds, whatever its name. */
  public static TableSource open(File file) {
    if (!file.exists()) {
      throw new InputException("There is no such file.");
    }
    if (file.isDirectory()) {
      throw new InputException("This is a folder, not a table.");
    }
    try {
      // A pipe can be read only once, and only text can be read in one pass.
      String start = file.isFile() ? peek(file) : "";
      return FORMATS.stream()
          .filter(format -> format.recognizes.test(start))
          .findFirst()
          .orElse(TEXT)
          .opener
          .open(file);
    } catch (IOException e) {
      throw ColumnarSource.unreadable(e);
    }
  }

  /** The first bytes, one to a character. Those of a gzipped file are unpacked. */
  private static String peek(File file) throws IOException {
    try (InputStream stream = new BufferedInputStream(new FileInputStream(file))) {
      stream.mark(PEEKED_BYTES);
      String start = firstBytes(stream);
      if (!start.startsWith("\u001F\u008B")) {
        return start;
      }
      stream.reset();
      try (InputStream unpacked = new GZIPInputStream(stream)) {
        return firstBytes(unpacked);
      } catch (EOFException | ZipException damaged) {
        // The text reader meets the same fault, and has the words for it.
        return start;
      }
    }
  }

  private static String firstBytes(InputStream stream) throws IOException {
    byte[] bytes = new byte[PEEKED_BYTES];
    int filled = 0;
    for (int count = 0; count >= 0 && filled < bytes.length; filled += Math.max(0, count)) {
      count = stream.read(bytes, filled, bytes.length - filled);
    }
    return new String(bytes, 0, filled, StandardCharsets.ISO_8859_1);
  }
}
