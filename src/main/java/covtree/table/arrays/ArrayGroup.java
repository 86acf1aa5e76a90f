package covtree.table.arrays;

import covtree.table.Wording;
import covtree.task.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Named arrays and the groups beneath them: a file's root, an HDF5 group, a MATLAB struct or the
 * fields of an array of records. A group is listed when it is first looked into.
 */
public final class ArrayGroup {
  /** Fills a group through its {@code put} methods. */
  public interface Lister {
    void list(ArrayGroup group) throws IOException;
  }

  /** Finds an attribute of a group. Its numbers are separated by spaces; empty if it is absent. */
  public interface Attributes {
    String get(String name) throws IOException;
  }

  /** The names from the root down, with slashes between. The root's is empty. */
  public final String path;

  private final Map<String, StoredArray> arrays = new LinkedHashMap<>();
  private final Map<String, ArrayGroup> groups = new LinkedHashMap<>();
  private @Nullable Lister lister;
  private Attributes attributes = name -> "";
  private int records;

  private ArrayGroup(String path, @Nullable Lister lister) {
    this.path = path;
    this.lister = lister;
  }

  public static ArrayGroup root(Lister lister) {
    return new ArrayGroup("", lister);
  }

  public String pathOf(String name) {
    return path.isEmpty() ? name : path + "/" + name;
  }

  public void putArray(String name, StoredArray array) {
    if (arrays.put(name, array) != null) {
      throw new InputException(
          "The file has two arrays or fields named " + Wording.quote(name) + ". Rename one.");
    }
  }

  public void putGroup(String name, Lister members) {
    groups.put(name, new ArrayGroup(pathOf(name), members));
  }

  /** Says that the arrays are the fields of that many records, which are then a table's rows. */
  public void putRecordCount(int count) {
    records = count;
  }

  public void putAttributes(Attributes found) {
    attributes = found;
  }

  private void list() throws IOException {
    Lister pending = lister;
    lister = null;
    if (pending != null) {
      pending.list(this);
    }
  }

  public Map<String, StoredArray> arrays() throws IOException {
    list();
    return Collections.unmodifiableMap(arrays);
  }

  public List<ArrayGroup> groups() throws IOException {
    list();
    return new ArrayList<>(groups.values());
  }

  /** A group beneath this one, which is empty if there is none of that name. */
  public ArrayGroup group(String name) throws IOException {
    list();
    return groups.getOrDefault(name, new ArrayGroup(pathOf(name), null));
  }

  /** Whether there are arrays of all these names. */
  public boolean has(String... names) throws IOException {
    return arrays().keySet().containsAll(Arrays.asList(names));
  }

  /** An array that the file's layout calls for. */
  public StoredArray array(String name) throws IOException {
    StoredArray array = arrays().get(name);
    if (array == null || array.content == StoredArray.Content.UNREADABLE) {
      throw FileFaults.damaged("it lacks the values of " + Wording.quote(pathOf(name)));
    }
    return array;
  }

  /** The number of records, or 0 if the arrays are not their fields. */
  public int records() throws IOException {
    list();
    return records;
  }

  public String attribute(String name) throws IOException {
    list();
    return attributes.get(name);
  }
}
