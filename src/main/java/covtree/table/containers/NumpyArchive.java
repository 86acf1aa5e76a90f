package covtree.table.containers;

import covtree.table.Wording;
import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.CellRun;
import covtree.table.arrays.FileBytes;
import covtree.task.Memory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** NumPy's .npz: a zip of arrays. Each is unpacked into memory when it is first read. */
public final class NumpyArchive {
  private static final String EXTENSION = ".npy";

  private NumpyArchive() {}

  /** Whether a zip file holds NumPy's arrays. */
  public static boolean isOne(File file) throws IOException {
    try (ZipArchive zip = ZipArchive.open(file)) {
      return zip.parts().stream().anyMatch(part -> part.getName().endsWith(EXTENSION));
    }
  }

  public static ArrayGroup open(ZipArchive zip) {
    return ArrayGroup.root(
        root -> {
          for (ZipEntry part : zip.parts()) {
            if (part.getName().endsWith(EXTENSION)) {
              put(root, zip, part);
            }
          }
        });
  }

  private static void put(ArrayGroup root, ZipArchive zip, ZipEntry part) throws IOException {
    String name = part.getName().substring(0, part.getName().length() - EXTENSION.length());
    NumpyArray array;
    try (InputStream stream = zip.open(part)) {
      array = NumpyArray.readHeader(stream);
    } catch (NumpyArray.Pickled settings) {
      // Settings are often saved beside the arrays as a pickled dictionary.
      return;
    }
    array.requireLength(part.getSize());
    CellRun.Finder bytes = new UnpackedPart(zip, part);
    if (array.hasRecords()) {
      root.putGroup(name, group -> array.putFields(group, "", bytes));
    } else {
      array.putFields(root, name, bytes);
    }
  }

  /** A part that is unpacked when a cell of it is first asked for. */
  private static final class UnpackedPart implements CellRun.Finder {
    private final ZipArchive zip;
    private final ZipEntry part;
    private @Nullable FileBytes bytes;

    UnpackedPart(ZipArchive zip, ZipEntry part) {
      this.zip = zip;
      this.part = part;
    }

    @Override
    public CellRun find(long offset, long stride, int size) throws IOException {
      if (bytes == null) {
        Memory.require(
            (double) part.getSize(),
            "Unpacking " + Wording.quote(part.getName()),
            "Save the array with numpy.save");
        try (InputStream stream = zip.open(part)) {
          bytes = FileBytes.load(stream);
        }
      }
      return bytes.find(offset, stride, size);
    }
  }
}
