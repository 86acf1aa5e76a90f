package covtree.table.text;

import covtree.table.PointTable;
import covtree.table.Wording;
import covtree.table.columns.TableFacts;
import covtree.task.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The header of a point cloud or mesh in the PLY, PCD or OFF format, as far as its points go. */
public final class PointCloudHeader {
  private static final int MOST_COLUMNS = 20_000;
  private static final int MOST_LINES = 30_000;
  private static final Pattern PLY = Pattern.compile("ply *[\r\n]");
  private static final Pattern PCD =
      Pattern.compile("(#.*+\\s*+)*+(VERSION [\\d.]++\\s++)?FIELDS ");
  private static final Pattern OFF = Pattern.compile("(#.*+\\s*+)*+(ST)?C?N?OFF[ \t\\d]*[\r\n]");
  private static final Pattern BINARY = Pattern.compile("\n(format|DATA) binary");

  /** Each of PLY's two names for a type, and the type as in {@link #types}. */
  private static final List<String> PLY_TYPES =
      Arrays.asList(
          ("char int8 I1 uchar uint8 U1 short int16 I2 ushort uint16 U2 int int32 I4 uint uint32 U4"
                  + " float float32 F4 double float64 F8")
              .split(" ", -1));

  public final List<String> names = new ArrayList<>();

  /**
   * For each column I, U or F, for signed, unsigned or floating, and then its bytes. OFF has none.
   */
  public final List<String> types = new ArrayList<>();

  private long points = -1;
  private boolean hasFaces;
  private boolean bigEndian;
  private boolean binary;

  private PointCloudHeader() {}

  /** Whether a file starts as a point cloud does. */
  static boolean starts(String start) {
    return PLY.matcher(start).lookingAt()
        || PCD.matcher(start).lookingAt()
        || OFF.matcher(start).lookingAt();
  }

  /** Whether a file starts as a point cloud whose points are binary records. */
  public static boolean startsBinary(String start) {
    return starts(start) && BINARY.matcher(start).find();
  }

  /** Reads the header's lines, and no more. */
  public static PointCloudHeader read(LineReader lines) throws IOException {
    PointCloudHeader header = new PointCloudHeader();
    String[] first = words(lines);
    if (first[0].equals("ply")) {
      header.readPly(lines);
    } else if (first[0].endsWith("OFF")) {
      header.readOff(first.length > 2 ? Arrays.copyOfRange(first, 1, first.length) : words(lines));
    } else {
      header.readPcd(first, lines);
    }
    if (header.points <= 0 || header.names.size() < 2) {
      throw new InputException("The header declares no points. Export them again.");
    }
    return header;
  }

  /** The words of the next line that is neither blank nor a comment. */
  private static String[] words(LineReader lines) throws IOException {
    for (String line = lines.next();
        line != null && lines.lines() < MOST_LINES;
        line = lines.next()) {
      if (!line.trim().isEmpty() && !line.trim().startsWith("#")) {
        return line.trim().split("\\s+", -1);
      }
    }
    throw damaged("has no end");
  }

  private void readPly(LineReader lines) throws IOException {
    boolean inVertex = false;
    for (String[] words = words(lines); !words[0].equals("end_header"); words = words(lines)) {
      if (words[0].equals("format") && words.length > 1) {
        binary = words[1].startsWith("binary");
        bigEndian = words[1].equals("binary_big_endian");
      } else if (words[0].equals("element") && words.length > 2) {
        inVertex = words[1].equals("vertex");
        long count = count(words[2]);
        if (!inVertex && points < 0 && count > 0) {
          throw unusual("something other than vertices first");
        }
        points = inVertex ? count : points;
        hasFaces |= words[1].equals("face") && count > 0;
      } else if (words[0].equals("property") && words.length > 2 && inVertex) {
        int type = PLY_TYPES.indexOf(words[1]);
        if (type < 0) {
          throw unusual("a vertex property of the type " + Wording.quote(words[1]));
        }
        addColumn(words[2], PLY_TYPES.get(type / 3 * 3 + 2));
      }
    }
  }

  private void readPcd(String[] first, LineReader lines) throws IOException {
    Map<String, String[]> entries = new HashMap<>();
    String[] words = first;
    for (; !words[0].equals("DATA"); words = words(lines)) {
      entries.put(words[0], words);
    }
    binary = !words[words.length - 1].equals("ascii");
    if (binary && !words[words.length - 1].equals("binary")) {
      throw unusual("compressed points");
    }
    String[] fields = entries.getOrDefault("FIELDS", new String[0]);
    for (int field = 1; field < fields.length; field++) {
      String type = entry(entries, "TYPE", field, "F") + entry(entries, "SIZE", field, "4");
      long count = count(entry(entries, "COUNT", field, "1"));
      for (int i = 0; i < count; i++) {
        addColumn(i == 0 ? fields[field] : fields[field] + "_" + i, type);
      }
    }
    points = count(entry(entries, "POINTS", 1, "0"));
  }

  private static String entry(Map<String, String[]> entries, String key, int index, String absent) {
    String[] words = entries.get(key);
    if (words != null && index >= words.length) {
      throw damaged("has too few entries under " + key);
    }
    return words == null ? absent : words[index];
  }

  private void readOff(String[] counts) {
    names.addAll(PointTable.AXES);
    points = count(counts[0]);
    hasFaces = counts.length > 1 && count(counts[1]) > 0;
  }

  private void addColumn(String name, String type) {
    if (names.size() == MOST_COLUMNS) {
      throw damaged("declares over " + MOST_COLUMNS + " columns");
    }
    names.add(name);
    types.add(type);
  }

  private static long count(String word) {
    if (!word.matches("\\d{1,15}")) {
      throw damaged("has " + Wording.quote(word) + " in place of a count");
    }
    return Long.parseLong(word);
  }

  private static InputException damaged(String fault) {
    return new InputException("The point cloud's header " + fault + ". Copy or export it again.");
  }

  private static InputException unusual(String what) {
    return new InputException(
        "This point cloud has "
            + what
            + ", which CovTree does not read. Export its points as CSV.");
  }

  /** The refusal of a file that has fewer points than it declares. */
  public InputException truncated(long found) {
    return new InputException(
        "The header declares "
            + Wording.counted(points, "point")
            + ", but the file ends after "
            + found
            + ". Copy or export it again.");
  }

  /** Adds what the user should know of the file. */
  public void describe(TableFacts facts) {
    if (hasFaces) {
      facts.note(ForeignLayouts.MESH_NOTE);
    }
  }

  public long points() {
    return points;
  }

  public boolean isBigEndian() {
    return bigEndian;
  }

  boolean isBinary() {
    return binary;
  }
}
