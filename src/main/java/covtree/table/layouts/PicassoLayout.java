package covtree.table.layouts;

import covtree.table.Units;
import covtree.table.Wording;
import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.FileBytes;
import covtree.table.columns.ColumnRole;
import java.io.File;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Picasso's HDF5: records under /locs, with x and y in camera pixels and z in nanometers. The size
 * of a pixel is in a YAML file of the same name, and from Picasso 0.11 on also under /metadata.
 */
public final class PicassoLayout {
  private static final String NUMBER = "(\\d{1,9}(?:\\.\\d{0,30})?(?:[eE][-+]?\\d{1,3})?)";

  /** Only a key at the start of a line is Picasso's own. Those of the camera are indented. */
  private static final Pattern IN_YAML = Pattern.compile("(?m)^Pixelsize: +'?" + NUMBER + "'? *$");

  private static final Pattern IN_JSON = Pattern.compile("\"Pixelsize\": *\"?" + NUMBER);
  private static final Pattern IN_PIXELS = Pattern.compile("[xy](_pick_rot)?|(lp|s|std_)[xy]");
  private static final Pattern IN_NANOMETRES = Pattern.compile("z|lpz");

  /** Chosen: Micro-Manager's settings, which are most of the file, take under a megabyte. */
  private static final int LONGEST_YAML = 1 << 24;

  private PicassoLayout() {}

  static boolean recognizes(ArrayGroup root, File file) throws IOException {
    ArrayGroup locs = root.group("locs");
    return locs.has("x", "y")
        && (locs.has("lpx") || locs.has("net_gradient") || pixelSize(root, file) > 0);
  }

  static ArrayTable table(ArrayGroup root, File file) throws IOException {
    ArrayTable table = ArrayLayouts.tableOf(root.group("locs"), PicassoLayout::unit, "x", "y", "z");
    double size = pixelSize(root, file);
    table.facts().pixelSize(size, size, "nm");
    table.facts().role(ColumnRole.PRECISION_X, "lpx").role(ColumnRole.PRECISION_Y, "lpy");
    table.facts().role(ColumnRole.PRECISION_Z, "lpz");
    if (size == 0) {
      table
          .facts()
          .note(
              "Picasso keeps the size of a pixel in "
                  + Wording.quote(yaml(file).getName())
                  + (yaml(file).isFile()
                      ? ", which has no Pixelsize."
                      : ", which is not beside this file."));
    }
    return table;
  }

  private static String unit(String name) {
    if (IN_PIXELS.matcher(name).matches()) {
      return Units.PIXEL;
    }
    return IN_NANOMETRES.matcher(name).matches() ? "nm" : "";
  }

  private static File yaml(File file) {
    String stem = file.getName().replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    return new File(file.getAbsoluteFile().getParentFile(), stem + ".yaml");
  }

  /** In nanometers, or 0. The YAML file comes first, as in Picasso, because people edit it. */
  private static double pixelSize(ArrayGroup root, File file) throws IOException {
    double size = pixelSizeBeside(file);
    if (size == 0 && root.has("metadata") && root.array("metadata").cells() == 1) {
      size = last(IN_JSON, String.valueOf(root.array("metadata").vector().text(0)));
    }
    return size;
  }

  /** The size of a pixel in the YAML file of the same name, in nanometers, or 0. */
  public static double pixelSizeBeside(File file) throws IOException {
    return yaml(file).isFile() ? FileBytes.open(yaml(file), PicassoLayout::sizeInYaml) : 0;
  }

  private static double sizeInYaml(FileBytes bytes) throws IOException {
    try (FileBytes yaml = bytes) {
      return last(IN_YAML, yaml.text(0, LONGEST_YAML));
    }
  }

  /** Each step of an analysis appends its settings, so the last is the one in force. */
  private static double last(Pattern setting, String text) {
    double size = 0;
    for (Matcher found = setting.matcher(text); found.find(); ) {
      size = Double.parseDouble(found.group(1));
    }
    return size;
  }
}
