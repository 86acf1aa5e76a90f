package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.imagej.points.ResultsTableView;
import covtree.menu.macro.MacroOptions;
import covtree.table.Table;
import covtree.task.InputException;
import ij.IJ;
import ij.io.FileSaver;
import ij.measure.ResultsTable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderRunTest {
  @AfterEach
  void emptyResults() {
    ResultsTable.getResultsTable().reset();
  }

  @Test
  void aBadFileAndANamesakeAreReportedAndCostNoOther(@TempDir Path in, @TempDir File out)
      throws IOException {
    Files.writeString(in.resolve("a.csv"), "x,y\n1,2\n3,4\n");
    Files.writeString(in.resolve("a.tsv"), "x\ty\n5\t6\n");
    Files.writeString(in.resolve("b.csv"), "x,y\n");
    Files.writeString(in.resolve("c.csv"), "x,y\n7,8\n");
    FolderRun folder = new FolderRun(Job.POINTS, in.toFile(), out);
    CovTreeCommand settings = folder.newCommand();
    settings.key("overwrite").set("true");
    folder.run(settings, false);

    assertEquals(3, Files.readAllLines(out.toPath().resolve("a-points.csv")).size());
    assertEquals(2, Files.readAllLines(out.toPath().resolve("c-points.csv")).size());
    Table.Column results = ResultsTableView.titled(in.getFileName() + "-report").columns().get(1);
    assertEquals("done", results.text(0));
    assertTrue(results.text(1).contains("same names as those of a.csv"), results.text(1));
    assertTrue(results.text(2).startsWith("Failed"), results.text(2));
    assertEquals("done", results.text(3));
  }

  @Test
  void eachImageGetsTheSettings(@TempDir File in, @TempDir File out) {
    for (String name : Set.of("one.tif", "two.tif")) {
      new FileSaver(IJ.createImage(name, "8-bit ramp", 32, 32, 1))
          .saveAsTiff(new File(in, name).getPath());
    }
    FolderRun folder = new FolderRun(Job.SEGMENT, in, out);
    CovTreeCommand settings = folder.newCommand();
    MacroOptions.apply("cuts=axis regions=4 outputs=labels", settings, key -> true);
    folder.run(settings, false);
    for (String name : Set.of("one-labels.tif", "two-labels.tif")) {
      assertEquals(4, IJ.openImage(new File(out, name).getPath()).getRawStatistics().max);
    }
    assertThrows(InputException.class, () -> new FolderRun(Job.SEGMENT, in, in));
    assertThrows(InputException.class, () -> new FolderRun(Job.POINTS, in, out));
  }
}
