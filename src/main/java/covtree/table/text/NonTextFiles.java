package covtree.table.text;

import covtree.task.InputException;
import java.util.regex.Pattern;

/** Names the files that people bring in place of a text table. */
final class NonTextFiles {
  private static final String EXPORT = "Export the points from it as CSV.";
  private static final String UNPACK = "Unpack it, or compress it with gzip.";
  private static final String ONE_STEP = "Export the positions of one time step as CSV.";
  private static final String SAMPLE = "To draw points from an image, use the sample command.";

  /** A file's first bytes, what it is, and the way out. */
  private static final String[][] SIGNATURES = {
    {"ÐÏ\21à", "an old or encrypted Excel workbook", "Save it as .xlsx or CSV."},
    {
      "PAR1\25",
      "a Parquet file",
      "Convert it to CSV, as with pandas.read_parquet(name).to_csv(\"points.csv\"). Xenium may have"
          + " saved a .csv.gz beside it."
    },
    {"<?xml", "an XML file that is not Cell Counter's", EXPORT},
    {"[{", "a JSON file", EXPORT},
    {"[[", "a JSON file", EXPORT},
    {"II*\0", "a TIFF image", SAMPLE},
    {"MM\0*", "a TIFF image", SAMPLE},
    {"\211PNG", "a PNG image", SAMPLE},
    {"ÿØÿ", "a JPEG image", SAMPLE},
    {"BZh9", "a bzip2 archive", UNPACK},
    {"ý7zXZ", "an xz archive", UNPACK},
    {"(µ/ý", "a Zstandard archive", UNPACK},
    {"ITEM: ", "a LAMMPS dump", ONE_STEP},
    {"# vtk DataFile", "a VTK data set", EXPORT},
    {"$MeshFormat", "a Gmsh mesh", EXPORT},
    {"version https://git-lfs", "a Git LFS pointer", "Fetch the file with git lfs pull."},
  };

  private static final Pattern STL = Pattern.compile("solid.*\\s+facet normal");

  private NonTextFiles() {}

  /** Throws unless the start of a file, one byte to a character, could be text. */
  static void refuse(String start) {
    for (String[] signature : SIGNATURES) {
      if (start.startsWith(signature[0])) {
        throw new InputException("This is " + signature[1] + ", not a text table. " + signature[2]);
      }
    }
    if (STL.matcher(start).lookingAt()) {
      throw new InputException("This is an STL mesh, not a table. Export its vertices as CSV.");
    }
    int controls = 0;
    for (int i = 0; i < start.length(); i++) {
      char next = start.charAt(i);
      controls += next < ' ' && "\0\t\n\r\33".indexOf(next) < 0 ? 1 : 0;
    }
    if (controls > 2 + start.length() / 50) {
      throw new InputException("This is a binary file, not a text table. " + EXPORT);
    }
  }
}
