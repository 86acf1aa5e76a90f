package covtree.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.geometry.PointSet;
import covtree.imagej.output.Output;
import covtree.imagej.output.OverlayOutput;
import covtree.imagej.points.PointOverlays;
import covtree.table.PointTable;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointsCommandTest {
  @TempDir Path folder;

  private final PointsCommand command = new PointsCommand();

  private Output output() {
    return command.execute(Workers.allCores()).outputs().values().iterator().next();
  }

  private String csv() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    output().write(bytes);
    return bytes.toString(UTF_8);
  }

  private void give(String text) throws IOException {
    command.key("file").set(Files.writeString(folder.resolve("in.csv"), text).toString());
  }

  @Test
  void putsTheCoordinatesFirstAndKeepsTheRest() throws IOException {
    give("Name;Ch;X (px);Y (px);X (nm);Y (nm);z slice;Frame\n=A1;red;1;2;100,5;200;1;7\n");
    assertEquals(
        "x [nm],y [nm],frame,channel,Name,unused X (px),unused Y (px),z_slice\n"
            + "100.5,200,7,red,'=A1,1,2,1\n",
        csv());
    command.key("others").set("false");
    assertEquals("x [nm],y [nm],frame,channel\n100.5,200,7,red\n", csv());
  }

  @Test
  void wrongKeysAreFoundBeforeAnythingIsRead() {
    command.key("columns").set("x");
    assertThrows(UsageException.class, command::validate);
    command.key("columns").set("");
    command.key("file").set("absent.csv");
    command.key("table").set("Results");
    assertThrows(UsageException.class, command::validate);
  }

  @Test
  void aConditionChoosesRowsForTheRunAndForTheDialog() throws IOException {
    give("x,y,First Frame,Gene\n1,2,1,a\n3,4,2,b\n5,6,3,a\n7,9,4,a\n");
    command.key("where").set("Gene == a & frame > 1");
    assertEquals("x,y,frame,Gene\n5,6,3,a\n7,9,4,a\n", csv());
    PointTable preview = command.previewPoints(Workers.allCores());
    assertEquals(4, preview.rowsRead());
    assertEquals(6, preview.lowest(1));
    assertEquals(9, preview.highest(1));
    command.key("where").set("Gene ==");
    assertThrows(UsageException.class, command::validate);
  }

  @Test
  void saysWhereToGetPointsWhenThereAreNone() {
    assertTrue(assertThrows(InputException.class, this::output).getMessage().contains("file"));
    command.setImage(IJ.createImage("blank", 4, 4, 1, 8));
    assertTrue(assertThrows(InputException.class, this::output).getMessage().contains("blank"));
    command.key("table").set("Spots");
    assertTrue(assertThrows(InputException.class, this::output).getMessage().contains("Spots"));
  }

  @Test
  void readsTheResultsTableWithoutItsSummaryAndLeavesItAlone() throws IOException {
    ResultsTable results = new ResultsTable();
    String[] labels = {"a", "b", "Mean"};
    for (int row = 0; row < labels.length; row++) {
      results.setValue("X", row, row + 0.123456);
      results.setValue("Y", row, 1e-7 * (row + 1));
      results.setValue("Kind", row, "spot");
      results.setLabel(labels[row], row);
    }
    ResultsTable before = Analyzer.getResultsTable();
    Analyzer.setResultsTable(results);
    try {
      command.key("table").set("Results");
      assertEquals("x,y,Label,Kind\n0.123456,1E-7,a,spot\n1.123456,2E-7,b,spot\n", csv());
      ResultsTable shown = (ResultsTable) output().toImageJ();
      assertNotSame(results, shown);
      assertEquals("1.123456\t2.000000E-7\tb\tspot", shown.getRowAsString(1));
      assertEquals(3, results.size());
    } finally {
      Analyzer.setResultsTable(before);
    }
  }

  @Test
  void aSelectedPixelIsItsCalibratedCenter() throws IOException {
    ImagePlus image = IJ.createImage("image", 8, 8, 1, 8);
    image.getCalibration().pixelWidth = 2;
    image.getCalibration().xOrigin = 1;
    image.getCalibration().setUnit("micron");
    image.setOverlay(new Overlay(new PointRoi(7, 7)));
    image.setRoi(new PointRoi(new int[] {0, 3}, new int[] {0, 5}, 2));
    command.setImage(image);
    assertEquals("x [µm],y [µm]\n-1,0.5\n5,5.5\n", csv());
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,70000", "2,1", "2,70000"})
  void anOverlayReadsBackFromItsImageAndItsFile(int channels, int repeats) throws IOException {
    ImagePlus image = IJ.createImage("stack", "8-bit", 8, 8, channels, 4, 1);
    image.getCalibration().pixelHeight = 0.5;
    image.getCalibration().pixelDepth = 3;
    image.getCalibration().setUnit("nm");
    double[] coordinates = new double[3 * repeats + 3];
    double[] twoPoints = {0.25, 3.75, 1.5, 7.5, 0.125, 10.5};
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = twoPoints[i < 3 ? i : 3 + i % 3];
    }
    Overlay overlay = new Overlay();
    PointOverlays.add(overlay, image, new PointSet(3, coordinates), Color.RED);
    image.setOverlay(overlay);
    command.setImage(image);
    assertArrayEquals(coordinates, readCoordinates());

    Path file = folder.resolve("overlay.tif");
    try (OutputStream stream = Files.newOutputStream(file)) {
      new OverlayOutput(image, overlay).write(stream);
    }
    command.key("file").set(file.toString());
    assertArrayEquals(coordinates, readCoordinates());
  }

  private double[] readCoordinates() {
    return command.readPoints(Workers.allCores(), new Results()).points().coordinates();
  }
}
