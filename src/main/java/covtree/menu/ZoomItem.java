package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.menu.dialog.DialogItem;
import covtree.menu.macro.CommandCaller;
import covtree.menu.macro.MacroOptions;
import covtree.menu.windows.DensityOrigin;
import covtree.task.InputException;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.LinkedHashMap;
import java.util.Map;

/** The menu item that draws the selected part of a density again, from its points, more finely. */
final class ZoomItem {
  static final String LABEL = "CovTree Zoom...";

  private ZoomItem() {}

  static void run() {
    ImagePlus image = WindowManager.getCurrentImage();
    DensityOrigin origin = image == null ? null : DensityOrigin.of(image);
    if (image == null || origin == null) {
      throw new InputException(
          "Zoom works on an image that Reconstruct Density has made since ImageJ started, because"
              + " it needs the points. For a saved density, run Reconstruct Density again first.");
    }
    CovTreeCommand zoom = origin.zoom(selection(image));
    DialogItem item =
        new DialogItem(
            zoom, LABEL, "Draw the selected part again, at finer pixels.", ZoomItem::offers);
    if (CommandCaller.wantsDialog()) {
      Map<String, String> values = new LinkedHashMap<>();
      zoom.keys().forEach(key -> values.put(key.name(), key.get()));
      zoom =
          CommandLauncher.ask(
              item, zoom.image(), values, accepted -> {}, CommandLauncher::computeAndShow);
    } else {
      MacroOptions.apply(CommandCaller.options(), zoom, ZoomItem::offers);
      CommandLauncher.computeAndShow(zoom);
    }
    if (origin.isMirrored()) {
      IJ.log(
          "  The zoom is a mirror image of "
              + image.getTitle()
              + ", because its x runs right and its y down.");
    }
    CommandCaller.record(LABEL, MacroOptions.of(zoom, ZoomItem::offers), true);
  }

  /** The size of the pixels, and what is drawn with them. The estimate stays the same. */
  private static boolean offers(Key key) {
    return key.name().equals("pixelsize") || key.isDelivery() || key.dependsOnOutputs();
  }

  private static Rectangle selection(ImagePlus image) {
    Roi roi = image.getRoi();
    Rectangle whole = new Rectangle(image.getWidth(), image.getHeight());
    if (roi == null || !roi.isArea() || !roi.getBounds().intersects(whole)) {
      throw new InputException(
          "Draw a rectangle on " + image.getTitle() + " first, around the part to zoom in on.");
    }
    return roi.getBounds().intersection(whole);
  }
}
