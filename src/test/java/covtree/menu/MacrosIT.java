package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import java.awt.TextArea;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Macros in an ImageJ with windows. */
@ExtendWith(InImageJ.class)
class MacrosIT {
  private static void runExample(String name) {
    IJ.runMacroFile(Path.of("macros", name).toAbsolutePath().toString());
  }

  @Test
  void theExamplesRun() {
    assertEquals(
        Set.of("segment.ijm", "sample-and-reconstruct.ijm", "neighbors.ijm", "folder.ijm"),
        Set.of(Path.of("macros").toFile().list()),
        "PackagesIT runs folder.ijm, and this test the rest");
    runExample("segment.ijm");
    assertTrue(User.log().contains("Regions: 300"), User.log());
    assertEquals(300, User.table("scene-table").size());
    runExample("sample-and-reconstruct.ijm");
    assertEquals(
        20000,
        User.image("galaxy-points-density").getRawStatistics().mean
            * User.image("galaxy.tif").getRawStatistics().pixelCount,
        20);
    runExample("neighbors.ijm");
    assertTrue(User.log().contains("Shapes: " + User.table("points.csv").size()), User.log());
  }

  @Test
  void theManualsMacrosRunToTheirEnds() throws IOException, ReflectiveOperationException {
    List<String> macros = Manual.blocks("ijm");
    assertFalse(macros.isEmpty());
    for (String macro : macros) {
      assertEquals("done", IJ.runMacro(macro + "\nreturn 'done';"), macro);
      User.tidyUp();
    }
  }

  @Test
  void aFailureIsNamedAndStopsTheMacro() {
    User.openSample("scene.png");
    for (List<String> mistake :
        List.of(
            List.of("Segment", "regions=abc", "\"abc\""),
            List.of("Segment", "size=3", "\"size\""),
            List.of("Segment", "outputs=label", "\"label\""),
            List.of("Reconstruct Density", "file=missing.csv", "missing.csv"),
            List.of("Neighbors", "table=absent", "absent"))) {
      IJ.runMacro(
          "run('CovTree %s...', '%s'); print('carried on');"
              .formatted(mistake.get(0), mistake.get(1)));
      assertTrue(User.log().contains(mistake.get(2)), User.log());
    }
    assertFalse(User.log().contains("carried on"));
    assertThrows(
        RuntimeException.class,
        () -> IJ.run("CovTree Segment...", "regions=0"),
        "a script stops too");
    IJ.runMacro(
        "n = 5; run('CovTree Segment...', 'cuts=fitted regions=&n'); print('next: ' +"
            + " Overlay.size);");
    assertTrue(User.log().contains("next: 5"), User.log());
  }

  @Test
  void theUsersResultsOverlayAndManagerAreLeftAlone() {
    ImagePlus scene = User.openSample("scene.png");
    Roi own = new Roi(5, 5, 20, 20);
    scene.setOverlay(new Overlay(own));
    RoiManager manager = RoiManager.getRoiManager();
    manager.addRoi(new Roi(1, 1, 9, 9));
    IJ.runMacro("setResult('mine', 0, 42); updateResults();");
    Path folder = User.newFolder();
    String call =
        "selectImage('scene.png'); run('CovTree Segment...', 'cuts=fitted regions=20 %s');";
    IJ.runMacro(call.formatted("outputs=overlay,table,rois out=[" + folder + "]"));
    IJ.runMacro("Table.set('note', 0, 7, 'scene-table'); Table.update('scene-table');");

    assertEquals(
        Set.of("scene-overlay.tif", "scene-table.csv", "scene-rois.zip"),
        Set.of(folder.toFile().list()));
    assertEquals(20, User.table("scene-table").size());
    assertEquals(List.of("mine"), List.of(ResultsTable.getResultsTable().getHeadings()));
    assertEquals(42, ResultsTable.getResultsTable().getValue("mine", 0));
    assertSame(own, scene.getOverlay().get(0));
    assertEquals(21, scene.getOverlay().size());
    assertEquals(1, manager.getCount());

    IJ.runMacro(call.formatted("manager"));
    assertEquals(21, manager.getCount());
    manager.reset();
  }

