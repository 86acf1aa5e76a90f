package covtree.menu.windows;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.ReconstructCommand;
import covtree.table.formats.TableFormats;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells one state of a file, a table or a selection from another, which a name alone does not. */
public final class SourceSignature {
  private SourceSignature() {}

  /** Empty for points that are neither in a file nor in a table's window. */
  public static String of(CovTreeCommand command) {
    return of(command.key("file").get(), command.key("table").get());
  }

  public static String of(String path, String tableTitle) {
    if (!tableTitle.isEmpty()) {
      ResultsTable table = ResultsTable.getResultsTable(tableTitle);
      return table == null ? "" : "table " + TableChecksum.of(table);
    }
    File file = new File(path);
    return file.isFile()
        ? file.length() + " " + file.lastModified() + " " + file + TableFormats.companionState(file)
        : "";
  }

  /** The inputs besides the points: a second table, other files, and a window's selection. */
  public static String ofSideInputs(CovTreeCommand command) {
    StringBuilder text = new StringBuilder();
    for (Key key : command.keys()) {
      if (key.shapesResults() && key.namesFile() && !key.hasStyle("image")) {
        text.append(ofFileOrTable(key)).append('\n');
      }
    }
    return text + (usesSelection(command) ? ofFrameAndSelection(selectedImage(command)) : "");
  }

  static String ofFileOrTable(Key key) {
    boolean open = key.hasStyle("table") && !new File(key.get()).exists();
    return open ? of("", key.get()) : of(key.get(), "");
  }

  static boolean usesSelection(CovTreeCommand command) {
    return command instanceof ReconstructCommand
        && command.key("window").get().equalsIgnoreCase("selection");
  }

  /** The open image whose area selection a density would take as its window, if there is one. */
  public static @Nullable ImagePlus selectedImage(CovTreeCommand reconstruct) {
    return Stream.of(WindowManager.getImage(reconstruct.key("like").get()), reconstruct.image())
        .filter(image -> image != null && image.getRoi() != null && image.getRoi().isArea())
        .findFirst()
        .orElse(null);
  }

  /** All that places an image and its selection among points. */
  static String ofFrameAndSelection(@Nullable ImagePlus image) {
    if (image == null) {
      return "none";
    }
    Roi roi = image.getRoi();
    Calibration scale = image.getCalibration();
    return Arrays.deepToString(
        new Object[] {
          image.getTitle(),
          image.getDimensions(),
          roi == null ? null : RoiEncoder.saveAsByteArray(roi),
          new double[] {scale.pixelWidth, scale.pixelHeight, scale.pixelDepth},
          new double[] {scale.xOrigin, scale.yOrigin, scale.zOrigin},
          new String[] {scale.getXUnit(), scale.getYUnit(), scale.getZUnit()},
          scale.getInvertY(),
          scale.getCoefficients()
        });
  }
}
