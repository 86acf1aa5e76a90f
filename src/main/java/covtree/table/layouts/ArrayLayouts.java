package covtree.table.layouts;

import covtree.table.Wording;
import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.table.containers.Hdf5Container;
import covtree.table.containers.MatlabContainer;
import covtree.table.containers.NumpyArchive;
import covtree.table.containers.NumpyArray;
import covtree.table.containers.ZipArchive;
import covtree.table.rows.ColumnarTable;
import covtree.task.InputException;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** Opens the files that hold arrays, and finds the table in them. */
public final class ArrayLayouts {
  private ArrayLayouts() {}

  public static ColumnarTable openHdf5(File file) throws IOException {
    return FileBytes.open(file, bytes -> find(Hdf5Container.open(bytes), file).finish(bytes));
  }

  public static ColumnarTable openMatlab(File file) throws IOException {
    return FileBytes.open(file, bytes -> find(MatlabContainer.open(bytes), file).finish(bytes));
  }

  public static ColumnarTable openNumpy(File file) throws IOException {
    return FileBytes.open(file, bytes -> find(NumpyArray.open(bytes), file).finish(bytes));
  }

  public static ColumnarTable openNumpyArchive(File file) throws IOException {
    ZipArchive zip = ZipArchive.open(file);
    try {
      return find(NumpyArchive.open(zip), file).finish(zip);
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  private static ArrayTable find(ArrayGroup root, File file) throws IOException {
    if (SmapLayout.recognizes(root)) {
      return SmapLayout.table(root);
    }
    if (DecodeLayout.recognizes(root)) {
      return DecodeLayout.table(root);
    }
    if (PicassoLayout.recognizes(root, file)) {
      return PicassoLayout.table(root, file);
    }
    List<ArrayGroup> groups = root.groups();
    groups.add(0, root);
    for (ArrayGroup group : groups) {
      if (MinfluxLayout.recognizes(group)) {
        return MinfluxLayout.table(group);
      }
      if (PymeLayout.recognizes(group)) {
        return PymeLayout.table(group);
      }
    }
    return PlainLayout.table(root);
  }

  /**
   * A table of all the arrays of a group.
   *
   * @param units gives an array's unit from its name
   * @param axes the names of x, y and z. Only z may be absent, or empty.
   */
  static ArrayTable tableOf(ArrayGroup group, UnaryOperator<String> units, String... axes)
      throws IOException {
    int rows = FileFaults.count((long) group.array(axes[0]).cells());
    requireCells(group, axes[1], rows);
    if (group.has(axes[2]) && group.array(axes[2]).cells() > 0) {
      requireCells(group, axes[2], rows);
    }
    ArrayTable table = new ArrayTable(rows);
    group.arrays().forEach((name, array) -> table.addArray(name, units.apply(name), array));
    table.setAxes(axes);
    return table;
  }

  static void requireCells(ArrayGroup group, String name, double cells) throws IOException {
    if (group.array(name).cells() != cells) {
      throw unequal(group.pathOf(name));
    }
  }

  static InputException unequal(String name) {
    return FileFaults.damaged(Wording.quote(name) + " does not have one value for each position");
  }
}
