package covtree.table;

import static covtree.table.BinaryFormatsTest.FOLDER;
import static covtree.table.BinaryFormatsTest.markers;
import static covtree.table.BinaryPropertiesTest.fits;
import static covtree.table.BinaryPropertiesTest.npy;
import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Binary files that are cut short, changed at random, or declare more than they hold. */
class DamagedFilesTest {
  private static final int TRIES = Integer.getInteger("tries", 12);
  private static final PointRequest FLAT = new PointRequest("", "100nm", "").forExport(true);

  static Stream<String> names() {
    return Stream.of(
        "picasso-embedded.hdf5",
        "pyme.h5r",
        "decode.h5",
        "smap.mat",
        "smap73.mat",
        "minflux-old.npy",
        "minflux-new.mat",
        "records.npy",
        "named.npz",
        "matrix.mat",
        "columns.h5",
        "events.fits",
        "ascii.fits",
        "sheets.xlsx",
        "xml",
        "bin");
  }

  private static byte[] content(String name) throws IOException {
    return switch (name) {
      case "xml" -> markers("", "", "30").getBytes(UTF_8);
      case "bin" -> BinaryPropertiesTest.insight3(1, 2, 3, 4, 5, 6);
      default -> Files.readAllBytes(FOLDER.resolve(name));
    };
  }

  private static double @Nullable [] pointsUnlessRefused(byte[] file) {
    try {
      return read(file, FLAT).points().coordinates();
    } catch (InputException refusal) {
      return null;
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aFileCutShortIsRefusedUnlessAllItsPointsRemain(String name) throws IOException {
    byte[] file = content(name);
    double[] whole = read(file, FLAT).points().coordinates();
    Random random = new Random(1);
    for (int round = 0; round < TRIES; round++) {
      int length = 4 + random.nextInt(file.length - 4);
      double[] points = pointsUnlessRefused(Arrays.copyOf(file, length));
      assertTrue(points == null || Arrays.equals(whole, points), "cut at " + length);
    }
  }

  /** A changed byte may be a changed value, so the one thing to ask is no crash and no hang. */
  @ParameterizedTest
  @MethodSource("names")
  void aChangedFileIsReadOrRefused(String name) throws IOException {
    byte[] file = content(name);
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < TRIES; round++) {
      byte[] changed = file.clone();
      for (int change = 0; change < 1 << (round % 8); change++) {
        changed[random.nextInt(file.length)] = (byte) random.nextInt();
      }
      refused += pointsUnlessRefused(changed) == null ? 1 : 0;
    }
    assertTrue(refused > 0);
  }

  @Test
  void aHeaderThatContradictsItsFileIsRefused() {
    byte[] two = new byte[32];
    assertRefused(
        () -> read(npy(1, "'<f8'", false, "2000000000, 2", two), AUTOMATIC), "ends too soon");
    assertRefused(() -> read(npy(1, "'<f8'", false, "1, 2", two), AUTOMATIC), "more bytes");
    assertRefused(() -> read(npy(1, "'<f8'", false, "4294967298, 2", two), AUTOMATIC), "2 billion");
    assertRefused(() -> read(npy(1, "[".repeat(9999), false, "2, 2", two), AUTOMATIC), "header");
    for (String[] size :
        new String[][] {
          {"16", "2000000000", "ends too soon"}, {"8", "2", "add up"}, {"16", "-2", "NAXIS2"}
        }) {
      byte[] file =
          fits(
              two,
              "NAXIS1=" + size[0],
              "NAXIS2=" + size[1],
              "TFIELDS=2",
              "TFORM1='D'",
              "TFORM2='D'");
      assertRefused(() -> read(file, AUTOMATIC), size[2]);
    }
  }

  /** The workbook, with each part's text changed. */
  private static byte[] workbook(UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in =
            new ZipInputStream(Files.newInputStream(FOLDER.resolve("sheets.xlsx")));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(change.apply(new String(in.readAllBytes(), UTF_8)).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbookIsHeldToItsDeclaredSizesAndToTheMemory() throws IOException {
    byte[] file = workbook(text -> text);
    // In the list of parts, the unpacked size is 22 bytes before the name.
    int size = new String(file, ISO_8859_1).lastIndexOf("xl/worksheets/sheet2.xml") - 22;
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    assertRefused(() -> read(bytes.putInt(size, 100).array(), AUTOMATIC), "wrong size");
    assertRefused(() -> read(bytes.putInt(size, -16).array(), AUTOMATIC), "memory");
    byte[] far = workbook(text -> text.replace("<row r=\"53\"", "<row r=\"2000000000\""));
    assertRefused(() -> read(far, AUTOMATIC), "outside its sheet");
  }

  @Test
  void noEntityIsResolved(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "30");
    for (String entity : List.of("\"30\"", "SYSTEM \"" + other.toUri() + "\"")) {
      String type = "<!DOCTYPE a [<!ENTITY e " + entity + ">]>";
      assertRefused(() -> read(markers(type, "", "&e;")), "entities");
      byte[] book =
          workbook(
              text ->
                  text.contains("<v>0.25<") ? type + text.replace("<v>0.25<", "<v>&e;<") : text);
      assertRefused(() -> read(book, AUTOMATIC), "damaged");
    }
  }
}
