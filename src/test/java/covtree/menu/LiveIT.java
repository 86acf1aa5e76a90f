package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.plugin.frame.Recorder;
import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What follows the user's hand: previews, the probe and Esc. */
@ExtendWith(InImageJ.class)
class LiveIT {
  private static int overlaySize(ImagePlus image) {
    return image.getOverlay() == null ? 0 : image.getOverlay().size();
  }

  @Test
  void cancelUndoesTheSegmentPreview() {
    ImagePlus scene = User.openSample("scene.png");
    Roi own = new Roi(5, 5, 20, 20);
    scene.setOverlay(new Overlay(own));
    IJ.runMacro("run('CovTree Segment...', 'cuts=fitted regions=3');");
    Overlay before = scene.getOverlay();
    OpenDialog dialog =
        User.openDialog("CovTree Segment...").pick("preset", "published").pick("cuts", "fitted");
    dialog.type("regions", "12").tick("Preview", true);
    User.await("12 regions", () -> overlaySize(scene) == 13);
    dialog.pick("color", "cyan");
    User.await("cyan", () -> Color.CYAN.equals(scene.getOverlay().get(1).getStrokeColor()));
    dialog.type("regions", "30");
    User.await("30 regions", () -> overlaySize(scene) == 31);
    dialog.type("regions", "5000").finish("Cancel");
    User.awaitEndOf("CovTree background");
    assertSame(before, scene.getOverlay());
    assertEquals(4, before.size());
    assertSame(own, before.get(0));
    assertFalse(scene.changes);
  }

  @Test
  void thePreviewFollowsTheSelectionAndOutlivesItsImage() {
    ImagePlus scene = User.openSample("scene.png");
    OpenDialog dialog =
        User.openDialog("CovTree Segment...").pick("preset", "published").pick("cuts", "fitted");
    dialog.type("regions", "6").tick("Preview", true);
    User.await("6 regions", () -> overlaySize(scene) == 6);
    User.act(() -> scene.setRoi(100, 100, 80, 80));
    User.await(
        "regions inside the selection",
        () ->
            Arrays.stream(scene.getOverlay().toArray())
                .allMatch(roi -> roi.getBounds().width <= 81));
    User.act(scene::close);
    dialog.type("regions", "7");
    assertTrue(dialog.notices().contains("closed"), dialog.notices());
    dialog.finish("Cancel");
  }

  @Test
  void aStackPreviewsTheSliceInView() {
    ImagePlus stack = User.openSample("stack.tif");
    stack.setSlice(stack.getStackSize() / 2);
    OpenDialog dialog =
        User.openDialog("CovTree Segment...").pick("preset", "published").pick("cuts", "fitted");
    dialog.type("regions", "9").tick("Preview", true);
    User.await("one slice's regions", () -> overlaySize(stack) == 9);
    Roi first = stack.getOverlay().get(0);
    stack.setSlice(stack.getCurrentSlice() + 3);
    User.await(
        "the next slice's",
        () -> overlaySize(stack) == 9 && !first.equals(stack.getOverlay().get(0)));
    dialog.finish("Cancel");
    assertNull(stack.getOverlay());
  }

  @Test
  void theReconstructPreviewIsTheResultAndThenCloses() {
    OpenDialog dialog = User.openDialog("CovTree Reconstruct Density...");
    dialog.type("file", User.sample("points.csv")).pick("method", "gaussian").tick("Preview", true);
    Rectangle place = dialog.window().getBounds();
    assertFalse(User.dialog("CovTree preview").window().getBounds().intersects(place));
    assertEquals(place, dialog.window().getBounds(), "the dialog stays put");
    User.await("the sharp image", () -> !dialog.notices().contains("Working on"));
    float[] previewed = (float[]) User.image("CovTree preview").getProcessor().getPixels();
    dialog.finish("OK");
    assertEquals(List.of("points-density"), List.of(WindowManager.getImageTitles()));
    assertArrayEquals(previewed, (float[]) User.image("points-density").getProcessor().getPixels());
  }

