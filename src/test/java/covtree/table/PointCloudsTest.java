package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PointCloudsTest {
  private static final String VERTICES = "1.5 2 3\n4 5 6.5\n7 8 9\n";
  private static final String FACES = "3 0 1 2\n".repeat(5);
  private static final String PLY =
      "ply\n"
          + "format ascii 1.0\n"
          + "element vertex 3\n"
          + "property float x\n"
          + "property float y\n"
          + "property float z\n"
          + "element face 5\n"
          + "property list uchar int vertex_indices\n"
          + "end_header\n";
  private static final String PCD =
      "# .PCD v0.7\n"
          + "VERSION 0.7\n"
          + "FIELDS x y z\n"
          + "SIZE 4 4 4\n"
          + "TYPE F F F\n"
          + "COUNT 1 1 1\n"
          + "WIDTH 3\n"
          + "HEIGHT 1\n"
          + "VIEWPOINT 0 0 0 1 0 0 0\n"
          + "POINTS 3\n"
          + "DATA ascii\n";

  @Test
  void onlyVerticesBecomePoints() {
    for (String text :
        List.of(
            PLY + VERTICES + FACES,
            (PLY + VERTICES + FACES).replace("\n", "\r\n"),
            (PLY + VERTICES + FACES).replace("\n", "\r"),
            ("OFF\n3 5 0\n" + VERTICES + FACES).replace("\n", "\r"),
            PCD + VERTICES,
            "OFF\n# made up\n3 5 0\n" + VERTICES + FACES,
            "COFF 3 5 0\n" + VERTICES.replace("\n", " 255 0 0 255\n") + FACES,
            "# made up\no thing\n"
                + VERTICES.replaceAll("(?m)^", "v ")
                + "vn 0 0 1\n"
                + "f 1 2 3\n".repeat(5))) {
      assertPoints(read(text), 1.5, 2, 3, 4, 5, 6.5, 7, 8, 9);
      assertPoints(
          read(TableFiles.gzip(text.getBytes(UTF_8)), AUTOMATIC), 1.5, 2, 3, 4, 5, 6.5, 7, 8, 9);
    }
    assertNoted(read(PLY + VERTICES.replace("6.5", "nan") + FACES), "not its faces", "line 11.");
  }

  @Test
  void whatCannotBeReadIsNamed() {
    assertRefused(() -> read(PLY + "1 2 3\n"), "declares 3 points", "after 1");
    assertRefused(() -> read(PLY.replace("end_header", "")), "has no end");
    assertRefused(() -> read(PCD.replace("ascii", "binary_compressed")), "compressed");
    assertRefused(
        () -> read(PCD.replace("ascii", "binary").replace("POINTS 3", "POINTS 999999999999")),
        "ends after 0");
    assertRefused(() -> read("ITEM: TIMESTEP\n0\nITEM: ATOMS x y z\n" + VERTICES), "LAMMPS");
    assertRefused(() -> read("solid a\n facet normal 0 0 1\n  vertex 1 2 3\n"), "STL");
  }

  private static byte[] binary(boolean ply, ByteOrder order, double[] xs, int[] ys, int[] labels) {
    String header =
        ply
            ? "ply\nformat binary_%s_endian 1.0\nelement vertex %d\nproperty uchar label\nproperty double x\nproperty short y\nend_header\n"
                .formatted(order == ByteOrder.BIG_ENDIAN ? "big" : "little", xs.length)
            : "FIELDS label x y\nSIZE 1 8 2\nTYPE U F I\nPOINTS %d\nDATA binary\n"
                .formatted(xs.length);
    ByteBuffer bytes = ByteBuffer.allocate(header.length() + 11 * xs.length).order(order);
    bytes.put(header.getBytes(UTF_8));
    for (int row = 0; row < xs.length; row++) {
      bytes.put((byte) labels[row]).putDouble(xs[row]).putShort((short) ys[row]);
    }
    return bytes.array();
  }

  @Test
  void binaryCloudsReadBackAndDamagedOnesGivePointsOrAMessage() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int rows = seed == 0 ? 120_000 : 1 + random.nextInt(20);
      double[] xs = random.doubles(rows).toArray();
      int[] ys = random.ints(rows, -30_000, 30_000).toArray();
      int[] labels = random.ints(rows, 0, 256).toArray();
      byte[] bytes =
          binary(
              seed % 3 > 0,
              seed % 3 == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
              xs,
              ys,
              labels);
      PointTable table = read(bytes, AUTOMATIC.with("label"));
      assertPoints(
          table,
          IntStream.range(0, 2 * rows)
              .mapToDouble(i -> i % 2 == 0 ? xs[i / 2] : ys[i / 2])
              .toArray());
      assertArrayEquals(
          Arrays.stream(labels).asDoubleStream().toArray(), table.column("label").numbers());
      assertRefused(
          () -> read(Arrays.copyOf(bytes, bytes.length - 1), AUTOMATIC),
          "ends after " + (rows - 1));
      bytes[random.nextInt(60)] = (byte) "09 \nx".charAt(random.nextInt(5));
      try {
        assertTrue(read(bytes, AUTOMATIC).points().size() <= Math.max(rows, 2));
      } catch (InputException e) {
        assertTrue(e.getMessage().endsWith("."), e.getMessage());
      }
    }
  }
}
