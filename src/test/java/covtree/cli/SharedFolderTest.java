package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.command.save.OutputFiles;
import covtree.command.save.OutputLock;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Batches that write the same inputs to one folder at once. */
@Timeout(120)
class SharedFolderTest {
  private static final int INPUTS = 6;

  @TempDir Path in;
  @TempDir Path out;

  @BeforeEach
  void writeInputs() throws IOException {
    for (int i = 0; i < INPUTS; i++) {
      Run.image(in.resolve(i + ".tif"), i);
    }
  }

  @Test
  void eachInputsOutputsComeFromOneBatch(@TempDir Path alone) throws IOException {
    List<CompletableFuture<Run>> runs =
        IntStream.range(0, 3)
            .mapToObj(seed -> start(out, "--seed=" + seed, "--overwrite"))
            .toList();
    runs.forEach(run -> run.join().succeeds());
    Map<String, String> shared = Run.outputs(out);
    assertEquals(2 * INPUTS, shared.size());
    int whole = 0;
    for (int seed = 0; seed < 3; seed++) {
      start(alone, "--seed=" + seed, "--overwrite").join().succeeds();
      Map<String, String> own = Run.outputs(alone);
      for (int i = 0; i < INPUTS; i++) {
        whole +=
            Stream.of(i + "-points.csv", i + "-overlay.tif")
                    .allMatch(name -> own.get(name).equals(shared.get(name)))
                ? 1
                : 0;
      }
    }
    assertEquals(INPUTS, whole);
  }

  @Test
  void aBatchWaitsItsTurnAndKeepsTheOthersDraftAndReport() throws Exception {
    OutputLock other = new OutputFiles(out.toFile(), true).lock("0", () -> {});
    Path draft = Files.createFile(out.resolve(".0-points.csv.8badf00d.part"));
    StringWriter printed = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(printed), new PrintWriter(printed), false);
    String[] words = {
      "sample", in.toString(), "--count=9", "--overwrite", "--threads=1", "--out=" + out
    };
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(
            () -> Main.run(words, terminal), task -> new Thread(task).start());
    while (!printed.toString().contains("this one waits") && !status.isDone()) {
      Thread.sleep(5);
    }
    Files.move(draft, out.resolve("0-points.csv"));
    Files.writeString(out.resolve("covtree-report.csv"), "theirs");
    other.close();
    assertEquals(0, status.join(), printed.toString());
    assertEquals(10, Files.readAllLines(out.resolve("0-points.csv")).size());
    assertEquals("theirs", Files.readString(out.resolve("covtree-report.csv")));
    assertTrue(Files.exists(out.resolve("covtree-report-2.csv")));
  }

  @Test
  void resumingBatchesShareTheWork() {
    List<CompletableFuture<Run>> runs = List.of(start(out, "--resume"), start(out, "--resume"));
    long written =
        runs.stream()
            .flatMap(run -> run.join().succeeds().out().lines())
            .filter(line -> line.contains("Wrote") && line.endsWith("-points.csv"))
            .count();
    assertEquals(INPUTS, written);
    assertTrue(Files.exists(out.resolve("covtree-report-2.csv")));
  }

  private CompletableFuture<Run> start(Path folder, Object... more) {
    Object[] words =
        Stream.concat(
                Stream.of("sample", in, "--count=9", "--outputs=points,overlay", "--out", folder),
                Stream.of(more))
            .toArray();
    return CompletableFuture.supplyAsync(() -> Run.of(words), task -> new Thread(task).start());
  }
}
