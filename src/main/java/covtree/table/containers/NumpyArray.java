package covtree.table.containers;

import covtree.table.arrays.ArrayGroup;
import covtree.table.arrays.CellRun;
import covtree.table.arrays.CellType;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.RecordField;
import covtree.table.arrays.StoredArray;
import covtree.task.InputException;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One array in NumPy's format, versions 1 to 3.
 *
 * <pre>
 * | 0x93 NUMPY | major | minor | header's length: 2 bytes, or 4 from version 2 | header | cells |
 * </pre>
 *
 * <p>The header is a Python dictionary of the type ({@code descr}), the shape and the order of
 * axes.
 */
public final class NumpyArray {
  public static final String SIGNATURE = "\223NUMPY";

  /** Chosen: it holds some thousands of fields. */
  private static final int LONGEST_HEADER = 1 << 18;

  private static final Pattern PLAIN_TYPE =
      Pattern.compile("([<>|=]?)([A-Za-z?])(\\d{0,8})(\\[\\w+])?");

  private final List<RecordField> fields;
  private final int[] shape;
  private final long start;
  private final double end;

  private NumpyArray(List<RecordField> fields, int[] shape, long start, double end) {
    this.fields = fields;
    this.shape = shape;
    this.start = start;
    this.end = end;
  }

  /** A .npy file: its fields, or one array whose name is empty. */
  public static ArrayGroup open(FileBytes bytes) throws IOException {
    NumpyArray array = readHeader(bytes.stream(0, bytes.length()));
    array.requireLength(bytes.length());
    return ArrayGroup.root(root -> array.putFields(root, "", bytes));
  }

  static NumpyArray readHeader(InputStream stream) throws IOException {
    DataInputStream input = new DataInputStream(stream);
    byte[] lead = new byte[SIGNATURE.length() + 2];
    input.readFully(lead);
    int version = lead[SIGNATURE.length()];
    if (!new String(lead, StandardCharsets.ISO_8859_1).startsWith(SIGNATURE)
        || version < 1
        || version > 3) {
      throw PythonLiteral.fault();
    }
    int length =
        version == 1
            ? Short.toUnsignedInt(Short.reverseBytes(input.readShort()))
            : Integer.reverseBytes(input.readInt());
    if (length < 0 || length > LONGEST_HEADER) {
      throw PythonLiteral.fault();
    }
    byte[] text = new byte[length];
    input.readFully(text);
    Charset charset = version < 3 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8;
    Map<?, ?> header = as(Map.class, PythonLiteral.parse(new String(text, charset)));
    int[] shape = shape(header.get("shape"));
    boolean fortran = as(Boolean.class, header.get("fortran_order"));
    List<RecordField> fields = new ArrayList<>();
    int size = parseType(header.get("descr"), fields);
    fields.replaceAll(field -> field.repeated(shape, size, fortran));
    long start = (long) lead.length + (version == 1 ? Short.BYTES : Integer.BYTES) + length;
    return new NumpyArray(fields, shape, start, (double) start + StoredArray.cells(shape) * size);
  }

  /** Adds a type's fields, and returns its size in bytes. */
  private static int parseType(@Nullable Object type, List<RecordField> fields) {
    if (type instanceof String) {
      CellType cell = plainType((String) type);
      fields.add(new RecordField(cell));
      return cell.size;
    }
    int size = 0;
    for (Object entry : as(List.class, type)) {
      List<?> member = as(List.class, entry);
      if (member.size() < 2) {
        throw PythonLiteral.fault();
      }
      String name = fieldName(member.get(0));
      int[] shape = member.size() > 2 ? shape(member.get(2)) : new int[0];
      List<RecordField> inner = new ArrayList<>();
      int innerSize = parseType(member.get(1), inner);
      // A member without a name is padding.
      for (int i = 0; i < inner.size() && !name.isEmpty(); i++) {
        fields.add(inner.get(i).repeated(shape, innerSize, false).within(name, size));
      }
      size = FileFaults.count((long) (size + StoredArray.cells(shape) * innerSize));
    }
    return size;
  }

  /** A field with a title has both, the name last. */
  private static String fieldName(Object name) {
    boolean titled = name instanceof List && ((List<?>) name).size() == 2;
    return as(String.class, titled ? ((List<?>) name).get(1) : name);
  }

  private static CellType plainType(String text) {
    Matcher type = PLAIN_TYPE.matcher(text);
    if (!type.matches()) {
      throw PythonLiteral.fault();
    }
    boolean bigEndian = type.group(1).equals(">");
    int size = type.group(3).isEmpty() ? 1 : Integer.parseInt(type.group(3));
    switch (type.group(2)) {
      case "f":
        return new CellType(CellType.Kind.FLOAT, size, bigEndian);
      case "i":
      case "m":
      case "M":
        return new CellType(CellType.Kind.SIGNED, size, bigEndian);
      case "u":
      case "b":
      case "?":
        return new CellType(CellType.Kind.UNSIGNED, size, bigEndian);
      case "S":
        return new CellType(CellType.Kind.TEXT, size, bigEndian);
      case "U":
        return new CellType(CellType.Kind.WIDE_TEXT, Integer.BYTES * size, bigEndian);
      case "O":
        throw new Pickled();
      default:
        return new CellType(CellType.Kind.UNREADABLE, size, bigEndian);
    }
  }

  private static int[] shape(@Nullable Object tuple) {
    List<?> lengths = as(List.class, tuple);
    return lengths.stream().mapToInt(length -> FileFaults.count(as(Long.class, length))).toArray();
  }

  private static <T> T as(Class<T> type, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw PythonLiteral.fault();
    }
    return type.cast(value);
  }

  /** Throws unless the header accounts for exactly that many bytes. */
  void requireLength(long length) throws EOFException {
    if (end > (double) length) {
      throw new EOFException();
    }
    if (end < (double) length) {
      throw new InputException(
          "The file holds more bytes than its NumPy header declares. It is damaged, or several"
              + " arrays were saved into it. Save one array to a file.");
    }
  }

  boolean hasRecords() {
    return fields.size() != 1 || !fields.get(0).name.isEmpty();
  }

  /** Puts the fields of records in a group, or a plain array under a name. */
  void putFields(ArrayGroup group, String plainName, CellRun.Finder bytes) {
    for (RecordField field : fields) {
      group.putArray(hasRecords() ? field.name : plainName, field.in(bytes, start));
    }
    if (hasRecords()) {
      group.putRecordCount(FileFaults.count((long) StoredArray.cells(shape)));
    }
  }

  /** Any object in an array turns the whole of it into a pickle, which is code. */
  static final class Pickled extends InputException {
    private static final long serialVersionUID = 1L;

    Pickled() {
      super(
          "The array holds pickled Python objects, which CovTree does not open. Save it as numbers,"
              + " as in numpy.save(name, numpy.asarray(points, float)).");
    }
  }
}
