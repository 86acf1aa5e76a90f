package covtree.command.save;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputStemsTest {
  @ParameterizedTest
  @CsvSource({
    "a.tif,a",
    "a.b.csv,a.b",
    "a.ome.tif,a.ome",
    "a.csv.GZ,a",
    "a.unheard,a",
    "run.001,run",
    "cell1.3d,cell1",
    "12:30 why?.csv,12:30 why?",
    "plain,plain",
    ".hidden,.hidden",
    "drug 0.5 uM,drug 0.5 uM",
    "drug 0.5uM,drug 0.5uM"
  })
  void aFileLosesItsExtensionAndNothingElse(String name, String stem) {
    assertEquals(stem, OutputStems.ofFile(name));
  }

  @ParameterizedTest
  @CsvSource({
    "scene.PNG,scene",
    "C1-cell.czi,C1-cell",
    "locs.csv.gz,locs",
    "scene.png (red),scene.png (red)",
    "exp.lif - Series002,exp.lif - Series002",
    "drug 0.5 uM,drug 0.5 uM",
    "drug 0.5 uM.tif,drug 0.5 uM",
    "well.ctrl,well.ctrl",
    "x/y.tif,x_y",
    "'c:1/3 <a|b> \"q\"*?\\',c_1_3 _a_b_ _q____",
    "con.1,con_1"
  })
  void aTitleLosesOnlyAKnownExtensionAndWhatWindowsRefuses(String title, String stem) {
    assertEquals(stem, OutputStems.portable(OutputStems.ofTitle(title)));
  }

  @Test
  void longTitlesFitAndStayApart() {
    String first = OutputStems.portable("µ".repeat(200) + " Series001");
    assertNotEquals(first, OutputStems.portable("µ".repeat(200) + " Series002"));
    assertTrue((first + "-orientation.tif.receipt").getBytes(StandardCharsets.UTF_8).length < 256);
  }
}
