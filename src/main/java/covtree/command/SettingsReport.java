package covtree.command;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a run says of its own settings: those that shaped it, and those that had no effect. */
final class SettingsReport {
  private SettingsReport() {}

  /** See {@link CovTreeCommand#settingsRecord(Map)}. */
  static String record(CovTreeCommand command, Map<String, ?> resolved) {
    StringBuilder text = new StringBuilder("CovTree " + Job.of(command).word() + "\n");
    // An image's results name it in their titles.
    if (command instanceof PointCommand) {
      text.append(Job.version().isEmpty() ? "" : "version = " + Job.version() + "\n");
      text.append("input = ").append(command.inputTitle()).append('\n');
    }
    for (Key key : command.keys()) {
      if (key.shapesResults() && key.applies() && !key.get().isEmpty()) {
        // Without its folder, so that the same inputs give the same bytes wherever they are.
        String value = key.namesFile() ? new File(key.get()).getName() : key.get();
        text.append(key.name()).append(" = ").append(value).append('\n');
      }
    }
    resolved.forEach(
        (name, value) ->
            text.append(command.key(name).get().isEmpty() ? name + " = " + value + "\n" : ""));
    return text.toString();
  }

  /** Notes each setting and output that was asked for, but that the other settings make idle. */
  static void noteIdleRequests(CovTreeCommand command, Set<String> givenKeys, Results made) {
    for (Key key : command.keys()) {
      // A recorded line may spell out the defaults of outputs that it does not ask for.
      boolean asked =
          givenKeys.contains(key.name()) && key.shapesResults() && !key.dependsOnOutputs();
      if (!key.applies()
          && !key.get().isEmpty()
          && (asked || !key.get().equals(key.defaultValue()))) {
        made.note(
            key.name() + " has no effect: it needs " + unmet(key.conditions(), command) + ".");
      }
    }
    for (OutputKind kind : command.wantedOutputs()) {
      if (!kind.applies(command)) {
        made.cannotApply(kind, "it needs " + unmet(kind.conditions(), command));
      }
    }
  }

  private static String unmet(List<KeyCondition> conditions, CovTreeCommand command) {
    return conditions.stream()
        .filter(condition -> !condition.holds(command))
        .map(condition -> condition.obstacle(command).describe(name -> name))
        .distinct()
        .collect(Collectors.joining(" and "));
  }
}
