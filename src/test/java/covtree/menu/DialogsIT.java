package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Choice;
import java.awt.Label;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.Toolkit;
import java.awt.event.AdjustmentEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JEditorPane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Menu, dialog, Recorder and replay. */
@ExtendWith(InImageJ.class)
class DialogsIT {
  private static final String SEGMENT = "CovTree Segment...";
  private static final String RECONSTRUCT = "CovTree Reconstruct Density...";

  @Test
  void theRecordedLineRepeatsTheDialog() {
    ImagePlus scene = User.openSample("scene.png");
    new Recorder();
    User.openDialog(SEGMENT)
        .pick("preset", "superpixels")
        .type("regions", "40")
        .tick("Labels", true)
        .finish("OK");
    String line = User.recordedLine();
    assertTrue(
        line.startsWith("run(\"CovTree Segment...\", \"preset=superpixels regions=40 "), line);
    assertFalse(line.contains("merge") || line.contains("cuts"), line);
    assertEquals(40, scene.getOverlay().size());

    IJ.runMacro("selectImage('scene.png');" + line);
    assertArrayEquals(
        (short[]) User.image("scene-labels").getProcessor().getPixels(),
        (short[]) User.image("scene-labels-1").getProcessor().getPixels());
    assertEquals(40, scene.getOverlay().size(), "the second overlay replaces the first");
    assertEquals(line, User.recordedLine());
  }

  @Test
  void chosenColumnsAndAClearedBoxReplay() throws IOException {
    Path file = User.newFolder().resolve("odd \"name\".csv");
    StringBuilder table = new StringBuilder("x [nm],y [nm],other y [nm]\n");
    for (int i = 0; i < 200; i++) {
      table.append(i * 37 % 101).append(',').append(i % 7).append(',').append(i).append('\n');
    }
    Files.writeString(file, table);
    new Recorder();
    OpenDialog dialog = User.openDialog(RECONSTRUCT).type("file", file.toString());
    List<Choice> axes = dialog.controls("columns", Choice.class);
    User.await("the columns", () -> axes.get(1).getSelectedItem().equals("y [nm]"));
    dialog.pick(axes.get(1), "other y [nm]").pick("method", "scatter").tick("More options", true);
    dialog
        .controls("regularize", java.awt.Checkbox.class)
        .forEach(box -> dialog.tick(box.getLabel(), false));
    dialog.type("pixelsize", "4").finish("OK");
    String line = User.recordedLine();
    assertTrue(
        line.contains("regularize=false") && line.contains("columns=[x [nm],other y [nm]]"), line);

    IJ.runMacro(line);
    ImagePlus first = User.image("odd \"name\"-density");
    assertTrue(first.getHeight() > first.getWidth(), "y is the column that runs to 199");
    assertArrayEquals(
        (float[]) first.getProcessor().getPixels(),
        (float[]) User.image("odd \"name\"-density-1").getProcessor().getPixels());
  }

  @Test
  void anotherFileForgetsTheLastOnesSettingsAndAFailureKeepsTheDialog() throws IOException {
    Path folder = User.newFolder();
    Path first = Files.writeString(folder.resolve("a.csv"), "x,y\n0,0\n1,1\n2,4\n");
    Path second =
        Files.writeString(folder.resolve("b.csv"), "x,y,channel\n0,0,1\n10,20,2\n20,10,2\n");
    new Recorder();
    OpenDialog dialog = User.openDialog(RECONSTRUCT).tick("More options", true);
    dialog.type("file", first.toString()).pick("method", "histogram").type("unit", "um");
    dialog.type("bounds", "0,0,1,1").type("pixelsize", "0.5").type("where", "x > 0");
    User.await("the count", () -> dialog.notices().contains("2 of 3 rows remain: x 1 to 2"));

    dialog.type("file", second.toString());
    for (String key : List.of("unit", "bounds", "pixelsize", "where")) {
      assertEquals("", dialog.field(key).getText(), key);
    }
    User.await("the channels", () -> dialog.choice("channel").getSelectedItem().equals("channel"));
    dialog.type("camera", "100").type("bounds", "-9,-9,-5,-5").press("OK");
    OpenDialog again = User.dialog("CovTree Reconstruct Density");
    User.await("the reason", () -> again.notices().contains("None of the points"));
    assertEquals("100", again.field("camera").getText());
    again.type("bounds", "0,0,3000,3000").type("pixelsize", "1000").finish("OK");
    assertTrue(User.recordedLine().contains("unit=100nm"), User.recordedLine());
    ImagePlus density = User.image("b-density");
    assertEquals(1, density.getStack().getProcessor(2).getf(1, 2));
  }

