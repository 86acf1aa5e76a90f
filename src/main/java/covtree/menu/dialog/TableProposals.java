package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.menu.windows.DensityOrigin;
import covtree.menu.windows.SourceSignature;
import covtree.table.ColumnPreview;
import covtree.table.SkyFrame;
import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the Reconstruct dialog switches on for a table that would gain from it. A macro gets none of
 * this unasked, and the Recorder spells it out.
 */
final class TableProposals {
  private static final String PICTURE = "picture";

  private final SettingsForm form;
  private boolean wanted = true;
  private boolean tickedPicture;
  private boolean tookSelection;
  private boolean sawWindow;

  TableProposals(SettingsForm form) {
    this.form = form;
  }

  void setWanted(boolean wanted) {
    this.wanted = wanted;
  }

  void keepWindow() {
    tookSelection = true;
  }

  /** Words the choices for this table, and proposes values once. */
  void make(ColumnPreview table) {
    NameChoice precision = form.list("precision");
    if (precision != null) {
      precision.label("none", "do not use it");
      precision.label(
          "auto",
          table.hasPrecision()
              ? "use " + String.join(", ", table.precisionColumns())
              : "estimate it from repeated blinks");
    }
    if (precision == null || !wanted || table.coordinates().isEmpty()) {
      return;
    }
    wanted = false;
    boolean measurable = table.hasPrecision() || !table.traceColumn().isEmpty();
    if (measurable && precision.get().equals("none")) {
      precision.set("auto");
    }
    form.set("projection", isOnTheSky(table) ? "sky" : "");
    if (form.get("channel").isEmpty()) {
      form.set("channel", table.channelColumn());
    }
    // A volume opens on one coarse slice, which shows little of a 3D table.
    if (table.coordinates().size() == 3 && !outputs().contains(PICTURE)) {
      form.set("outputs", form.get("outputs") + "," + PICTURE);
      tickedPicture = true;
    }
  }

  private static boolean isOnTheSky(ColumnPreview table) {
    return table.skyFrame() != SkyFrame.NONE && table.skyFrame() != SkyFrame.GEOGRAPHIC;
  }

  /** Words the choices of a window, and takes a selection when one first appears. */
  void followSelection(CovTreeCommand draft) {
    NameChoice window = form.list("window");
    if (window == null) {
      return;
    }
    ImagePlus image = SourceSignature.selectedImage(draft);
    window.label("auto", "find it from the points");
    window.label("selection", "the selection" + (image == null ? "" : " on " + image.getTitle()));
    // A rectangle on a density is more likely left over from a zoom.
    boolean outline =
        image != null
            && (image.getRoi().getType() != Roi.RECTANGLE || DensityOrigin.of(image) == null);
    if (outline && !tookSelection && window.get().isEmpty()) {
      window.set("selection");
    } else if (image == null && window.get().equals("selection") && !sawWindow) {
      window.set(""); // remembered from a run whose selection has gone
    }
    tookSelection |= outline;
    sawWindow = true;
  }

  /** For a new source. The keys that belong to the input are reset with the rest of them. */
  void withdraw() {
    wanted = true;
    tookSelection = false;
    if (tickedPicture) {
      List<String> outputs = outputs();
      outputs.remove(PICTURE);
      form.set("outputs", String.join(",", outputs));
      tickedPicture = false;
    }
  }

  private List<String> outputs() {
    return new ArrayList<>(Arrays.asList(form.get("outputs").split(",", -1)));
  }
}
