package covtree.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.task.Workers;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KeyTest {
  private static CovTreeCommand command(Job job, String options) {
    CovTreeCommand command = job.newCommand();
    for (String option : options.split(" ", -1)) {
      String[] sides = option.split("=", 2);
      command.key(sides[0]).set(sides[1]);
    }
    return command;
  }

  @ParameterizedTest
  @EnumSource
  void everyDeclarationNamesRealKeysAndValidValues(Job job) {
    CovTreeCommand command = job.newCommand();
    for (Key key : command.keys()) {
      key.conditions().forEach(condition -> condition.describe(name -> command.key(name).name()));
      key.set(key.dialogDefault());
      assertEquals(key.dialogDefault(), key.get());
    }
    assertTrue(command.outputKinds().get(0).applies(command));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "RECONSTRUCT | method=histogram k=5 | k has no effect: it needs method=scatter or gather.",
        "RECONSTRUCT | method=histogram k=64 | k has no effect: it needs method=scatter or gather.",
        "RECONSTRUCT | method=histogram regularize=0 | regularize has no effect: it needs"
            + " method=scatter or gather.",
        "RECONSTRUCT | method=histogram outputs=orientation | The orientation output shows nothing"
            + " here: it needs method=auto or scatter or gather.",
        "RECONSTRUCT | method=scatter k=3 outputs=elevation | The elevation output shows nothing"
            + " here: the points are 2D.",
        "NEIGHBORS | k=2 drawn=5 | drawn has no effect: it needs outputs=overlay.",
        "NEIGHBORS | k=2 drawn=100 canvas=auto | ''",
        "POINTS | overwrite=1 | overwrite has no effect: it needs out set."
      })
  void whatCannotApplyGetsANote(Job job, String options, String note, @TempDir Path folder)
      throws IOException {
    CovTreeCommand command = command(job, options);
    Path table = Files.writeString(folder.resolve("p.csv"), "x,y\n0,0\n1,3\n4,1\n5,5\n2,2\n");
    command.key("file").set(table.toString());
    List<String> notes =
        command.execute(Workers.allCores()).notes().stream()
            .filter(line -> line.contains("no effect") || line.contains("shows nothing"))
            .toList();
    assertEquals(note.isEmpty() ? List.of() : List.of(note), notes);
  }

  @Test
  void showInfoRecordsWhatShapesTheResultAndNothingElse() {
    CovTreeCommand command = command(Job.SEGMENT, "cuts=axis outputs=labels overwrite=true");
    command.setImage(IJ.createImage("ramp", "8-bit ramp", 16, 16, 1));
    Results made = command.execute(Workers.allCores());
    String info =
        ((ImagePlus) made.outputs().values().iterator().next().toImageJ()).getInfoProperty();
    assertTrue(info.contains("\ncuts = axis\n") && info.contains("\nminsize = 16\n"), info);
    assertFalse(info.matches("(?s).*(overwrite|outputs|manager|dimensionality).*"), info);
  }
}
