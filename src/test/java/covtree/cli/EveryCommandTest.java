package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.command.Job;
import covtree.command.Key;
import covtree.command.OutputKind;
import covtree.command.PointCommand;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for all five commands, on good input and on bad. */
@ParameterizedClass
@EnumSource(Job.class)
class EveryCommandTest {
  @Parameter Job job;
  @TempDir Path in;
  @TempDir Path out;
  private Path image;
  private Path table;
  private Path good;

  @BeforeEach
  void makeInputs() throws IOException {
    image = Run.image(in.resolve("my image.tif"), 1);
    StringBuilder rows = new StringBuilder("x,y\n");
    Random random = new Random(1);
    for (int row = 0; row < 300; row++) {
      rows.append(random.nextInt(100)).append(',').append(random.nextInt(100)).append('\n');
    }
    table = Files.writeString(in.resolve("my table.csv"), rows);
    good = job.newCommand() instanceof PointCommand ? table : image;
  }

  @Test
  void writesEveryOutputAndNeverOverwritesUnasked() throws IOException {
    List<OutputKind> kinds = job.newCommand().outputKinds();
    String all =
        "--outputs=" + kinds.stream().map(OutputKind::name).collect(Collectors.joining(","));
    run(good, all).succeeds();
    String stem = good == image ? "my image" : "my table";
    Map<String, String> first = Run.outputs(out);
    assertEquals(
        kinds.stream().map(kind -> kind.fileName(stem)).collect(Collectors.toSet()),
        first.keySet());
    run(good).fails(1, "exists already", "--overwrite");
    run(good, all, "--resume").succeeds("Skipped");
    run(good, all, "--overwrite", "--threads=1").succeeds();
    assertTrue(first.equals(Run.outputs(out)), "The same input gave other bytes.");
  }

  @Test
  void helpListsEveryKeyAndOutput() {
    Run help = Run.of(job.word(), "--help").succeeds(job.summary());
    CommandSyntax.settings(job.newCommand()).forEach(key -> help.prints("--" + key.name()));
    job.newCommand().outputKinds().forEach(kind -> help.prints(kind.fileName("STEM")));
  }

  @Test
  void aWrongCallIsNamed() {
    run(good, "--colour=red").fails(2, "--colour");
    run(good, "--outputs=everything").fails(2, "everything");
    run(good, "--threads=0").fails(2, "threads");
    run(good, "--shard=0/2").fails(2, "0/2");
    run(good, "--shard=3/2").fails(2, "3/2");
    run(good, "--out=twice").fails(2, "--out");
    run(good, "outputs=points").fails(2, "--outputs=points");
    run(good, "--outputs").fails(2, "--outputs");
    run().fails(2, "input");
    Run.of(job.word(), good).fails(2, "--out");
    Run.of(job.word() + "x", good).fails(2, job.word() + "x");
    assertEquals(0, out.toFile().list().length);
  }

  @Test
  void aWrongValueIsNamedWithItsKey() {
    for (Key key : CommandSyntax.settings(job.newCommand())) {
      for (String value : wrongValues(key)) {
        run(good, "--" + key.name() + "=" + value)
            .fails(
                (key.type() == Key.Type.FILE || key.hasStyle("image")) ? 1 : 2, key.name(), value);
      }
    }
    assertEquals(0, out.toFile().list().length);
  }

  private static List<String> wrongValues(Key key) {
    List<String> values = new ArrayList<>();
    switch (key.type()) {
      case INTEGER -> values.addAll(List.of("abc", "1.5", "99999999999999999999"));
      case NUMBER -> values.addAll(List.of("abc", "NaN", "1e999", "0,5"));
      case CHOICE, FLAG, FILE -> values.add("abc");
      case TEXT ->
          values.addAll(
              (key.type() == Key.Type.FILE || key.hasStyle("image")) ? List.of("abc") : List.of());
    }
    if (!key.declaration().min().isEmpty()) {
      values.add(new BigDecimal(key.declaration().min()).subtract(BigDecimal.ONE).toString());
    }
    if (!key.declaration().max().isEmpty()) {
      values.add(new BigDecimal(key.declaration().max()).add(BigDecimal.ONE).toString());
    }
    return values;
  }

  @Test
  void aWrongFileIsNamedAndLeavesNothing() throws IOException {
    byte[] noise = new byte[3000];
    new Random(2).nextBytes(noise);
    Set<Path> wrong =
        Set.of(
            in.resolve("absent.dat"),
            in.resolve("*.none"),
            Files.createDirectory(in.resolve("hollow")),
            Files.createFile(in.resolve("empty.csv")),
            Files.write(in.resolve("noise.tif"), noise),
            Files.write(in.resolve("cut.tif"), Arrays.copyOf(Files.readAllBytes(image), 300)),
            Files.write(in.resolve("cut.csv.gz"), new byte[] {0x1f, (byte) 0x8b, 8, 0}),
            Files.writeString(in.resolve("header.csv"), "x,y\n"),
            good == image ? table : image);
    for (Path file : wrong) {
      run(file).fails(1, file.getFileName().toString());
    }
    assertEquals(Map.of(), Run.outputs(out));
  }

  @Test
  void aWrongFolderIsNamed() {
    Run.of(job.word(), good, "--out", table).fails(1, "my table.csv is a file");
    Run.of(job.word(), good, "--out", table.resolve("below")).fails(1, "below");
  }

  private Run run(Object... more) {
    return Run.of(Stream.concat(Stream.of(job.word(), "--out", out), Stream.of(more)).toArray());
  }
}
