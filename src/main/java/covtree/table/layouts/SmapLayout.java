package covtree.table.layouts;

import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ArrayTable;
import covtree.table.columns.ColumnRole;
import covtree.task.InputException;
import java.io.IOException;

/**
 * SMAP's _sml.mat, of any MATLAB version: the struct saveloc.loc, whose names end in their unit.
 */
final class SmapLayout {
  private SmapLayout() {}

  static boolean recognizes(ArrayGroup root) throws IOException {
    if (!root.group("lds").group("saveloc").groups().isEmpty()) {
      throw new InputException(
          "SMAP has split this file into parts. Save it from SMAP in MATLAB's v7.3 format, or as"
              + " CSV.");
    }
    return root.group("saveloc").group("loc").has("xnm", "ynm");
  }

  static ArrayTable table(ArrayGroup root) throws IOException {
    ArrayGroup loc = root.group("saveloc").group("loc");
    ArrayTable table =
        ArrayLayouts.tableOf(
            loc,
            name -> name.endsWith("nm") || name.endsWith("nmerr") ? "nm" : "",
            "xnm",
            "ynm",
            "znm");
    table.facts().role(ColumnRole.FRAME, "frame").role(ColumnRole.PHOTONS, "phot");
    return table;
  }
}