  @Test
  void aFolderIsDoneFromTheMenuAndItsLineReplays() throws IOException {
    Path in = User.newFolder();
    Path out = User.newFolder();
    Files.writeString(in.resolve("a.csv"), "x,y\n0,0\n5,1\n");
    Files.writeString(in.resolve("b.csv"), "x,y\n3,3\n4,4\n1,1\n");
    new Recorder();
    OpenDialog folders = User.openDialog("CovTree Process Folder...");
    GenericDialog fields = (GenericDialog) folders.window();
    User.act(
        () -> {
          ((Choice) fields.getChoices().get(0)).select("Import Points (tables)");
          ((TextField) fields.getStringFields().get(0)).setText(in.toString());
          ((TextField) fields.getStringFields().get(1)).setText(out.toString());
        });
    folders.press("Next");
    User.dialog("CovTree Import Points (folder)").type("where", "x > 2").press("OK");
    User.awaitEndOf("CovTree Process Folder...");
    Path saved = out.resolve("b-points.csv");
    assertEquals(List.of("x,y", "3,3", "4,4"), Files.readAllLines(saved));

    Files.delete(saved);
    IJ.runMacro(User.recordedLine());
    assertEquals(3, Files.readAllLines(saved).size());
    assertTrue(User.log().contains("1 of 2 files"), "a-points.csv is not replaced unasked");
  }

  @Test
  void anOpenTableIsOfferedWithItsColumns() {
    User.choose("Samples", "Localisation Table (CovTree)");
    User.dialog("points.csv");
    OpenDialog dialog = User.openDialog("CovTree Import Points...");
    assertEquals("Table: points.csv", dialog.choice("table").getSelectedItem());
    assertFalse(dialog.field("file").isEnabled());
    User.await("the columns", () -> dialog.choice("columns").getSelectedItem().startsWith("x"));
    dialog.finish("OK");
    assertEquals(User.table("points.csv").size(), User.table("points-points").size());
  }

  @Test
  void okWaitsForAReadableFileAndForItsColumns() throws IOException {
    Path file = Files.writeString(User.newFolder().resolve("odd.csv"), "a,b,c\n1,2,3\n4,5,6\n");
    OpenDialog dialog = User.openDialog("CovTree Import Points...").type("file", file + "x");
    User.await("the missing file", () -> dialog.notices().contains("odd.csvx"));
    assertFalse(dialog.button("OK").isEnabled());
    dialog.type("file", file.toString());
    User.await("the question", () -> dialog.notices().contains("Choose the columns"));
    assertFalse(dialog.button("OK").isEnabled());
    List<Choice> axes = dialog.controls("columns", Choice.class);
    dialog.pick(axes.get(0), "c").pick(axes.get(1), "a").finish("OK");
    assertArrayEquals(new double[] {3, 6}, User.table("odd-points").getColumn("x"));
  }

  @Test
  void aFieldThatDoesNotApplyIsDisabledAndIgnored() {
    User.openSample("scene.png");
    new Recorder();
    OpenDialog dialog =
        User.openDialog(SEGMENT)
            .pick("preset", "published")
            .tick("More options", true)
            .type("dimensionality", "abc");
    assertFalse(dialog.button("OK").isEnabled());
    assertTrue(dialog.notices().contains("\"abc\""), dialog.notices());
    dialog.pick("cuts", "axis");
    assertFalse(dialog.field("dimensionality").isEnabled());
    dialog.finish("OK");
    assertTrue(User.recordedLine().contains("cuts=axis"));
    assertFalse(User.recordedLine().contains("dimensionality"));
  }

  @Test
  void rowsThatTheInputOrAnotherRowMakesPointlessAreDisabled() {
    User.openSample("stack.tif");
    User.openDialog(SEGMENT)
        .pick("preset", "published")
        .type("regions", "8")
        .tick("Stack as one volume", true)
        .finish("OK");
    User.openSample("galaxy.tif");
    new Recorder();
    OpenDialog flat = User.openDialog(SEGMENT).tick("More options", true);
    assertFalse(flat.field("channel").isEnabled());
    flat.tick("ROI file", true);
    assertTrue(flat.notices().contains("needs a folder"), flat.notices());
    flat.tick("ROI file", false).finish("OK");
    assertTrue(User.recordedLine().contains("regions=8"), User.recordedLine());
    assertFalse(User.recordedLine().contains("volume"), User.recordedLine());

    OpenDialog dialog = User.openDialog(RECONSTRUCT).tick("More options", true);
    dialog.type("file", User.sample("points.csv")).type("pixelsize", "-1");
    User.await(
        "the unit",
        () -> dialog.controls("pixelsize", Label.class).get(0).getText().startsWith("nm"));
    assertFalse(dialog.field("timebins").isEnabled() || dialog.button("OK").isEnabled());
    dialog.pick("time", "frame").pick("like", "galaxy.tif");
    assertTrue(dialog.field("timebins").isEnabled() && dialog.button("OK").isEnabled());
    assertFalse(dialog.field("pixelsize").isEnabled());
    dialog.finish("Cancel");
  }

