package covtree.table.formats;

import covtree.table.arrays.NoTableException;
import covtree.table.columns.CoordinateChoice;
import covtree.table.columns.TableHeader;
import covtree.table.containers.Hdf5Container;
import covtree.table.containers.MatlabContainer;
import covtree.table.containers.NumpyArchive;
import covtree.table.containers.NumpyArray;
import covtree.table.containers.ZipArchive;
import covtree.table.layouts.ArrayLayouts;
import covtree.table.layouts.CellCounterTable;
import covtree.table.layouts.FitsTable;
import covtree.table.layouts.Insight3Table;
import covtree.table.layouts.PicassoLayout;
import covtree.table.layouts.WorkbookTable;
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
import java.util.Collections;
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
  private static final String HDF5_EXTENSIONS = "hdf5 h5 h5r hdf";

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
          // Lambdas, where method references would load each reader's library at every start.
          new TableFormat(
              HDF5_EXTENSIONS,
              start ->
                  start.startsWith(Hdf5Container.SIGNATURE)
                      || start.startsWith(Hdf5Container.SIGNATURE, Hdf5Container.MATLAB_HEADER)
                      || start.startsWith("MATLAB 7.3 MAT"),
              file -> ColumnarSource.open(ArrayLayouts.openHdf5(file))),
          TableFormat.columnar(
              "mat", MatlabContainer.SIGNATURE, file -> ArrayLayouts.openMatlab(file)),
          TableFormat.columnar("npy", NumpyArray.SIGNATURE, file -> ArrayLayouts.openNumpy(file)),
          TableFormat.columnar(
              "fits fit fts evt", FitsTable.SIGNATURE, file -> FitsTable.open(file)),
          TableFormat.columnar("bin", Insight3Table.SIGNATURE, file -> Insight3Table.open(file)),
          new TableFormat(
              "xml",
              start -> start.contains(CellCounterTable.ROOT_TAG),
              file -> ColumnarSource.open(CellCounterTable.open(file))),
          new TableFormat(
              "xlsx xlsm npz",
              start -> start.startsWith(ZipArchive.SIGNATURE),
              file ->
                  NumpyArchive.isOne(file)
                      ? ColumnarSource.open(ArrayLayouts.openNumpyArchive(file))
                      : WorkbookTable.open(file)),
          TEXT);

  /** Many programs give these to files that are no tables. */
  private static final List<String> SHARED_EXTENSIONS =
      Arrays.asList("bin", "xml", "mat", "hdf", "evt", "fit");

  private TableFormats() {}

  /** The extensions of table files, in lower case and without the dot. */
  public static List<String> extensions() {
    Set<String> all = new LinkedHashSet<>(TEXT.extensions);
    FORMATS.forEach(format -> all.addAll(format.extensions));
    return new ArrayList<>(all);
  }

  /** Whether a file's name is that of a table, gzipped or not. */
  public static boolean hasTableExtension(String fileName) {
    return extensions().contains(extension(fileName));
  }

  /** In lower case, and that of the unpacked file if it is gzipped. */
  private static String extension(String fileName) {
    String name = withoutGzip(fileName).toLowerCase(Locale.ROOT);
    return name.indexOf('.') < 0 ? "" : name.substring(name.lastIndexOf('.') + 1);
  }

  private static String withoutGzip(String name) {
    int end = name.length() - GZIP_EXTENSION.length();
    return name.regionMatches(true, end, GZIP_EXTENSION, 0, GZIP_EXTENSION.length())
        ? name.substring(0, end)
        : name;
  }

  /**
   * Whether a folder's batch passes over a file despite its extension. The binary formats hold
   * images, settings and summaries too, and a text table of the same name is the same points again.
   * A damaged file is not passed over, so that it is reported.
   */
  public static boolean isPassedOver(File file) {
    String extension = extension(file.getName());
    if (TEXT.extensions.contains(extension) || !file.isFile()) {
      return false;
    }
    String name = withoutGzip(file.getPath());
    String stem = name.substring(0, name.length() - extension.length());
    for (String text : TEXT.extensions) {
      if (new File(stem + text).isFile() || new File(stem + text + GZIP_EXTENSION).isFile()) {
        return true;
      }
    }
    try {
      if (formatOf(file) == TEXT && SHARED_EXTENSIONS.contains(extension)) {
        return true;
      }
      try (TableSource table = open(file)) {
        return !findsCoordinates(table.header());
      }
    } catch (IOException | InputException refusal) {
      return refusal instanceof NoTableException;
    }
  }

  private static boolean findsCoordinates(TableHeader header) {
    try {
      return CoordinateChoice.of(header, Collections.emptyList()).axes().length > 0;
    } catch (InputException undecided) {
      return false;
    }
  }

  /**
   * What reading a file takes from another beside it, so that a change there can be noticed. That
   * is only Picasso's pixel size. Empty for every other file.
   */
  public static String companionState(File file) {
    if (!(" " + HDF5_EXTENSIONS + " ").contains(" " + extension(file.getName()) + " ")) {
      return "";
    }
    try {
      double size = PicassoLayout.pixelSizeBeside(file);
      return size > 0 ? ":" + size + "nm" : "";
    } catch (IOException unreadable) {
      // Reading the table meets the same fault, and reports it.
      return ":unreadable";
    }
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
      return formatOf(file).opener.open(file);
    } catch (IOException e) {
      throw ColumnarSource.unreadable(e);
    }
  }

  private static TableFormat formatOf(File file) throws IOException {
    // A pipe can be read only once, and only text can be read in one pass.
    String start = file.isFile() ? peek(file) : "";
    return FORMATS.stream()
        .filter(format -> format.recognizes.test(start))
        .findFirst()
        .orElse(TEXT);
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
