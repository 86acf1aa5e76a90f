package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.UsageException;
import covtree.menu.windows.KeyLabels;
import covtree.table.ColumnPreview;
import covtree.table.Units;
import java.awt.Label;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rows for the coordinates: their columns, their unit, and the size of the camera's pixels. The
 * last two make up the one key {@code unit}, as in "130nm".
 */
final class CoordinateRows {
  private static final String CAMERA = "camera";
  private static final String USUAL_CAMERA_UNIT = "nm";
  private static final String SIZE = "\\d*\\.?\\d+(?:[eE][-+]?\\d+)?";
  private static final Pattern SIZE_AND_UNIT = Pattern.compile("(" + SIZE + ") *([^,\\d]+)");

  private final SettingsForm form;
  private final List<NameChoice> axes = new ArrayList<>();
  private final TypedField unit;
  private final TypedField camera;
  private List<String> found = Collections.emptyList();
  private boolean inPixels = true;

  CoordinateRows(SettingsForm form, CovTreeCommand command, Runnable changed) {
    this.form = form;
    Panel row = KeyField.row();
    for (String axis : new String[] {"x", "y", "z"}) {
      NameChoice choice = new NameChoice(13, changed);
      choice.label("", "(none)");
      axes.add(choice);
      row.add(new Label(axis, Label.RIGHT));
      row.add(choice.control());
    }
    Key columns = command.key("columns");
    form.add(
        columns,
        KeyField.of(row, this::columns, this::setColumns),
        columns.declaration().label(),
        "The columns that hold the coordinates. Set z to none to flatten a 3D table.");
    Key key = command.key("unit");
    unit = new TypedField(key, changed);
    camera = new TypedField(key, changed);
    form.add(
        key,
        KeyField.of(unit.control(), this::unit, this::setUnit),
        key.declaration().label(),
        "The unit of the coordinates, such as nm or um. It names the unit where the table has none,"
            + " and converts where it has.");
    form.showHint(key.name(), "empty: " + key.unsetMeaning());
    form.addPart(
        CAMERA,
        camera.control(),
        KeyLabels.CAMERA_LABEL,
        "For a table whose coordinates count camera pixels: how large one is in the sample.");
    form.useOnlyIf(CAMERA, () -> inPixels);
    showCameraUnit();
  }

  /** Empty while the columns are the ones found, so that a recorded line suits other tables. */
  String columns() {
    List<String> chosen = new ArrayList<>();
    axes.stream().map(NameChoice::get).filter(name -> !name.isEmpty()).forEach(chosen::add);
    return chosen.equals(found) ? "" : String.join(",", chosen);
  }

  private void setColumns(String text) {
    List<String> names = text.isEmpty() ? found : Arrays.asList(text.split(",", -1));
    for (int axis = 0; axis < axes.size(); axis++) {
      axes.get(axis).set(axis < names.size() ? names.get(axis) : "");
    }
  }

  boolean lacksXOrY() {
    return axes.get(0).get().isEmpty() || axes.get(1).get().isEmpty();
  }

  private String cameraSize() {
    return inPixels ? camera.get().trim() : "";
  }

  private String cameraUnit() {
    return unit.get().trim().isEmpty() ? USUAL_CAMERA_UNIT : unit.get().trim();
  }

  private String unit() {
    return cameraSize().isEmpty() ? unit.get() : cameraSize() + cameraUnit();
  }

  private void setUnit(String text) {
    Matcher parts = SIZE_AND_UNIT.matcher(text);
    camera.set(parts.matches() ? parts.group(1) : "");
    unit.set(parts.matches() ? parts.group(2) : text);
  }

  private void showCameraUnit() {
    boolean named = cameraUnit().matches("[^\\d,]+");
    form.showHint(CAMERA, (named ? cameraUnit() + "; " : "") + "for a table in camera pixels");
  }

  /** Throws a {@link UsageException} for a camera pixel that is no size. */
  void check() {
    showCameraUnit();
    String size = cameraSize();
    if (!size.isEmpty() && !(size.matches(SIZE) && Double.parseDouble(size) > 0)) {
      throw new UsageException(
          "\"Camera pixel size\" must be a number above 0, not \"" + size + "\".");
    }
    if (!size.isEmpty() && !cameraUnit().matches("[^\\d,]+")) {
      throw new UsageException("With a \"Camera pixel size\", \"Unit\" must be a unit such as nm.");
    }
  }

  /** Empties the lists, for a table that is still to be read. */
  void forget() {
    found = Collections.emptyList();
    inPixels = true;
    axes.forEach(choice -> choice.offer(found));
  }

  /**
   * Lists the table's columns.
   *
   * @param asFound whether the preview was made with no columns named
   */
  void offer(ColumnPreview preview, boolean asFound) {
    axes.forEach(choice -> choice.offer(preview.names()));
    inPixels = !Units.isPhysical(preview.ownUnit());
    if (asFound) {
      found = preview.coordinates();
      setColumns("");
    }
  }
}
