package covtree.command;

import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/**
 * One setting of one command object, read from its {@link Parameter} declaration. Dialogs, macro
 * options, flags, help and validation all go through this class, as text. Empty text means unset.
 */
public final class Key {
  /** Attribute: a setting that few users need, which dialogs keep out of the way. */
  static final String ADVANCED = "advanced";

  /** Attribute: the setting applies only when another has one of some values: "cuts=a,b". */
  static final String WHEN = "when";

  /** Attribute: what leaving the setting empty means, such as "no limit". */
  static final String UNSET = "unset";

  /** Attribute: the unit to show beside the value. */
  static final String UNIT = "unit";

  /** What a key's text stands for. */
  public enum Type {
    FLAG,
    INTEGER,
    NUMBER,
    CHOICE,
    FILE,
    TEXT
  }

  private final CovTreeCommand command;
  private final Field field;
  private final Parameter declaration;

  Key(CovTreeCommand command, Field field) {
    this.command = command;
    this.field = field;
    this.declaration = field.getAnnotation(Parameter.class);
    field.setAccessible(true);
  }

  public String name() {
    return field.getName();
  }

  Class<?> declarer() {
    return field.getDeclaringClass();
  }

  /** The label, description, style, range and step. */
  public Parameter declaration() {
    return declaration;
  }

  public Type type() {
    Class<?> type = field.getType();
    if (type == boolean.class) {
      return Type.FLAG;
    }
    if (type == int.class || type == Integer.class || type == long.class) {
      return Type.INTEGER;
    }
    if (type == double.class || type == Double.class) {
      return Type.NUMBER;
    }
    if (type == File.class) {
      return Type.FILE;
    }
    return choices().isEmpty() ? Type.TEXT : Type.CHOICE;
  }

  public List<String> choices() {
    return Arrays.asList(declaration.choices());
  }

  /** Whether the declaration's style lists the word: slider, directory or column. */
  public boolean hasStyle(String word) {
    return Arrays.asList(declaration.style().split(" *, *", -1)).contains(word);
  }

  public boolean advanced() {
    return !attributes(ADVANCED).isEmpty();
  }

  /** What an empty value means, or empty text if the declaration does not say. */
  public String unsetMeaning() {
    return String.join("", attributes(UNSET));
  }

  public String unit() {
    return String.join("", attributes(UNIT));
  }

  /** Conditions such as {@code cuts=a,b}, all of which must hold for the key to apply. */
  public List<String> conditions() {
    return attributes(WHEN);
  }

  /** Whether the key has any effect, given the command's other settings. */
  public boolean applies() {
    for (String condition : conditions()) {
      String[] sides = condition.split("=", 2);
      Key other = command.key(sides[0]);
      if (!other.applies() || !Arrays.asList(sides[1].split(",", -1)).contains(other.get())) {
        return false;
      }
    }
    return true;
  }

  /** The value, as text that {@link #set} reads back. */
  public String get() {
    try {
      Object value = field.get(command);
      if (value instanceof Double && Double.isFinite((Double) value)) {
        return BigDecimal.valueOf((Double) value).stripTrailingZeros().toPlainString();
      }
      return value == null ? "" : value.toString();
    } catch (IllegalAccessException e) {
      throw new LinkageError(name(), e);
    }
  }

  /** Parses the text strictly and stores it, or throws a {@link UsageException}. */
  public void set(String text) {
    try {
      field.set(command, parse(text));
    } catch (IllegalAccessException e) {
      throw new LinkageError(name(), e);
    }
  }

  private @Nullable Object parse(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    switch (type()) {
      case FLAG:
        return Boolean.valueOf(oneOf(Arrays.asList("true", "false"), word, text));
      case CHOICE:
        return oneOf(choices(), word, text);
      case FILE:
        return word.isEmpty() ? null : new File(text);
      case TEXT:
        return text.trim();
      default:
        return word.isEmpty() && !field.getType().isPrimitive() ? null : number(text.trim());
    }
  }

  private String oneOf(List<String> allowed, String word, String text) {
    if (!allowed.contains(word)) {
      throw wrong(text, "one of " + String.join(", ", allowed));
    }
    return word;
  }

  private Object number(String text) {
    String min = declaration.min();
    String max = declaration.max();
    String wanted =
        (type() == Type.INTEGER ? "a whole number" : "a number")
            + (min.isEmpty() ? "" : max.isEmpty() ? " of at least " + min : " from " + min)
            + (max.isEmpty() ? "" : " up to " + max);
    try {
      BigDecimal value = new BigDecimal(text);
      if (Double.isInfinite(value.doubleValue())
          || (!min.isEmpty() && value.compareTo(new BigDecimal(min)) < 0)
          || (!max.isEmpty() && value.compareTo(new BigDecimal(max)) > 0)) {
        throw wrong(text, wanted);
      }
      if (type() == Type.NUMBER) {
        return value.doubleValue();
      }
      if (field.getType() == long.class) {
        return value.longValueExact();
      }
      return value.intValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw wrong(text, wanted);
    }
  }

  private UsageException wrong(String text, String wanted) {
    return new UsageException(name() + " must be " + wanted + ", not \"" + text + "\".");
  }

  private List<String> attributes(String name) {
    List<String> values = new ArrayList<>();
    for (Attr attribute : declaration.attrs()) {
      if (attribute.name().equals(name)) {
        values.add(attribute.value());
      }
    }
    return values;
  }
}