  @Test
  void escStopsAMacroAndLeavesNothing() {
    ImagePlus noise = IJ.createImage("noise", "8-bit noise", 3000, 3000, 4);
    noise.show();
    Path folder = User.newFolder();
    CompletableFuture<String> macro =
        CompletableFuture.supplyAsync(
            () ->
                IJ.runMacro(
                    "run('CovTree Segment...', 'cuts=fitted regions=50000 outputs=overlay,labels"
                        + " out=["
                        + folder
                        + "]'); print('carried on');"));
    User.await("the work to start", LiveIT::isComputing);
    User.act(() -> IJ.getInstance().keyPressed(User.escape(IJ.getInstance())));
    macro.join();
    assertFalse(isComputing());
    assertEquals("", User.log());
    assertEquals(List.of("noise"), List.of(WindowManager.getImageTitles()));
    assertNull(noise.getOverlay());
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void escWorksFromTheRecorderToo() {
    ImagePlus noise = IJ.createImage("noise", "8-bit noise", 3000, 3000, 4);
    noise.show();
    Recorder recorder = new Recorder();
    User.openDialog("CovTree Segment...")
        .pick("preset", "published")
        .pick("cuts", "fitted")
        .type("regions", "50000")
        .press("OK");
    User.await("the work to start", LiveIT::isComputing);
    User.act(recorder::toFront);
    User.act(recorder::requestFocus);
    User.await("the Recorder to have the focus", recorder::isFocused);
    Robot robot = User.robot();
    robot.keyPress(KeyEvent.VK_ESCAPE);
    robot.keyRelease(KeyEvent.VK_ESCAPE);
    User.awaitEndOf("CovTree Segment...");
    assertNull(noise.getOverlay());
    assertEquals("", User.recordedLine());
  }

  private static boolean isComputing() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().startsWith("covtree.segment."));
  }

  @Test
  void theProbeShowsTheNeighborsOfWhereTheMouseIs() {
    ImagePlus image = IJ.createImage("marks", "8-bit black", 300, 300, 1);
    PointRoi marks = new PointRoi();
    Random random = new Random(1);
    for (int i = 0; i < 400; i++) {
      marks.addPoint(random.nextInt(300), random.nextInt(300));
    }
    Overlay before = new Overlay(marks);
    image.setOverlay(before);
    image.show();
    WindowManager.setCurrentWindow(image.getWindow());
    User.openDialog("CovTree Neighbor Probe...")
        .type("k", "6")
        .pick("metric", "euclidean")
        .finish("OK");
    User.act(image.getWindow()::toFront);

    ImageCanvas canvas = image.getCanvas();
    Robot robot = User.robot();
    robot.waitForIdle();
    Point corner = canvas.getLocationOnScreen();
    robot.mouseMove(corner.x + 60, corner.y + 70);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    User.await("the clicked place", () -> shows(image, nearest(marks, 60, 70)));
    robot.mouseMove(corner.x + 200, corner.y + 150);
    User.await("the place dragged to", () -> shows(image, nearest(marks, 200, 150)));
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    assertTrue(Arrays.stream(image.getOverlay().toArray()).anyMatch(Roi::isArea), "the ellipse");
    Overlay drawing = image.getOverlay().duplicate();
    drawing.remove(0);
    ImagePlus probed = IJ.createImage("probed", "8-bit black", 300, 300, 1);
    probed.setOverlay(drawing);
    probed.show();
    WindowManager.setCurrentWindow(probed.getWindow());
    OpenDialog neighbors = User.openDialog("CovTree Neighbors...");
    assertEquals(
        List.of("A file"), OpenDialog.items(neighbors.choice("table")), "dots are no input");
    neighbors.finish("Cancel");

    IJ.setTool("rectangle");
    User.await("the probe to go", () -> overlaySize(image) == 1);
    assertSame(before, image.getOverlay());
  }

  private static Set<Point> nearest(PointRoi marks, int x, int y) {
    return Arrays.stream(marks.getContainedPoints())
        .sorted(Comparator.comparingDouble(point -> point.distanceSq(x, y)))
        .limit(6)
        .collect(Collectors.toSet());
  }

  private static boolean shows(ImagePlus image, Set<Point> points) {
    return Arrays.stream(image.getOverlay().toArray())
        .anyMatch(
            roi ->
                roi instanceof PointRoi
                    && points.equals(Set.copyOf(List.of(roi.getContainedPoints()))));
  }
}
