package covtree.imagej.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.zip.DeflaterOutputStream;

/** Writes small TIFFs of any layout, straight from the specification. */
final class TiffMaker {
  /** The raw bits of a sample. */
  interface Samples {
    long at(int page, int sample, int x, int y);
  }

  int width = 21;
  int height = 18;
  int pages = 1;
  int samples = 1;
  int bits = 16;
  int sampleFormat = 1;
  int photometric = 1;
  int compression = 1;
  int predictor = 1;
  int rowsPerStrip = 7;
  boolean tiled;
  boolean planar;
  boolean big;
  boolean littleEndian;
  boolean lowestBitFirst;
  boolean oldLzw;

  /** Written after the header's eight bytes. */
  byte[] preamble = {};

  /** More fields for each page, as text or long[]. They replace those of the same tag. */
  IntFunction<Map<Integer, Object>> fields = page -> Map.of();

  /** Where each page's directory was written. */
  final List<Integer> places = new ArrayList<>();

  byte[] write(Samples values) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(1 << 18);
    file.order(littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    file.putShort((short) (littleEndian ? 0x4949 : 0x4d4d)).putShort((short) (big ? 43 : 42));
    if (big) {
      file.putShort((short) 8).putShort((short) 0);
    }
    int link = file.position();
    putWord(file, 0);
    file.put(preamble);
    places.clear();
    for (int page = 0; page < pages; page++) {
      Map<Integer, Object> tags = writeChunks(file, page, values);
      tags.putAll(fields.apply(page));
      link = writeDirectory(file, tags, link);
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  private Map<Integer, Object> writeChunks(ByteBuffer file, int page, Samples values)
      throws IOException {
    List<Long> offsets = new ArrayList<>();
    List<Long> lengths = new ArrayList<>();
    int across = tiled ? 16 : width;
    int down = tiled ? 16 : rowsPerStrip;
    int together = planar ? 1 : samples;
    for (int first = 0; first < samples; first += together) {
      for (int top = 0; top < height; top += down) {
        for (int left = 0; left < width; left += across) {
          ByteArrayOutputStream chunk = new ByteArrayOutputStream();
          for (int y = top; y < (tiled ? top + down : Math.min(height, top + down)); y++) {
            long[] row = new long[across * together];
            for (int i = 0; i < row.length; i++) {
              int x = left + i / together;
              row[i] = x < width && y < height ? values.at(page, first + i % together, x, y) : 0;
            }
            chunk.write(encodeRow(row, together));
          }
          byte[] packed = compress(chunk.toByteArray());
          offsets.add((long) file.position());
          lengths.add((long) packed.length);
          for (byte b : packed) {
            file.put(lowestBitFirst ? (byte) (Integer.reverse(b) >>> 24) : b);
          }
        }
      }
    }
    Map<Integer, Object> tags = new TreeMap<>();
    int[][] numbers = {
      {256, width},
      {257, height},
      {258, bits},
      {259, compression},
      {262, photometric},
      {266, lowestBitFirst ? 2 : 1},
      {277, samples},
      {284, planar ? 2 : 1},
      {317, predictor},
      {339, sampleFormat},
      {tiled ? 322 : 278, down},
      {tiled ? 323 : 278, down}
    };
    for (int[] field : numbers) {
      tags.put(field[0], new long[] {field[1]});
    }
    tags.put(tiled ? 324 : 273, offsets.stream().mapToLong(Long::longValue).toArray());
    tags.put(tiled ? 325 : 279, lengths.stream().mapToLong(Long::longValue).toArray());
    return tags;
  }

  private byte[] encodeRow(long[] row, int step) {
    for (int i = row.length - 1; predictor == 2 && i >= step; i--) {
      row[i] -= row[i - step];
    }
    byte[] bytes = new byte[(row.length * bits + 7) / 8];
    int size = bits / 8;
    for (int bit = 0; bit < row.length * bits; bit++) {
      int at = bit / 8;
      if (predictor == 3) {
        at = at % size * row.length + at / size;
      } else if (littleEndian && bits % 8 == 0) {
        at = at / size * size + size - 1 - at % size;
      }
      bytes[at] |= (byte) ((row[bit / bits] >>> (bits - 1 - bit % bits) & 1) << (7 - bit % 8));
    }
    for (int i = bytes.length - 1; predictor == 3 && i >= step; i--) {
      bytes[i] -= bytes[i - step];
    }
    return bytes;
  }

  private byte[] compress(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    if (compression == 8) {
      try (DeflaterOutputStream stream = new DeflaterOutputStream(packed)) {
        stream.write(bytes);
      }
    } else if (compression == 32773) {
      for (byte b : bytes) {
        packed.write(new byte[] {0, b});
      }
    } else {
      return compression == 5 ? literalLzw(bytes) : bytes;
    }
    return packed.toByteArray();
  }

  /** Each byte as its own code, with the table cleared before codes would grow past 9 bits. */
  private byte[] literalLzw(byte[] bytes) {
    List<Integer> codes = new ArrayList<>();
    for (int i = 0; i < bytes.length; i++) {
      if (i % 200 == 0) {
        codes.add(256);
      }
      codes.add(bytes[i] & 255);
    }
    codes.add(257);
    byte[] packed = new byte[(9 * codes.size() + 7) / 8];
    for (int bit = 0; bit < 9 * codes.size(); bit++) {
      int value = codes.get(bit / 9) >> (oldLzw ? bit % 9 : 8 - bit % 9) & 1;
      packed[bit / 8] |= (byte) (value << (oldLzw ? bit % 8 : 7 - bit % 8));
    }
    return packed;
  }

  /** Returns the place of the link to the next directory. */
  private int writeDirectory(ByteBuffer file, Map<Integer, Object> tags, int link) {
    ByteBuffer entries = ByteBuffer.allocate(20 * tags.size()).order(file.order());
    int word = big ? 8 : 4;
    tags.forEach(
        (tag, value) -> {
          byte[] content;
          if (value instanceof long[] numbers) {
            ByteBuffer buffer = ByteBuffer.allocate(4 * numbers.length).order(file.order());
            for (long number : numbers) {
              buffer.putInt((int) number);
            }
            content = buffer.array();
          } else {
            content = (value + "\0").getBytes(UTF_8);
          }
          boolean text = value instanceof String;
          entries.putShort(tag.shortValue()).putShort((short) (text ? 2 : 4));
          putWord(entries, text ? content.length : content.length / 4);
          if (content.length <= word) {
            entries.put(content).put(new byte[word - content.length]);
          } else {
            putWord(entries, file.position());
            file.put(content);
          }
        });
    int place = file.position();
    places.add(place);
    putWord(file.position(link), place);
    file.position(place);
    if (big) {
      file.putLong(tags.size());
    } else {
      file.putShort((short) tags.size());
    }
    int next = file.put(entries.flip()).position();
    putWord(file, 0);
    return next;
  }

  private void putWord(ByteBuffer buffer, int value) {
    if (big) {
      buffer.putLong(value);
    } else {
      buffer.putInt(value);
    }
  }

  /** The number that raw bits stand for, by arithmetic that the reader does not share. */
  double value(long raw) {
    BigInteger unsigned = new BigInteger(Long.toUnsignedString(raw));
    if (sampleFormat < 3) {
      boolean negative = sampleFormat == 2 && unsigned.testBit(bits - 1);
      return (negative ? unsigned.subtract(BigInteger.ONE.shiftLeft(bits)) : unsigned)
          .doubleValue();
    }
    if (bits == 16) {
      // Moved into a float's fields, a half differs from it only by the exponent's bias.
      float size = Float.intBitsToFloat((int) (raw & 0x7fff) << 13) * 0x1p112f;
      size = size < 65536 ? size : (raw & 1023) == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
      return raw < 0x8000 ? size : -size;
    }
    return bits == 32 ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
  }
}
