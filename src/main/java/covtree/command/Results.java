package covtree.command;

import covtree.imagej.Output;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one run made. Nothing in it has been shown, saved or put on the input yet. */
public final class Results {
  private final Map<OutputKind, Output> outputs = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  void add(OutputKind kind, Output output) {
    outputs.put(kind, output);
  }

  void note(String line) {
    notes.add(line);
  }

  public Map<OutputKind, Output> outputs() {
    return Collections.unmodifiableMap(outputs);
  }

  /** Lines for the user: what was read, chosen and left out. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }
}
