package covtree.menu.macro;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.UsageException;
import covtree.geometry.Decimals;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The options of a macro's {@code run}: {@code key=value}, {@code key=[two words]}, {@code key='two
 * words'}, {@code key=&variable}, also in brackets or in a list, and {@code flag}. Unlike ImageJ's
 * own parser, this one matches whole keys and refuses whatever it does not understand.
 */
public final class MacroOptions {
  /** What {@link #parse} gives a name that stands alone. No text or path can be this. */
  public static final String NO_VALUE = "\0";

  /** A list with a variable among its items. */
  private static final Pattern VARIABLES = Pattern.compile("(?:.*,)?&\\w+(?:,.*)?");

  private final String text;
  private int position;

  private MacroOptions(String text) {
    this.text = text;
  }

  /** Each name, in lower case, with its value. */
  public static Map<String, String> parse(String text) {
    MacroOptions options = new MacroOptions(text);
    Map<String, String> values = new LinkedHashMap<>();
    while (options.skipSpaces()) {
      String name = options.word('=').toLowerCase(Locale.ROOT);
      if (values.put(name, options.take('=') ? options.value(name) : NO_VALUE) != null) {
        throw new UsageException(name + " is given twice.");
      }
    }
    return values;
  }

  /** Sets the keys that the text names, and leaves the rest. */
  public static void apply(String text, CovTreeCommand command, Predicate<Key> offered) {
    apply(parse(text), command, offered);
  }

  public static void apply(
      Map<String, String> options, CovTreeCommand command, Predicate<Key> offered) {
    options.forEach(
        (name, value) -> {
          Key key = command.key(name);
          if (!offered.test(key)) {
            throw new UsageException(name + " is not a key of this menu item.");
          }
          if (value.equals(NO_VALUE) && key.type() != Key.Type.FLAG) {
            throw new UsageException(name + " needs a value, as in " + name + "=...");
          }
          key.set(value.equals(NO_VALUE) ? "true" : value);
        });
  }

  /** Text that gives a fresh command the same settings. Defaults are spelt out, for the record. */
  public static String of(CovTreeCommand command, Predicate<Key> offered) {
    CovTreeCommand fresh = Job.of(command).newCommand();
    StringJoiner options = new StringJoiner(" ");
    for (Key key : command.keys()) {
      String value = key.type() == Key.Type.FILE ? Recorder.fixPath(key.get()) : key.get();
      boolean off = value.isEmpty() || (key.type() == Key.Type.FLAG && value.equals("false"));
      if (offered.test(key)
          && (key.applies() || !value.equals(fresh.key(key.name()).get()))
          && !(off && value.equals(fresh.key(key.name()).get()))) {
        options.add(option(key.name(), value));
      }
    }
    return options.toString();
  }

  public static String option(String name, String value) {
    return name + "=" + quote(value);
  }

  private static String quote(String value) {
    if (value.matches("[^\\s\\['&]\\S*") && !VARIABLES.matcher(value).matches()) {
      return value;
    }
    String bracketed = "[" + value + "]";
    boolean safe =
        closingBracket(bracketed, 0) == value.length() + 1 && !VARIABLES.matcher(value).matches();
    return safe ? bracketed : "'" + value + "'";
  }

  private static int closingBracket(String text, int opening) {
    int depth = 0;
    for (int i = opening; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private String value(String name) {
    int opening = position;
    if (!take('[') && !take('\'')) {
      String word = word(' ');
      if (!VARIABLES.matcher(word).matches() && !word.startsWith("&")) {
        return word;
      }
      return substitute(word, MacroOptions::requireVariable);
    }
    int closing =
        text.charAt(opening) == '['
            ? closingBracket(text, opening)
            : (text + " ").indexOf("' ", position);
    position = closing + 1;
    if (closing < 0 || !word(' ').isEmpty()) {
      throw new UsageException(
          "The value of " + name + " is not closed. Write " + name + "=[two words].");
    }
    String inside = text.substring(opening + 1, closing);
    if (text.charAt(opening) == '\'' || !VARIABLES.matcher(inside).matches()) {
      return inside;
    }
    // In brackets an ampersand may be part of a name, so it stays where there is no such variable.
    return substitute(inside, other -> variable(other).orElse("&" + other));
  }

  /** Replaces each item of a comma-separated list that has the form {@code &name}. */
  private static String substitute(String list, UnaryOperator<String> valueOf) {
    return Arrays.stream(list.split(",", -1))
        .map(item -> item.startsWith("&") ? valueOf.apply(item.substring(1)) : item)
        .collect(Collectors.joining(","));
  }

  private static String requireVariable(String name) {
    return variable(name)
        .orElseThrow(() -> new UsageException("The macro has no variable \"" + name + "\"."));
  }

  private static Optional<String> variable(String name) {
    Interpreter macro = Interpreter.getInstance();
    if (macro == null) {
      return Optional.empty();
    }
    double number = macro.getVariable2(name);
    if (macro.getStringVariable(name) == null && Double.isFinite(number)) {
      // ImageJ would write "1.0", which is neither a boolean nor a column's number.
      return Optional.of(Decimals.plain(number));
    }
    return Optional.ofNullable(macro.getVariableAsString(name));
  }

  private boolean skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    return position < text.length();
  }

  private boolean take(char wanted) {
    boolean found = position < text.length() && text.charAt(position) == wanted;
    position += found ? 1 : 0;
    return found;
  }

  /** Reads up to white space or the given character. */
  private String word(char end) {
    int start = position;
    while (position < text.length()
        && text.charAt(position) != end
        && !Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    return text.substring(start, position);
  }
}
