package covtree.table.containers;

import covtree.table.Wording;
import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.CellRun;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.RecordField;
import covtree.table.arrays.StoredArray;
import covtree.task.InputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An HDF5 file, which may be a MATLAB file of version 7.3. Links to elsewhere are not followed. */
public final class Hdf5Container {
  public static final String SIGNATURE = "\211HDF\r\n\32\n";

  /** MATLAB's own header takes this many bytes before the signature. */
  public static final int MATLAB_HEADER = 512;

  /** Chosen: the attributes that are read hold a word or a few numbers. */
  private static final int LONGEST_ATTRIBUTE = 256;

  private static final Pattern MATLAB_ARRAY = Pattern.compile("|double|single|logical|u?int\\d+");

  private final FileBytes bytes;
  private final Hdf5Channel channel;
  private final Hdf5Types types;
  private final long base;
  private final boolean matlab;

  /** The groups met so far. A group may be its own descendant. */
  private final Set<Long> addresses = new HashSet<>();

  private Hdf5Container(FileBytes bytes, Hdf5Channel channel, HdfFile file, boolean matlab) {
    this.bytes = bytes;
    this.channel = channel;
    this.matlab = matlab;
    types = new Hdf5Types(channel, file.getHdfBackingStorage());
    base = file.getUserBlockSize();
  }

  public static ArrayGroup open(FileBytes bytes) throws IOException {
    Hdf5Channel channel = new Hdf5Channel(bytes);
    HdfFile file = channel.step(() -> new HdfFile(channel, URI.create("table")));
    bytes.require((double) file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress());
    boolean matlab = bytes.text(0, MATLAB_HEADER).startsWith("MATLAB");
    return ArrayGroup.root(new Hdf5Container(bytes, channel, file, matlab).lister(file));
  }

  private ArrayGroup.Lister lister(Group node) {
    return group -> {
      group.putAttributes(name -> channel.step(() -> attribute(node, name)));
      for (Node child : channel.step(() -> node.getChildren().values())) {
        channel.step(() -> put(group, child));
      }
    };
  }

  /** Returns whether the node was one to keep. */
  private boolean put(ArrayGroup group, Node node) throws IOException {
    // MATLAB keeps the contents of cells and objects under #refs# and #subsystem#.
    if (node.isLink() || (matlab && node.getName().startsWith("#"))) {
      return false;
    }
    if (node instanceof Group && addresses.add(node.getAddress())) {
      group.putGroup(node.getName(), lister((Group) node));
      return true;
    }
    if (!(node instanceof Dataset) || (matlab && !isMatlabArray(node))) {
      return false;
    }
    Dataset dataset = (Dataset) node;
    int[] shape = dataset.getDimensions();
    if (dataset.getSize() == 0 && shape.length == 0) {
      return false;
    }
    List<RecordField> fields = types.repeated(dataset.getDataType(), shape, 0x1p62);
    CellRun.Finder cells = new DeferredCells(dataset);
    if (dataset.isCompound()) {
      group.putGroup(
          node.getName(),
          records -> {
            fields.forEach(field -> records.putArray(field.name, field.in(cells, 0)));
            records.putRecordCount(FileFaults.count((long) StoredArray.cells(shape)));
          });
    } else {
      StoredArray array = fields.get(0).in(cells, 0);
      // MATLAB stores its first axis fastest, and so declares its axes in reverse.
      group.putArray(node.getName(), matlab ? array.transposed() : array);
    }
    return true;
  }

  /** An empty array is stored as its dimensions, and text as numbers. */
  private static boolean isMatlabArray(Node node) {
    return MATLAB_ARRAY.matcher(attribute(node, "MATLAB_class")).matches()
        && attribute(node, "MATLAB_empty").isEmpty();
  }

  private static String attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    if (attribute == null || attribute.isEmpty() || attribute.getSize() > LONGEST_ATTRIBUTE) {
      return "";
    }
    Object data = attribute.getData();
    if (!data.getClass().isArray()) {
      return data.toString();
    }
    return IntStream.range(0, Array.getLength(data))
        .mapToObj(i -> String.valueOf(Array.get(data, i)))
        .collect(Collectors.joining(" "));
  }

  private CellRun.Finder storage(Dataset dataset) throws IOException {
    if (dataset.isEmpty()) {
      throw new InputException(
          "The values of "
              + Wording.quote(dataset.getPath())
              + " were never written, or are in another file. Save the table again, as one file.");
    }
    if (dataset instanceof ChunkedDataset) {
      return new Hdf5Chunks((ChunkedDataset) dataset, channel);
    }
    double length = StoredArray.cells(dataset.getDimensions()) * dataset.getDataType().getSize();
    if (dataset instanceof ContiguousDataset) {
      long start = base + ((ContiguousDataset) dataset).getDataAddress();
      bytes.require((double) start + length);
      return (offset, stride, size) -> bytes.find(start + offset, stride, size);
    }
    ByteBuffer inHeader = ((DatasetBase) dataset).getDataBuffer();
    byte[] compact = new byte[inHeader.remaining()];
    inHeader.get(compact);
    FileBytes loaded = FileBytes.load(new ByteArrayInputStream(compact));
    loaded.require(length);
    return loaded;
  }

  /** Looks for a dataset's values only when they are read, so that other datasets cost nothing. */
  private final class DeferredCells implements CellRun.Finder {
    private final Dataset dataset;
    private CellRun.@Nullable Finder found;

    DeferredCells(Dataset dataset) {
      this.dataset = dataset;
    }

    @Override
    public CellRun find(long offset, long stride, int size) throws IOException {
      if (found == null) {
        found = channel.step(() -> storage(dataset));
      }
      return found.find(offset, stride, size);
    }
  }
}
