package covtree.table.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** How the bytes of one cell give a number or text. Buffers are little-endian, as CellRun's are. */
public class CellType {
  /** What the bytes hold. */
  public enum Kind {
    SIGNED,
    UNSIGNED,
    FLOAT,
    /** UTF-8, up to the first zero byte. */
    TEXT,
    /** UTF-32, up to the first zero. */
    WIDE_TEXT,
    /** Complex numbers, lists and whatever else has no place in a table. */
    UNREADABLE
  }

  /** Chosen to be longer than any label. A longer cell is more likely a wrong size. */
  private static final int LONGEST_TEXT = 1 << 16;

  public final Kind kind;

  /** In bytes. */
  public final int size;

  private final boolean bigEndian;

  /** A size that the kind cannot have makes the type unreadable. */
  public CellType(Kind kind, int size, boolean bigEndian) {
    this.kind = isPossible(kind, size) ? kind : Kind.UNREADABLE;
    this.size = size;
    this.bigEndian = bigEndian;
  }

  private static boolean isPossible(Kind kind, int size) {
    if (kind == Kind.TEXT || kind == Kind.WIDE_TEXT) {
      return size > 0 && size <= LONGEST_TEXT;
    }
    return size == 2 || size == 4 || size == 8 || (size == 1 && kind != Kind.FLOAT);
  }

  public boolean isText() {
    return kind == Kind.TEXT || kind == Kind.WIDE_TEXT;
  }

  /** The number in a cell, or NaN for text. */
  public double number(ByteBuffer bytes, int at) {
    switch (kind) {
      case FLOAT:
        long bits = integer(bytes, at);
        if (size == Double.BYTES) {
          return Double.longBitsToDouble(bits);
        }
        return size == Float.BYTES ? Float.intBitsToFloat((int) bits) : halfFloat((int) bits);
      case SIGNED:
        return (double) integer(bytes, at);
      case UNSIGNED:
        long value = integer(bytes, at);
        return value >= 0 ? (double) value : 0x1p64 + (double) value;
      default:
        return Double.NaN;
    }
  }

  /** A cell's text, or all the digits of an integer. Null for a float. */
  public @Nullable String text(ByteBuffer bytes, int at) throws IOException {
    switch (kind) {
      case TEXT:
        int length = 0;
        while (length < size && bytes.get(at + length) != 0) {
          length++;
        }
        return new String(bytes.array(), bytes.arrayOffset() + at, length, StandardCharsets.UTF_8)
            .trim();
      case WIDE_TEXT:
        return wideText(bytes, at);
      case SIGNED:
        return Long.toString(integer(bytes, at));
      case UNSIGNED:
        return Long.toUnsignedString(integer(bytes, at));
      default:
        return null;
    }
  }

  /** The cell's bits, extended by their sign if the type has one. */
  public final long integer(ByteBuffer bytes, int at) {
    long bits;
    if (size == Integer.BYTES) {
      bits = bytes.getInt(at);
    } else if (size == Long.BYTES) {
      bits = bytes.getLong(at);
    } else {
      bits = size == 1 ? bytes.get(at) : bytes.getShort(at);
    }
    int spare = Long.SIZE - Byte.SIZE * size;
    long atTop = bigEndian ? Long.reverseBytes(bits) : bits << spare;
    return kind == Kind.SIGNED ? atTop >> spare : atTop >>> spare;
  }

  /** One sign bit, five of exponent and ten of fraction. */
  private static double halfFloat(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double magnitude =
        exponent == 0 ? fraction * 0x1p-24 : Math.scalb(1024.0 + fraction, exponent - 25);
    if (exponent == 31) {
      magnitude = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return (bits & 0x8000) == 0 ? magnitude : -magnitude;
  }

  private String wideText(ByteBuffer bytes, int at) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i + Integer.BYTES <= size; i += Integer.BYTES) {
      int code = bigEndian ? Integer.reverseBytes(bytes.getInt(at + i)) : bytes.getInt(at + i);
      if (code == 0) {
        break;
      }
      text.appendCodePoint(Character.isValidCodePoint(code) ? code : '?');
    }
    return text.toString().trim();
  }
}
