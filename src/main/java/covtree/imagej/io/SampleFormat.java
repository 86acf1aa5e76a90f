package covtree.imagej.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a file stores one sample. A sample is passed around as its raw bits, in a long. */
final class SampleFormat {
  /** What the bits mean. */
  enum Kind {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  final Kind kind;
  final int bits;

  SampleFormat(Kind kind, int bits) {
    this.kind = kind;
    this.bits = bits;
  }

  boolean is(Kind otherKind, int otherBits) {
    return kind == otherKind && bits == otherBits;
  }

  /** All of a sample's bits set. */
  long mask() {
    return -1L >>> (64 - bits);
  }

  /** The bytes of a pixel in the smallest of ImageJ's types that holds such samples. */
  int bytesInImageJ() {
    if (kind == Kind.UNSIGNED && bits <= 16) {
      return bits <= 8 ? 1 : 2;
    }
    return is(Kind.SIGNED, 16) ? 2 : 4;
  }

  /** Fills a row with the raw samples that start at a byte. */
  void unpack(ByteBuffer bytes, int start, long[] row) {
    if (bits == 8) {
      for (int i = 0; i < row.length; i++) {
        row[i] = bytes.get(start + i) & 0xff;
      }
    } else if (bits == 16) {
      for (int i = 0; i < row.length; i++) {
        row[i] = bytes.getChar(start + 2 * i);
      }
    } else if (bits == 32) {
      for (int i = 0; i < row.length; i++) {
        row[i] = bytes.getInt(start + 4 * i) & 0xffffffffL;
      }
    } else if (bits == 64) {
      for (int i = 0; i < row.length; i++) {
        row[i] = bytes.getLong(start + 8 * i);
      }
    } else {
      unpackBits(bytes, start, row, bits == 24 && bytes.order() == ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** Samples of up to 32 bits that run on across bytes, highest bit first. */
  private void unpackBits(ByteBuffer bytes, int start, long[] row, boolean swapThreeBytes) {
    long pending = 0;
    int pendingBits = 0;
    int next = start;
    for (int i = 0; i < row.length; i++) {
      for (; pendingBits < bits; pendingBits += 8) {
        pending = pending << 8 | (bytes.get(next++) & 0xff);
      }
      pendingBits -= bits;
      long sample = pending >>> pendingBits & mask();
      row[i] = swapThreeBytes ? Long.reverseBytes(sample) >>> 40 : sample;
    }
  }

  /** The number that a raw sample stands for. */
  double value(long raw) {
    if (kind == Kind.UNSIGNED) {
      return raw >= 0 ? (double) raw : (double) raw + 0x1p64;
    }
    if (kind == Kind.SIGNED) {
      return (double) (raw << (64 - bits) >> (64 - bits));
    }
    if (bits == 16) {
      return halfFloat((int) raw);
    }
    return bits == 32 ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction. */
  private static double halfFloat(int raw) {
    int exponent = raw >> 10 & 31;
    int fraction = raw & 1023;
    double size;
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size = Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
    }
    return raw >> 15 == 0 ? size : -size;
  }
}
