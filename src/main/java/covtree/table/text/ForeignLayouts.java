package covtree.table.text;

import covtree.table.columns.TableFacts;
import covtree.task.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text formats that are not one header above rows of points: meshes, whose faces look like points,
 * and tables of fixed width. Each is rewritten as a plain table while it is read.
 */
final class ForeignLayouts {
  static final String MESH_NOTE = "The file is a mesh. Its vertices were read, and not its faces.";

  /** Wavefront's OBJ: comments and settings, and then a vertex. */
  private static final Pattern OBJ =
      Pattern.compile("((#|mtllib |usemtl |[ogs] ).*+\\s*+|\\s++)*+v( ++[-+.\\deE]++){3}");

  private static final Pattern OBJ_KEYWORD =
      Pattern.compile("#|(v[ntp]|[flpgos]|usemtl|mtllib)\\b");

  private ForeignLayouts() {}

  /** Null if the text is to be read as it is. Throws if it is no table of any kind. */
  static @Nullable InputStream asTable(DecodedText text, TableFacts facts) throws IOException {
    if (PointCloudHeader.starts(text.start)) {
      return pointCloud(new LineReader(text.stream), facts);
    }
    NonTextFiles.refuse(text.start);
    if (OBJ.matcher(text.start).lookingAt()) {
      facts.note("The file is a Wavefront OBJ model. Only its vertices were read.");
      return new RewrittenLines("", new LineReader(text.stream), 0, ForeignLayouts::nextVertex);
    }
    boolean mayBeIpac = text.start.startsWith("\\") || text.start.startsWith("|");
    return mayBeIpac ? IpacTable.asTable(text.stream) : null;
  }

  private static InputStream pointCloud(LineReader file, TableFacts facts) throws IOException {
    PointCloudHeader header = PointCloudHeader.read(file);
    if (header.isBinary()) {
      throw new InputException(
          "This binary point cloud can be read only from a plain file with a short header. Unpack"
              + " it, or export it as CSV.");
    }
    header.describe(facts);
    long[] found = {0};
    return new RewrittenLines(
        String.join(" ", header.names),
        file,
        0,
        lines -> {
          if (found[0] == header.points()) {
            return null;
          }
          String line = lines.next();
          if (line == null) {
            throw header.truncated(found[0]);
          }
          if (line.trim().isEmpty() || line.startsWith("#")) {
            return "";
          }
          found[0]++;
          // OFF may follow a position with a normal or a color, which it does not name.
          return header.types.isEmpty() ? firstThree(line) : line;
        });
  }

  private static @Nullable String nextVertex(LineReader lines) throws IOException {
    String line = lines.next();
    if (line != null && line.startsWith("v ")) {
      return firstThree(line.substring(2));
    }
    // A line that is not OBJ's is left in, so that it is counted as a malformed row.
    return line != null && OBJ_KEYWORD.matcher(line).lookingAt() ? "" : line;
  }

  private static String firstThree(String line) {
    List<String> cells = Arrays.asList(line.trim().split("\\s+", 4));
    return String.join(" ", cells.subList(0, Math.min(3, cells.size())));
  }
}
