package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: locales, signals, and limits of memory and disk. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  @TempDir Path folder;

  @Test
  void anyScriptWorksInTheCLocale() throws Exception {
    Run.image(folder.resolve("a.tif"), 1);
    // The names are spelt in bytes, because this JVM may be in the C locale too.
    String script =
        """
        name=$'\\xe9\\x93\\xb6 \\xd0\\xb6'; mkdir in; mv a.tif "in/$name.tif"
        trap 'rm -r in out' EXIT
        LC_ALL=C $covtree sample in --out out --count=5 && test -s "out/$name-points.csv"
        """;
    Run.await(start(script)).succeeds("in/\u94f6 \u0436.tif");
  }

  @Test
  void aWriteThatFailsHalfWayLeavesNothing() throws Exception {
    Run.image(folder.resolve("a.tif"), 1);
    Run.await(start("ulimit -f 100; exec $covtree sample a.tif --out out --count=20000"))
        .fails(1, "a-points.csv cannot be written");
    assertEquals(Map.of(), Run.outputs(folder.resolve("out")));
  }

  @Test
  void anImageTooLargeForTheHeapIsRefusedAndTheNextIsDone() throws Exception {
    Run.image(folder.resolve("b.tif"), 1);
    String script =
        """
        printf 'P5 20000 20000 255 ' >a.pgm; truncate -s 401M a.pgm
        exec $covtree sample . --out out
        """;
    Run.await(start(script)).fails(1, "a.pgm is too large", "20000 x 20000", "-Xmx");
    assertEquals(Set.of("b-points.csv"), Run.outputs(folder.resolve("out")).keySet());
  }

  @Test
  void inputsThatFitOnlyOneAtATimeAreAllDone() throws Exception {
    String script =
        """
        (printf 'P5 9000 9000 255 '; head -c 81000000 /dev/zero) | gzip -1 >a.pgm.gz
        cp a.pgm.gz b.pgm.gz; cp a.pgm.gz c.pgm.gz
        exec ${covtree/256m/800m} segment . --out out --outputs=rois --threads=2
        """;
    Run.await(start(script)).succeeds("3 inputs: 3 done");
  }

  @Test
  void aKilledBatchResumesToTheSameFiles() throws Exception {
    for (int i = 0; i < 12; i++) {
      Run.image(folder.resolve("in/" + i + ".tif"), i);
    }
    String count = "--count=30000";
    Run.of("sample", folder.resolve("in"), "--out", folder.resolve("whole"), count).succeeds();
    Map<String, String> whole = Run.outputs(folder.resolve("whole"));
    Path out = folder.resolve("out");
    for (String signalAt : new String[] {"[2/12]", "[7/12]"}) {
      Process batch = start("exec $covtree sample in --out out --resume " + count);
      BufferedReader log = batch.inputReader();
      assertTrue(log.lines().anyMatch(line -> line.startsWith(signalAt)));
      boolean polite = signalAt.equals("[2/12]");
      new ProcessBuilder("bash", "-c", "kill -" + (polite ? "TERM " : "KILL ") + batch.pid())
          .start()
          .waitFor();
      batch.waitFor();
      assertTrue(Files.exists(out.resolve("covtree-report.csv")));
      Run.outputs(out)
          .forEach(
              (name, bytes) ->
                  assertTrue(name.startsWith(".") ? !polite : bytes.equals(whole.get(name)), name));
    }
    Run.of("sample", folder.resolve("in"), "--out", out, "--resume", count).succeeds("skipped");
    assertTrue(whole.equals(Run.outputs(out)));
  }

  private Process start(String script) throws IOException {
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
    Map<String, String> environment = shell.environment();
    environment.put("PATH", System.getProperty("java.home") + "/bin:" + System.getenv("PATH"));
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    environment.put("covtree", "java -Xmx256m -XX:TieredStopAtLevel=1 " + Main.class.getName());
    environment.remove("JAVA_TOOL_OPTIONS"); // Java announces it on stderr
    return shell.start();
  }
}
