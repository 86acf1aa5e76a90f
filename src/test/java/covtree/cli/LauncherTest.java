package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a mock checkout, with scripts in place of Maven and Java. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir Path home;

  @BeforeEach
  void makeCheckout() throws Exception {
    Files.createDirectories(home.resolve("my checkout/src/main"));
    Files.createDirectories(home.resolve("bin"));
    Files.copy(Path.of("covtree"), home.resolve("my checkout/covtree"));
    Files.writeString(
        home.resolve("bin/mvn"),
        """
        #!/bin/bash
        echo noise; echo >>../builds; [[ ! -e src/main/broken ]] || exit 1
        echo half >target/covtree.jar; sleep 0.1; echo whole >target/covtree.jar
        """);
    Files.writeString(
        home.resolve("bin/java"),
        """
        #!/bin/bash
        while (($#)) && [[ $1 != -jar ]]; do printf '<%s>' "$1"; shift; done
        grep -q whole "$2" && printf '<%s>' "${@:3}" "$(locale charmap)"
        """);
    shell(
            "chmod +x bin/* my*/covtree; touch 'my checkout'/{pom.xml,src/main/A.java}; ln -s"
                + " my*/covtree link")
        .succeeds();
  }

  @Test
  void buildsOnceWhenSeveralStartTogether() throws Exception {
    Run run = shell("for i in 1 2 3 4; do (./link go || echo failed) & done; wait");
    assertEquals(4, run.out().split("<go>", -1).length - 1, run.out());
    assertTrue(!run.out().contains("noise") && !run.out().contains("failed"), run.out());
    assertEquals(1, builds());
  }

  @Test
  void buildsAgainOnlyWhenASourceChangesOrGoes() throws Exception {
    shell("./link; ./link");
    assertEquals(1, builds());
    shell("touch my*/src/main/A.java; ./link");
    assertEquals(2, builds());
    shell("rm my*/src/main/A.java; ./link");
    assertEquals(3, builds());
  }

  @Test
  void takesAFreshJarButNotAHalfWrittenOne() throws Exception {
    shell("cd my*; mkdir target; echo whole >target/covtree.jar; ./covtree go").succeeds("<go>");
    shell("cd my*; rm -r target/launcher; echo half >target/covtree.jar; ./covtree go")
        .prints("<go>");
    assertEquals(1, builds());
  }

  @Test
  void passesArgumentsAndOptionsOnInAUnicodeLocale() throws Exception {
    shell("cd /; LC_ALL=C JAVA_OPTS='-Xmx1g -Da=*' \"$JAVA_HOME/link\" 'a b' '' '*'")
        .prints("<-Xmx1g><-Da=*><a b><><*><UTF-8>");
  }

  @Test
  void saysWhyItCannotRun() throws Exception {
    shell("touch 'my checkout/src/main/broken'; ./link").fails(1, "noise", "The build failed.");
    shell("JAVA_HOME=/nowhere ./link").fails(1, "/nowhere/bin/java");
  }

  private int builds() throws IOException {
    return Files.readAllLines(home.resolve("builds")).size();
  }

  private Run shell(String script) throws IOException, InterruptedException {
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", script).directory(home.toFile());
    shell.environment().put("JAVA_HOME", home.toString());
    shell.environment().put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    return Run.await(shell.start());
  }
}
