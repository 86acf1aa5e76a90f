package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  @TempDir Path in;
  @TempDir Path out;
  private Map<String, String> first;

  @BeforeEach
  void runOnce() throws IOException {
    Run.image(in.resolve("a.tif"), 1);
    Run.image(in.resolve("b.tif"), 2);
    resume().succeeds("2 done");
    first = Run.outputs(out);
  }

  @Test
  void skipsWhatIsFinishedAndMakesWhatIsMissing() throws IOException {
    Files.delete(out.resolve("b-points.csv"));
    Files.setLastModifiedTime(in.resolve("a.tif"), FileTime.fromMillis(0));
    resume("--threads=1", "--seed=1").succeeds("1 done, 1 skipped");
    assertEquals(first, Run.outputs(out));
  }

  @Test
  void addsANewlyWantedOutput() throws IOException {
    resume("--outputs=points,overlay").succeeds("2 done");
    assertEquals(4, Run.outputs(out).size());
    resume("--outputs=overlay").succeeds("2 skipped");
  }

  @Test
  void noticesAChangedSetting() throws IOException {
    resume("--seed=2").fails(1, "--seed=1, not --seed=2", "--overwrite");
    assertEquals(first, Run.outputs(out));
    resume("--seed=2", "--overwrite").succeeds("2 done");
    assertNotEquals(first, Run.outputs(out));
  }

  @Test
  void noticesAnEditThatKeepsTheSizeAndDate() throws IOException {
    FileTime date = Files.getLastModifiedTime(in.resolve("a.tif"));
    Files.setLastModifiedTime(Run.image(in.resolve("a.tif"), 3), date);
    resume().fails(1, "a.tif", "the input has changed");
    resume("--overwrite").succeeds("1 done, 1 skipped");
  }

  @Test
  void noticesAnEditOfTheFileThatHoldsPicassosPixelSize() throws IOException {
    File table = Files.writeString(in.resolve("locs.hdf5"), "rows").toFile();
    Files.writeString(in.resolve("locs.yaml"), "Pixelsize: 130");
    String before = ResumeReceipts.fingerprint(table);
    Files.writeString(in.resolve("locs.yaml"), "Pixelsize: 108");
    assertNotEquals(before, ResumeReceipts.fingerprint(table));
  }

  @Test
  void noticesAnEditedOrForeignOutput() throws IOException {
    Files.writeString(out.resolve("a-points.csv"), "x,y\n");
    Files.delete(out.resolve(".covtree/b-points.csv.receipt"));
    resume().fails(1, "a-points.csv has changed", "b-points.csv has no record");
    assertEquals("x,y\n", Files.readString(out.resolve("a-points.csv")));
  }

  // Users' folders hold receipts like this one. It must never be edited to suit the code.
  @Test
  void readsAReceiptOfTheFirstFormat() throws IOException {
    Files.writeString(in.resolve("a.tif"), "123456789");
    Files.writeString(out.resolve("a-points.csv"), "abc");
    Files.writeString(
        out.resolve(".covtree/a-points.csv.receipt"),
        """
        format=1
        version=1.0.0
        command=sample
        input=9:cbf43926
        output=3:352441c2
        key.background=0
        key.channel=
        key.count=20
        key.seed=1
        """);
    resume().succeeds("2 skipped");
  }

  private Run resume(Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("sample", "--resume", in, "--count=20", "--out", out), Stream.of(more))
            .toArray());
  }
}