  @Test
  void aTitleMeansTheNewestTableAndTheOlderKeepsItsEdits() {
    IJ.runMacro(
        """
        for (n = 100; n <= 1000; n *= 10) {
          run('Spiral Galaxy (CovTree)');
          run('CovTree Sample Points...', 'count=&n');
          Table.set('mine', 0, n, 'galaxy-points');
          run('CovTree Reconstruct Density...', 'table=galaxy-points method=histogram');
          print('sum ' + round(getValue('RawIntDen')) + ';');
          close('*');
        }
        Table.update('galaxy-points-1');
        """);
    assertTrue(User.log().contains("sum 100;") && User.log().contains("sum 1000;"), User.log());
    assertEquals(100, User.table("galaxy-points-1").getValue("mine", 0));
    assertEquals(1000, User.table("galaxy-points").size());
  }

  @Test
  void savedFilesAreReplacedOnlyOnRequest() throws IOException {
    User.openSample("galaxy.tif");
    Path file = User.newFolder().resolve("galaxy-points.csv");
    Files.writeString(file, "precious");
    String call = "run('CovTree Sample Points...', 'count=10 out=[" + file.getParent() + "] %s');";
    IJ.runMacro(call.formatted(""));
    assertEquals("precious", Files.readString(file));
    assertTrue(User.log().contains("overwrite"), User.log());
    IJ.runMacro(call.formatted("overwrite"));
    assertEquals(11, Files.readAllLines(file).size());
  }

  @Test
  void batchModeHandsOutputsToTheMacroAndOpensNoImage() {
    IJ.runMacro(
        """
        setBatchMode(true);
        open('%s');
        run('CovTree Segment...', 'cuts=fitted regions=25 outputs=labels');
        print(getTitle() + ' has ' + getValue('Max'));
        close('*');
        setBatchMode(false);
        """
            .formatted(User.sample("galaxy.tif")));
    assertTrue(User.log().contains("galaxy-labels has 25"), User.log());
    assertNull(WindowManager.getIDList());
  }

  @Test
  void processBatchMacroSavesEachResultButNoFailure() throws IOException {
    Path input = User.newFolder();
    Path output = User.newFolder();
    IJ.save(IJ.createImage("a", "RGB noise", 64, 64, 1), input.resolve("a.tif").toString());
    IJ.save(IJ.createImage("b", "8-bit noise", 64, 64, 1), input.resolve("b.tif").toString());
    IJ.save(IJ.createImage("c", "16-bit noise", 64, 64, 1), input.resolve("c.tif").toString());
    Prefs.set("batch.input", input.toString());
    Prefs.set("batch.output", output.toString());
    IJ.doCommand("Macro... ");
    OpenDialog dialog = User.dialog("Batch Process");
    String macro =
        "n = 8; if (i == 1) n = 0; run('CovTree Segment...', 'cuts=fitted regions=&n"
            + " outputs=labels');";
    OpenDialog.within(dialog.window())
        .filter(TextArea.class::isInstance)
        .forEach(area -> ((TextArea) area).setText(macro));
    dialog.press("Process");
    User.awaitEndOf("Macro... ");
    assertEquals(Set.of("a.tif", "c.tif"), Set.of(output.toFile().list()));
    assertEquals(8, IJ.openImage(output.resolve("c.tif").toString()).getRawStatistics().max);
  }

  @Test
  void theMenuOpensEverySampleAndRunsTheDemo() {
    for (String label : List.of("Spiral Galaxy", "Filaments", "RGB Scene", "3D Stack")) {
      User.choose("Samples", label + " (CovTree)");
      User.awaitEndOf(label + " (CovTree)");
    }
    assertEquals(
        List.of("galaxy.tif", "filaments.tif", "scene.png", "stack.tif"),
        List.of(WindowManager.getImageTitles()));
    assertEquals(12, User.image("stack.tif").getCurrentSlice(), "it opens on its middle");
    for (String page : List.of("CovTree Help", "About CovTree")) {
      User.choose(page);
      User.act(User.dialog(page).window()::dispose);
    }
    User.choose("CovTree Demo");
    User.awaitEndOf("CovTree Demo");
    assertEquals(ImagePlus.COLOR_RGB, User.image("galaxy-sheet").getType());
  }
}
