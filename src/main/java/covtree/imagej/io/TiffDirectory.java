package covtree.imagej.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The tagged fields that describe one page of a TIFF or BigTIFF. They are looked up in the file, so
 * that a stack of many pages takes little memory.
 *
 * <pre>
 * directory: | count | entry | entry | ... | place of the next directory, or 0 |
 * entry:     | tag (2 bytes) | type (2) | count (a word) | the values, or their place (a word) |
 * </pre>
 *
 * A word is 4 bytes in a TIFF, and 8 in a BigTIFF.
 */
final class TiffDirectory {
  static final int ORIENTATION = 274;

  private static final int LONG_TYPE = 4;
  private static final int[] BYTES_OF_TYPE = {
    0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8
  };

  /** Real directories have some tens. The limit keeps a damaged file from being slow. */
  private static final int MOST_ENTRIES = 1000;

  final ImageBytes bytes;
  final boolean littleEndian;

  private final long origin;
  private final int word;
  private final long firstEntry;
  private final long end;

  private TiffDirectory(ImageBytes bytes, long origin, long place) throws IOException {
    this.bytes = bytes;
    this.origin = origin;
    littleEndian = bytes.has(origin, "II");
    word = read(origin + 2, 2) == '+' ? 8 : 4;
    long start = place > 0 ? place : read(origin + word, word);
    bytes.require((double) origin + start);
    int countBytes = word == 8 ? 8 : 2;
    long count = read(origin + start, countBytes);
    if (start == 0 || count == 0 || count > MOST_ENTRIES) {
      throw new ImageBytes.Damaged("a page's tags make no sense");
    }
    firstEntry = origin + start + countBytes;
    end = firstEntry + count * entryBytes();
  }

  static TiffDirectory first(ImageBytes bytes) throws IOException {
    return new TiffDirectory(bytes, 0, 0);
  }

  static TiffDirectory at(ImageBytes bytes, long place) throws IOException {
    return new TiffDirectory(bytes, 0, place);
  }

  /** EXIF is a TIFF directory inside another file. A damaged one does the pixels no harm. */
  static void noteExifOrientation(ImageBytes bytes, long origin, Consumer<String> notes)
      throws IOException {
    try {
      new TiffDirectory(bytes, origin, 0).noteOrientation(notes);
    } catch (EOFException | ImageBytes.Damaged e) {
      notes.accept("The EXIF data are damaged, so the picture's orientation is not known.");
    }
  }

  void noteOrientation(Consumer<String> notes) throws IOException {
    long orientation = number(ORIENTATION, 1);
    if (orientation >= 2 && orientation <= 8) {
      notes.accept(
          "Took the pixels as they are stored. The file's orientation tag ("
              + orientation
              + ") makes other viewers show them "
              + (orientation == 3 || orientation == 6 || orientation == 8
                  ? "turned."
                  : "mirrored."));
    }
  }

  boolean isBigTiff() {
    return word == 8;
  }

  /** Where this directory starts. */
  long place() {
    return firstEntry - (isBigTiff() ? 8 : 2);
  }

  /** Where the next directory starts, or 0 after the last. */
  long next() throws IOException {
    return read(end, word);
  }

  /** Throws unless the values of every field lie in the file. */
  void requireWhole() throws IOException {
    for (long entry = firstEntry; entry < end; entry += entryBytes()) {
      valuesOf(entry);
    }
  }

  boolean has(int tag) throws IOException {
    return find(tag) >= 0;
  }

  boolean hasTagBetween(int least, int most) throws IOException {
    for (long entry = firstEntry; entry < end; entry += entryBytes()) {
      if (read(entry, 2) >= least && read(entry, 2) <= most) {
        return true;
      }
    }
    return false;
  }

  /** The size of each of a field's values, or 0 if it is absent. */
  int valueBytes(int tag) throws IOException {
    long entry = find(tag);
    return entry < 0 ? 0 : sizeOf(entry);
  }

  long count(int tag) throws IOException {
    long entry = find(tag);
    return entry < 0 ? 0 : countOf(entry);
  }

