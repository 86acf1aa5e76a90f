package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
  @TempDir Path in;
  @TempDir Path out;

  @Test
  void oneBadFileDoesNotStopTheRest() throws IOException {
    images("a.tif c.tif");
    Files.writeString(in.resolve("b.tif"), "not an image");
    sample(in, in.resolve("d.tif"))
        .fails(1, "b.tif", "d.tif")
        .prints("[3/4]", "4 inputs: 2 done, 2 failed.");
    assertEquals(Set.of("a", "c"), stems());
    List<String> report = Files.readAllLines(out.resolve("covtree-report.csv"));
    assertEquals("input,status,seconds,outputs,message", report.get(0));
    assertEquals(
        List.of("done", "failed", "done", "failed"),
        report.stream().skip(1).map(row -> row.split(",")[1]).toList());
    assertTrue(report.get(1).contains("a-points.csv") && report.get(2).contains("unsupported"));
  }

  @ParameterizedTest
  @CsvSource({
    "., a b",
    "*.tif, a",
    "*.TIF, b",
    "**/*.tif, a c d e",
    "**, a b c d e",
    "s*, c",
    "sub/*/?.tif, d",
    "'{a,b}.*', a b",
    "[2024] run/*.tif, e",
    "[2024] run, e"
  })
  void foldersAndPatternsFindTheirFiles(String argument, String stems) throws IOException {
    images("a.tif b.TIF .hidden.tif sub/c.tif sub/deep/d.tif");
    Run.image(in.resolve("[2024] run/e.tif"), 9);
    sample(in + "/" + argument).succeeds();
    assertEquals(Set.of(stems.split(" ")), stems());
  }

  @Test
  void saysWhatAFolderHeldBesides() throws IOException {
    images("a.tif b.czi sub/c.tif");
    sample(in).succeeds("Left out for its extension", "b.czi", "Left out as a subfolder", "sub.");
  }

  @Test
  void aFileNamedTwiceRunsOnce() throws IOException {
    images("a.tif sub/b.tif");
    sample(in, in.resolve("sub/../a.tif"), in + "/*.tif").succeeds("1 input: 1 done");
  }

  @ParameterizedTest
  @CsvSource({
    "x.tif x.png y.tif, x_tif x_png y",
    "a/x.tif b/x.tif, a_x b_x",
    "a/x.tif a/x.png b/x.tif, a_x_tif a_x_png b_x_tif",
    "a/raw/x.tif b/raw/x.tif, a_raw_x b_raw_x",
    "a/x.tif b/x.tif a_x.tif, a_x_tif b_x_tif a_x",
    "a/x.tif b/X.tif, a_x b_X"
  })
  void inputsNeverShareAnOutput(String files, String stems) throws IOException {
    images(files);
    sample(in + "/**").succeeds();
    assertEquals(Set.of(stems.split(" ")), stems());
    assertEquals(stems().size(), new HashSet<>(Run.outputs(out).values()).size());
  }

  @Test
  void namesThatDifferOnlyInCaseAreNumbered() {
    List<BatchInput> inputs =
        Stream.of("X.tif", "x.tif", "x_1.tif")
            .map(name -> new BatchInput(in.resolve(name).toFile(), ""))
            .toList();
    UniqueStems.assign(inputs);
    assertEquals(List.of("X_2", "x_3", "x_1"), inputs.stream().map(input -> input.stem).toList());
  }

  @Test
  void shardsTogetherEqualOneRun(@TempDir Path parts) throws IOException {
    images("a/x.tif b/x.tif c/x.tif y.tif z.tif");
    sample(in + "/**", "--threads=1").succeeds();
    for (int count : new int[] {3, 7}) {
      Map<String, String> together = new TreeMap<>();
      for (int index = 1; index <= count; index++) {
        Path part = parts.resolve(index + "of" + count);
        Run.of("sample", in + "/**", "--count=20", "--out", part, "--shard", index + "/" + count)
            .succeeds();
        Run.outputs(part).forEach((name, bytes) -> assertEquals(null, together.put(name, bytes)));
        assertTrue(Files.exists(part.resolve("covtree-report-" + index + "of" + count + ".csv")));
      }
      assertEquals(Run.outputs(out), together);
    }
  }

  @Test
  void inputsSideBySidePrintAndWriteWhatTheyWouldInTurn() throws IOException {
    for (int i = 0; i < 30; i++) {
      Path file = Run.image(in.resolve(i + ".tif"), i);
      if (i % 7 == 3) {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300));
      }
    }
    Object[] line = {"segment", in, "--out", out, "--outputs=overlay,labels,table", "--overwrite"};
    Run together = Run.of(Stream.concat(Stream.of(line), Stream.of("--threads=4")).toArray());
    Map<String, String> outputs = Run.outputs(out);
    together.fails(1, "3.tif is truncated").prints("26 done, 4 failed");
    assertEquals(
        together, Run.of(Stream.concat(Stream.of(line), Stream.of("--threads=1")).toArray()));
    assertEquals(outputs, Run.outputs(out));
  }

  @Test
  void aLaterRunKeepsTheEarlierReport() throws IOException {
    images("a.tif");
    sample(in).succeeds("covtree-report.csv");
    sample(in, "--resume").succeeds("covtree-report-2.csv");
    assertTrue(Files.readString(out.resolve("covtree-report.csv")).contains(",done,"));
  }

  @Test
  void aBatchNeverReadsItsOwnOutputs() throws IOException {
    images("a.tif b.tif");
    Run.of("sample", in, "--out", in, "--outputs=overlay", "--count=20")
        .succeeds("2 inputs: 2 done");
    Run.of("sample", in, "--out", in, "--outputs=overlay", "--count=20", "--resume")
        .succeeds("2 inputs: 0 done, 2 skipped", "a-overlay.tif");
  }

  @Test
  void aTerminalGetsABarAndALogDoesNot() throws IOException {
    images("a.tif");
    assertFalse(sample(in).succeeds().out().contains("\r"));
    StringWriter screen = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(screen), new PrintWriter(screen), true);
    terminal.report("Cutting", 0.5);
    terminal.line("next");
    assertTrue(
        screen.toString().matches("\r  \\[#{12}\\.{12}] 50% Cutting\r +\rnext\\R"),
        screen.toString());
  }

  private Run sample(Object... more) {
    return Run.of(
        Stream.concat(Stream.of("sample", "--count=20", "--out", out), Stream.of(more)).toArray());
  }

  private void images(String names) throws IOException {
    for (String name : names.split(" ")) {
      Run.image(in.resolve(name), name.hashCode());
    }
  }

  private Set<String> stems() throws IOException {
    return Run.outputs(out).keySet().stream()
        .map(name -> name.replace("-points.csv", ""))
        .collect(Collectors.toSet());
  }
}
