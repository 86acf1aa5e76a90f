package covtree.command;

import covtree.imagej.output.Output;
import covtree.imagej.output.RoiSetOutput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one run made. Nothing in it has been shown, saved or put on the input yet. */
public final class Results {
  private final Map<OutputKind, Output> outputs = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> details = new ArrayList<>();
  private final List<String> hints = new ArrayList<>();
  private final Map<String, Map<String, String>> fitKeys = new HashMap<>();
  private @Nullable RoiSetOutput forManager;
  private boolean onSky;

  void add(OutputKind kind, Output output) {
    outputs.put(kind, output);
  }

  void note(String line) {
    notes.add(line);
  }

  /** Takes back a note that a later one says better. */
  void withdraw(String line) {
    notes.remove(line);
  }

  /** A line for Show Info alone. */
  void detail(String line) {
    details.add(line);
  }

  /** What Show Info says of the run so far: the notes, and then the details. */
  List<String> info() {
    List<String> lines = new ArrayList<>(notes);
    lines.addAll(details);
    return lines;
  }

  void hint(String line) {
    hints.add(line);
  }

  /** Repeats what an earlier step said, for a run that reuses it. */
  void repeatNotes(Results earlier) {
    notes.addAll(earlier.notes);
    details.addAll(earlier.details);
    hints.addAll(earlier.hints);
  }

  void markOnSky() {
    onSky = true;
  }

  /** Whether the points were projected from the sky. */
  public boolean isOnSky() {
    return onSky;
  }

  void offerFit(List<OutputKind> served, String pixel, String bounds) {
    Map<String, String> keys = new HashMap<>();
    keys.put("fitpixel", pixel);
    keys.put("fitbounds", bounds);
    served.forEach(kind -> fitKeys.put(kind.name(), keys));
  }

  /**
   * The keys with which a zoom on an output would get its models. There are none if finer pixels
   * would show more with a fit of their own.
   */
  public Map<String, String> fitKeys(String output) {
    return fitKeys.getOrDefault(output, Collections.emptyMap());
  }

  /** Notes that a wanted output holds nothing of use, for a reason such as "the points are 2D". */
  void cannotApply(OutputKind kind, String reason) {
    note("The " + kind.name() + " output shows nothing here: " + reason + ".");
  }

  void offerToManager(RoiSetOutput rois) {
    forManager = rois;
  }

  /** The ROIs to add to the ROI Manager when the results are shown, if the user asked for that. */
  public @Nullable RoiSetOutput forManager() {
    return forManager;
  }

  public Map<OutputKind, Output> outputs() {
    return Collections.unmodifiableMap(outputs);
  }

  /** Flags that would improve the result, for the command line. A dialog shows them itself. */
  public List<String> hints() {
    return Collections.unmodifiableList(hints);
  }

  /** Lines for the user: what was read, chosen and left out. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }
}
