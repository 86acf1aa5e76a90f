package covtree.menu.macro;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.UsageException;
import ij.macro.Interpreter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Public, so that a macro can call it. */
public class MacroOptionsTest {
  private static CovTreeCommand parse(Job job, String options) {
    CovTreeCommand command = job.newCommand();
    MacroOptions.apply(options, command, key -> true);
    return command;
  }

  private static String recorded(CovTreeCommand command) {
    return MacroOptions.of(command, key -> true);
  }

  private static List<String> values(CovTreeCommand command) {
    return command.keys().stream().map(Key::get).toList();
  }

  @Test
  void readsEveryFormOfValue() {
    CovTreeCommand command =
        parse(Job.SEGMENT, " Cuts=Fitted merge volume=true  out=[a [b] c] outputs='mean, labels' ");
    assertEquals("fitted", command.key("cuts").get());
    assertEquals("true", command.key("merge").get());
    assertEquals("true", command.key("volume").get());
    assertEquals("a [b] c", command.key("out").get());
    assertEquals("mean, labels", command.key("outputs").get());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "regions=abc | regions must be",
        "regions=0 | at least 1",
        "regions=2.5 | whole number",
        "size=3 | no key \"size\"",
        "regions | regions needs a value",
        "regions=4 regions=5 | given twice",
        "out=[a b | out is not closed",
        "out=[a]b | out is not closed",
        "out=a b | no key \"b\"",
        "merge=yes | merge must be",
        "regions=&missing | no variable \"missing\""
      })
  void namesWhatIsWrong(String options, String message) {
    var refusal = assertThrows(UsageException.class, () -> parse(Job.SEGMENT, options));
    assertTrue(String.valueOf(refusal.getMessage()).contains(message), refusal.getMessage());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x [nm],y [nm]", "a] b", "[a", "'a", "&a", "1,&a", "it's here", "k=3 merge", "µ"})
  void awkwardTextReplays(String text) {
    CovTreeCommand command = Job.POINTS.newCommand();
    command.key("columns").set(text);
    assertEquals(values(command), values(parse(Job.POINTS, recorded(command))));
  }

  @ParameterizedTest
  @EnumSource
  void everyFlagReplaysWhenFlipped(Job job) {
    for (Key declared : job.newCommand().keys()) {
      CovTreeCommand command = job.newCommand();
      Key key = command.key(declared.name());
      if (key.type() == Key.Type.FLAG) {
        key.set(String.valueOf(key.get().equals("false")));
      }
      assertEquals(values(command), values(parse(job, recorded(command))), key.name());
    }
  }

  /** Called by the macro below, while its variables exist. */
  public static String replay(String job, String options) {
    return recorded(parse(Job.valueOf(job), options));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SEGMENT | merge=&yes | merge=true",
        "SEGMENT | merge=1 | merge=true",
        "POINTS | others=&no | others=false",
        "POINTS | others=0 | others=false",
        "POINTS | file=[&path] | file=[a b.csv]",
        "POINTS | frame=&yes | frame=1",
        "RECONSTRUCT | bounds=0,&no,&side,&side | bounds=0,0,2.5,2.5"
      })
  void takesAMacrosVariablesAndBooleans(String job, String options, String recorded) {
    String line =
        new Interpreter()
            .run(
                "yes = true; no = false; side = 2.5; path = 'a b.csv'; return call('%s.replay', '%s', '%s');"
                    .formatted(getClass().getName(), job, options),
                "");
    assertTrue((" " + line + " ").contains(" " + recorded + " "), line);
  }

  @Test
  void leavesOutKeysThatDoNotApply() {
    assertTrue(recorded(parse(Job.SEGMENT, "")).contains("dimensionality=0.5"));
    assertFalse(recorded(parse(Job.SEGMENT, "cuts=axis")).contains("dimensionality"));
  }
}