  @Test
  void everyOtherCommandRecordsALineThatReplays() {
    User.openSample("galaxy.tif");
    new Recorder();
    User.openDialog("CovTree Sample Points...").type("count", "60").type("seed", "7").finish("OK");
    assertReplays("galaxy-points", 60);
    User.openDialog("CovTree Neighbors...")
        .pick("table", "Table: galaxy-points")
        .type("k", "3")
        .finish("OK");
    assertReplays("galaxy-points-neighbors", 180);
    User.openDialog("CovTree Import Points...").pick("table", "Table: galaxy-points").finish("OK");
    assertReplays("galaxy-points-points", 60);
  }

  private static void assertReplays(String title, int rows) {
    IJ.runMacro(User.recordedLine());
    assertEquals(rows, User.table(title).size());
    for (int row = 0; row < rows; row++) {
      assertEquals(
          User.table(title).getRowAsString(row), User.table(title + "-1").getRowAsString(row));
    }
  }

  @Test
  void valuesLeakNeitherFromMacrosNorIntoThem() {
    ImagePlus scene = User.openSample("scene.png");
    IJ.runMacro("run('CovTree Segment...', 'outputs=overlay');");
    int byDefault = scene.getOverlay().size();
    IJ.runMacro("run('CovTree Segment...', 'cuts=axis regions=7');");
    OpenDialog dialog = User.openDialog(SEGMENT);
    assertEquals("", dialog.field("regions").getText());
    assertEquals("objects", dialog.choice("preset").getSelectedItem());
    dialog.type("regions", "10").finish("OK");
    IJ.runMacro("run('CovTree Segment...', 'outputs=overlay');");
    assertEquals(byDefault, scene.getOverlay().size());

    OpenDialog again = User.openDialog(SEGMENT);
    assertEquals("10", again.field("regions").getText(), "a dialog remembers its own values");
    assertEquals("", again.press("Defaults").field("regions").getText());
    again.finish("Cancel");
  }

  @Test
  void cancelRecordsAndMakesNothing() {
    ImagePlus scene = User.openSample("scene.png");
    new Recorder();
    User.openDialog(SEGMENT).finish("Cancel");
    assertEquals("", User.recordedLine());
    assertNull(scene.getOverlay());
  }

  @Test
  void everyDialogFitsASmallScreenWithAllItsOptions() {
    User.openSample("scene.png");
    Rectangle screen = new Rectangle(Toolkit.getDefaultToolkit().getScreenSize());
    for (String name :
        List.of("Segment", "Sample Points", "Import Points", "Neighbors", "Reconstruct Density")) {
      OpenDialog dialog = User.openDialog("CovTree " + name + "...").tick("More options", true);
      User.await(name + " to fit", () -> screen.contains(dialog.window().getBounds()));
      dialog.finish("Cancel");
    }
  }

  @Test
  void hasSlidersTooltipsAndOfflineHelp() {
    User.openSample("scene.png");
    OpenDialog dialog = User.openDialog(SEGMENT);
    Scrollbar slider = dialog.controls("tolerance", Scrollbar.class).get(0);
    User.act(
        () ->
            slider.dispatchEvent(
                new AdjustmentEvent(
                    slider, AdjustmentEvent.ADJUSTMENT_VALUE_CHANGED, AdjustmentEvent.TRACK, 25)));
    assertEquals("0.25", dialog.field("tolerance").getText());
    Scrollbar regions = dialog.controls("regions", Scrollbar.class).get(0);
    assertEquals(regions.getMaximum() - 1, regions.getValue(), "no limit is the far end");
    dialog.type("regions", "3");
    assertEquals(2, regions.getValue());

    Point corner = dialog.field("regions").getLocationOnScreen();
    User.robot().mouseMove(corner.x + 8, corner.y + 8);
    User.dialog("tooltip");
    User.robot().mouseMove(0, 0);
    User.await("the tooltip to go", () -> !User.windowTitles().contains("tooltip"));

    dialog.press("Help");
    OpenDialog help = User.dialog("CovTree Segment Help");
    assertTrue(
        OpenDialog.within(help.window())
            .anyMatch(
                part -> part instanceof JEditorPane page && page.getText().contains("minsize")));
    dialog.finish("Cancel");
    assertFalse(help.window().isShowing());
  }
}