  /** The first value of a field of whole numbers. */
  long number(int tag, long absent) throws IOException {
    long entry = find(tag);
    return entry < 0 || countOf(entry) == 0 ? absent : read(valuesOf(entry), sizeOf(entry));
  }

  /** All values of a field of whole numbers; none if it is absent. */
  long[] numbers(int tag) throws IOException {
    long entry = find(tag);
    if (entry < 0) {
      return new long[0];
    }
    long start = valuesOf(entry);
    int size = sizeOf(entry);
    long count = countOf(entry);
    ImageSize.requirePart(8.0 * count, bytes.named);
    long[] numbers = new long[(int) count];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = read(start + (long) i * size, size);
    }
    return numbers;
  }

  /** The text of a field; empty if it is absent. */
  String text(int tag) throws IOException {
    long entry = find(tag);
    if (entry < 0) {
      return "";
    }
    ImageSize.requirePart(6.0 * countOf(entry), bytes.named);
    return new String(bytes.copy(valuesOf(entry), countOf(entry)), UTF_8).trim();
  }

  /**
   * A TIFF of one page, in memory: some of this directory's fields, some new ones, and pixels that
   * start at byte 8.
   */
  byte[] excerpt(int[] copiedTags, Map<Integer, Long> newFields, byte[] pixels) throws IOException {
    SortedMap<Integer, Long> entries = new TreeMap<>();
    for (int tag : copiedTags) {
      if (has(tag) && valueBytes(tag) > 0) {
        entries.put(tag, find(tag));
      }
    }
    newFields.keySet().forEach(tag -> entries.put(tag, -1L));
    byte[] directoryBytes = new byte[2 + 12 * entries.size() + 4];
    ByteBuffer directory = ByteBuffer.wrap(directoryBytes).order(byteOrder());
    directory.putShort((short) entries.size());
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    int valuesStart = 8 + pixels.length + directory.capacity();
    for (Map.Entry<Integer, Long> field : entries.entrySet()) {
      directory.putShort(field.getKey().shortValue());
      Long number = newFields.get(field.getKey());
      if (number != null) {
        directory.putShort((short) LONG_TYPE).putInt(1).putInt(number.intValue());
        continue;
      }
      long entry = field.getValue();
      long start = valuesOf(entry);
      long length = countOf(entry) * sizeOf(entry);
      ImageSize.requirePart(5.0 * length, bytes.named);
      byte[] content = bytes.copy(start, length);
      directory.putShort((short) read(entry + 2, 2)).putInt((int) countOf(entry));
      if (content.length <= 4) {
        directory.put(content).put(new byte[4 - content.length]);
      } else {
        directory.putInt(valuesStart + values.size());
        values.write(content);
      }
    }
    byte[] tiff = ImageSize.allocate(valuesStart + values.size(), bytes.named);
    ByteBuffer file = ByteBuffer.wrap(tiff).order(byteOrder());
    file.putChar(littleEndian ? '\u4949' : '\u4d4d').putChar('*').putInt(8 + pixels.length);
    file.put(pixels).put(directoryBytes).put(values.toByteArray());
    return tiff;
  }

  ByteOrder byteOrder() {
    return littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  private long find(int tag) throws IOException {
    for (long entry = firstEntry; entry < end; entry += entryBytes()) {
      if (read(entry, 2) == tag) {
        return entry;
      }
    }
    return -1;
  }

  private int sizeOf(long entry) throws IOException {
    int type = (int) read(entry + 2, 2);
    return type < BYTES_OF_TYPE.length ? BYTES_OF_TYPE[type] : 0;
  }

  private long countOf(long entry) throws IOException {
    return read(entry + 4, word);
  }

  /** Where an entry's values are. Throws if they reach past the end of the file. */
  private long valuesOf(long entry) throws IOException {
    double length = (double) Math.max(1, sizeOf(entry)) * countOf(entry);
    long inEntry = entry + 4 + word;
    if (length <= word) {
      return inEntry;
    }
    long place = read(inEntry, word);
    bytes.require(length + origin + place);
    return origin + place;
  }

  private int entryBytes() {
    return 4 + 2 * word;
  }

  private long read(long position, int size) throws IOException {
    return bytes.number(position, size, littleEndian);
  }
}
