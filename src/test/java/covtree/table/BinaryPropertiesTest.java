package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random tables, written here from the formats' descriptions, must read back exactly. */
class BinaryPropertiesTest {
  private static final int TRIES = 60;

  /** A type by its NumPy and FITS names. */
  private record NumberType(String numpy, String fits) {
    int size() {
      return numpy.charAt(1) - '0';
    }

    double draw(Random random) {
      int bits = Math.min(8 * size(), 50);
      return switch (numpy.charAt(0)) {
        case 'u' -> (double) (random.nextLong() >>> (64 - bits));
        case 'i' -> (double) (random.nextLong() >> (64 - bits));
        default -> size() == 4 ? (float) random.nextGaussian() : random.nextGaussian();
      };
    }

    void put(ByteBuffer bytes, double value) {
      switch (numpy) {
        case "f4" -> bytes.putFloat((float) value);
        case "f8" -> bytes.putDouble(value);
        case "i1", "u1" -> bytes.put((byte) (long) value);
        case "i2", "u2" -> bytes.putShort((short) (long) value);
        case "i4", "u4" -> bytes.putInt((int) (long) value);
        default -> bytes.putLong((long) value);
      }
    }
  }

  private static final List<NumberType> TYPES =
      Stream.of("u1B", "i2I", "i4J", "i8K", "f4E", "f8D", "i1-", "u2-", "u4-", "u8-")
          .map(names -> new NumberType(names.substring(0, 2), names.substring(2)))
          .toList();

  private static final int FITS_TYPES = 6;

  /** Now and then a table is long enough to have cells across the reader's pages. */
  private static int rows(Random random) {
    return 4 + random.nextInt(random.nextInt(6) == 0 ? 20_000 : 40);
  }

  static byte[] npy(int version, String type, boolean fortran, String shape, byte[] cells) {
    String header =
        "{'descr': %s, 'fortran_order': %s, 'shape': (%s), } \n"
            .formatted(type, fortran ? "True" : "False", shape);
    ByteBuffer file =
        ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length() + cells.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put("\223NUMPY".getBytes(ISO_8859_1)).put((byte) version).put((byte) 0);
    if (version == 1) {
      file.putShort((short) header.length());
    } else {
      file.putInt(header.length());
    }
    return file.put(header.getBytes(ISO_8859_1)).put(cells).array();
  }

