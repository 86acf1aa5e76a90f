package covtree.table.layouts;

import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ArrayTable;
import covtree.table.columns.ColumnRole;
import java.io.IOException;
import java.util.regex.Pattern;

/** PYME's results, in nanometers: the nested records of .h5r, or the flat ones that it exports. */
final class PymeLayout {
  private static final Pattern LENGTH =
      Pattern.compile("(fitResults|fitError|startParams)_([xyz]0|sigma[xy]?)|(error_)?[xyz]");

  private PymeLayout() {}

  static boolean recognizes(ArrayGroup group) throws IOException {
    // A file may also hold the fits of its fiducial beads, in the same form.
    return !group.path.equals("DriftResults")
        && (group.has("fitResults_x0", "fitResults_y0") || isExported(group));
  }

  private static boolean isExported(ArrayGroup group) throws IOException {
    return group.has("x", "y", "error_x")
        && (group.has("tIndex") || group.path.equals("Localizations"));
  }

  static ArrayTable table(ArrayGroup group) throws IOException {
    // An export's x and y have its corrections, which the fits beside them lack.
    boolean exported = isExported(group);
    String position = exported ? "#" : "fitResults_#0";
    String error = exported ? "error_#" : "fitError_#0";
    ArrayTable table =
        ArrayLayouts.tableOf(
            group,
            name -> LENGTH.matcher(name).matches() ? "nm" : "",
            position.replace('#', 'x'),
            position.replace('#', 'y'),
            position.replace('#', 'z'));
    table
        .facts()
        .role(ColumnRole.FRAME, group.has("tIndex") ? "tIndex" : "t")
        .role(ColumnRole.PRECISION_X, error.replace('#', 'x'))
        .role(
            ColumnRole.PRECISION_Y,
            error.replace('#', group.has(error.replace('#', 'y')) ? 'y' : 'x'))
        .role(ColumnRole.PRECISION_Z, error.replace('#', 'z'));
    if (!exported && group.has("fitError_x0")) {
      table
          .facts()
          .note(
              "PYME's file holds every fit, failed ones too. To keep the good ones, use"
                  + " where=\"fitError_x0 > 0 & fitError_x0 < 30\".");
    }
    return table;
  }
}
