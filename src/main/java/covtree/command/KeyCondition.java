package covtree.command;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What another key must hold for a key or an output to have an effect.
 *
 * <pre>
 * cuts=fitted,axis   cuts is one of these
 * precision!=none    precision is none of these
 * like=              like is unset
 * time!=             time is set
 * outputs=overlay    one of these outputs is wanted
 * </pre>
 */
public final class KeyCondition {
  private final String keyName;
  private final boolean negated;
  private final List<String> values;

  KeyCondition(String text) {
    String[] sides = text.split("!?=", 2);
    keyName = sides[0];
    negated = text.startsWith(keyName + "!");
    values = Arrays.asList(sides[1].split(",", -1));
  }

  boolean isOnOutputs() {
    return keyName.equals(CovTreeCommand.OUTPUTS);
  }

  boolean holds(CovTreeCommand command) {
    if (isOnOutputs()) {
      return negated != values.stream().anyMatch(command::namesOutput);
    }
    Key other = command.key(keyName);
    if (!other.applies()) {
      return !negated && values.contains(""); // an idle key counts as unset
    }
    return negated != values.stream().anyMatch(other.effective()::equalsIgnoreCase);
  }

  /** The first condition in the way: this one, or one that its key needs in turn. */
  KeyCondition obstacle(CovTreeCommand command) {
    return command.key(keyName).conditions().stream()
        .filter(condition -> !condition.holds(command))
        .map(condition -> condition.obstacle(command))
        .findFirst()
        .orElse(this);
  }

  /** Such as "method=scatter or gather", with the key's name as the front end writes it. */
  public String describe(UnaryOperator<String> naming) {
    String name = naming.apply(keyName);
    // Beside named values, the empty one stands for the default, which one of them spells out.
    String listed = values.stream().filter(value -> !value.isEmpty()).collect(joining(" or "));
    if (listed.isEmpty()) {
      return name + (negated ? " set" : " unset");
    }
    return name + (negated ? " other than " : "=") + listed;
  }
}