  @Test
  void aNumpyMatrixOfAnyTypeOrderAndOrientationReadsBack() {
    Random random = new Random(1);
    for (int round = 0; round < TRIES; round++) {
      NumberType type = TYPES.get(random.nextInt(TYPES.size()));
      int rows = rows(random);
      int d = 2 + random.nextInt(2);
      boolean big = random.nextBoolean();
      boolean fortran = random.nextBoolean();
      boolean turned = random.nextBoolean();
      double[] points = new double[rows * d];
      Arrays.setAll(points, i -> type.draw(random));
      ByteBuffer cells =
          ByteBuffer.allocate(points.length * type.size())
              .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < points.length; i++) {
        type.put(cells, points[fortran == turned ? i : i % rows * d + i / rows]);
      }
      String shape = turned ? d + ", " + rows : rows + ", " + d;
      byte[] file =
          npy(
              1 + random.nextInt(3),
              "'" + (big ? ">" : "<") + type.numpy() + "'",
              fortran,
              shape,
              cells.array());
      assertPoints(read(file, new PointRequest(d == 2 ? "1,2" : "1,2,3", "", "")), points);
    }
  }

  /** Records of x and y, each after a few cells of something else. */
  private record Records(NumberType[] types, int[] repeats, double[] points, byte[] cells) {
    static Records draw(Random random, int typesToUse, ByteOrder order) {
      NumberType[] types = new NumberType[4];
      Arrays.setAll(types, i -> TYPES.get(random.nextInt(typesToUse)));
      int[] repeats = {random.nextInt(4), 1, random.nextInt(4), 1};
      double[] points = new double[2 * rows(random)];
      int length = IntStream.range(0, 4).map(i -> repeats[i] * types[i].size()).sum();
      ByteBuffer cells = ByteBuffer.allocate(length * points.length / 2).order(order);
      for (int i = 0; i < points.length; i++) {
        int other = 2 * (i % 2);
        for (int cell = 0; cell < repeats[other]; cell++) {
          types[other].put(cells, types[other].draw(random));
        }
        points[i] = types[other + 1].draw(random);
        types[other + 1].put(cells, points[i]);
      }
      return new Records(types, repeats, points, cells.array());
    }
  }

  @Test
  void numpyRecordsWithNestedAndRepeatedFieldsReadBack() {
    Random random = new Random(2);
    for (int round = 0; round < TRIES; round++) {
      Records table = Records.draw(random, TYPES.size(), ByteOrder.LITTLE_ENDIAN);
      NumberType[] types = table.types();
      String type =
          "[('a', [('b', '<%s')], (%d,)), (('title', 'x'), '<%s'), ('', '|V%d'), (u'y', '<%s')]"
              .formatted(
                  types[0].numpy(),
                  table.repeats()[0],
                  types[1].numpy(),
                  table.repeats()[2] * types[2].size(),
                  types[3].numpy());
      byte[] file = npy(1, type, false, table.points().length / 2 + "L,", table.cells());
      assertPoints(read(file, TableFiles.EVERYTHING), table.points());
    }
  }

  /** An empty primary unit and a binary table. Cards are given as KEY=value. */
  static byte[] fits(byte[] cells, String... cards) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (List<String> unit :
        List.of(
            List.of("SIMPLE=T", "BITPIX=8", "NAXIS=0"),
            Stream.concat(Stream.of("XTENSION='BINTABLE'", "BITPIX=8", "NAXIS=2"), Stream.of(cards))
                .toList())) {
      StringBuilder header = new StringBuilder();
      unit.forEach(card -> header.append("%-8s= %-70s".formatted((Object[]) card.split("=", 2))));
      file.writeBytes("%-2880s".formatted(header + "END").getBytes(ISO_8859_1));
    }
    file.writeBytes(cells);
    file.writeBytes(new byte[Math.floorMod(-cells.length, 2880)]);
    return file.toByteArray();
  }

  @Test
  void aFitsTableOfAnyTypesAndScalingReadsBack() {
    Random random = new Random(3);
    for (int round = 0; round < TRIES; round++) {
      Records table = Records.draw(random, FITS_TYPES, ByteOrder.BIG_ENDIAN);
      double[] expected = table.points().clone();
      int rows = expected.length / 2;
      double scale = Math.scalb(1.0, -random.nextInt(4));
      int zero = random.nextInt(100);
      List<String> cards =
          new ArrayList<>(
              List.of(
                  "NAXIS1=" + table.cells().length / rows,
                  "NAXIS2=" + rows,
                  "TFIELDS=4",
                  "TSCAL4=" + scale + "D0",
                  "TZERO4=" + zero));
      for (int i = 0; i < 4; i++) {
        cards.add("TTYPE%d='%s'".formatted(i + 1, "aXbY".charAt(i)));
        cards.add("TFORM%d='%d%s'".formatted(i + 1, table.repeats()[i], table.types()[i].fits()));
      }
      for (int i = 1; i < expected.length; i += 2) {
        expected[i] = zero + scale * expected[i];
      }
      assertPoints(
          read(fits(table.cells(), cards.toArray(String[]::new)), TableFiles.EVERYTHING), expected);
    }
  }

  /** Takes x, y and z for each molecule. Its frame is its number, and the raw positions are 0. */
  static byte[] insight3(double... points) {
    ByteBuffer file =
        ByteBuffer.allocate(16 + 24 * points.length + 4).order(ByteOrder.LITTLE_ENDIAN);
    file.put("M425".getBytes(ISO_8859_1)).putInt(1).putInt(6).putInt(points.length / 3);
    for (int i = 0; i < points.length / 3; i++) {
      int at = 16 + 72 * i;
      file.putFloat(at + 8, (float) points[3 * i]).putFloat(at + 12, (float) points[3 * i + 1]);
      file.putInt(at + 52, i).putFloat(at + 68, (float) points[3 * i + 2]);
    }
    return file.array();
  }

  @Test
  void insight3GivesItsCorrectedPositionsAndFrames() {
    Random random = new Random(4);
    for (int round = 0; round < TRIES / 4; round++) {
      double[] points = new double[3 * rows(random)];
      Arrays.setAll(points, i -> random.nextFloat());
      PointTable table = read(insight3(points), new PointRequest("", "128nm", ""));
      Arrays.setAll(points, i -> points[i] * (i % 3 == 2 ? 1 : 128));
      assertPoints(table, points);
      assertArrayEquals(
          IntStream.range(0, points.length / 3).asDoubleStream().toArray(), table.frames());
    }
  }

  @Test
  void everyHalfFloatHasTheValueOfItsBits() {
    ByteBuffer cells = ByteBuffer.allocate(4 * 0x7C00);
    double[] expected = new double[2 * 0x7C00];
    // Each is one step above the last, and the step doubles after every 1024 from the 2048th.
    double value = 0;
    for (int bits = 0; bits < 0x7C00; bits++) {
      cells.putShort((short) bits).putShort((short) (bits | 0x8000));
      expected[2 * bits] = value;
      expected[2 * bits + 1] = -value;
      value += Math.scalb(1.0, Math.max(1, bits / 1024) - 25);
    }
    PointTable table = read(npy(1, "'>f2'", false, 0x7C00 + ", 2", cells.array()), AUTOMATIC);
    assertArrayEquals(expected, table.points().coordinates(), Double.MIN_VALUE);
  }
}
