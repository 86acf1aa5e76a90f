package covtree.command;

import covtree.geometry.Decimals;
import covtree.imagej.ScriptObjects;
import covtree.imagej.io.ImageFiles;
import covtree.task.InputException;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/**
 * One setting of one command object, read from its {@link Parameter} declaration. Dialogs, macro
 * options, flags, help and validation all go through this class, as text. Empty text means unset.
 *
 * <p>Besides the attributes below, a declaration's {@code style} may list: {@code slider}; {@code
 * wide}, for long text; {@code directory}; {@code column}, for a column of the table; {@code path},
 * for text that may name a file; {@code table}, if it may also be an open table; and {@code image},
 * for an image that is open or in a file. An image's field is an {@code Object}, so that a script
 * can pass the image itself.
 */
public final class Key {
  /** Attribute: a setting that few users need, which dialogs keep out of the way. */
  static final String ADVANCED = "advanced";

  /** Attribute: a {@link KeyCondition} for the setting to apply. There may be several. */
  static final String WHEN = "when";

  /** Attribute: what leaving the setting empty means, such as "no limit". */
  static final String UNSET = "unset";

  /** Attribute: the unit to show beside the value. */
  static final String UNIT = "unit";

  /** Attribute: the value is in the unit of the points' coordinates. */
  static final String LENGTH = "length";

  /** Attribute: the value that a dialog starts with, where macros must keep an older default. */
  static final String DIALOG_DEFAULT = "dialogDefault";

  /** Attribute: the words that a text key takes besides columns or files, as in "none,auto". */
  static final String WORDS = "words";

  /** Attribute: the key names the input. */
  static final String SOURCE = "source";

  /** Attribute: the key says what to deliver and where, and changes no result. */
  static final String DELIVERY = "delivery";

  /**
   * Attribute: the key chooses the pixels' grid or scale. The points that are read do not depend on
   * it, and a fit does only through the grid, so both can be reused when it changes.
   */
  static final String PIXELS_ONLY = "pixelsOnly";

  /** Attribute: the key needs ImageJ, so the command line has no flag for it. */
  static final String IMAGEJ_ONLY = "imagejOnly";

  /** Attribute: the key matters only for an input image with several "slices" or "channels". */
  static final String IMAGE_HAS = "imageHas";

  /** Attribute: the neighbor probe has no use for the key. */
  static final String NOT_IN_PROBE = "notInProbe";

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
    if (type == boolean.class || type == Boolean.class) {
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

  /** Whether the declaration's style lists the word. */
  public boolean hasStyle(String word) {
    return Arrays.asList(declaration.style().split(" *, *", -1)).contains(word);
  }

  public boolean advanced() {
    return has(ADVANCED);
  }

  public boolean namesSource() {
    return has(SOURCE);
  }

  public boolean isDelivery() {
    return has(DELIVERY);
  }

  /** Whether the key is a setting of the computation, as Show Info records them. */
  public boolean shapesResults() {
    return !namesSource() && !isDelivery();
  }

  /** Whether the key says which points to read, or how, as it does for every command on points. */
  public boolean readsInput() {
    return declarer() == PointCommand.class;
  }

  /** Whether another value may call for other points or, on the same grid, another model. */
  boolean shapesModel() {
    return !isDelivery() && !has(PIXELS_ONLY) && !dependsOnOutputs();
  }

  public boolean needsImageJ() {
    return has(IMAGEJ_ONLY);
  }

  public boolean suitsProbe() {
    return !isDelivery() && !has(NOT_IN_PROBE);
  }

  public boolean isLength() {
    return has(LENGTH);
  }

  /** Whether a value suits one input only, as columns, units, files and lengths do. */
  public boolean belongsToInput() {
    return !isDelivery() && (isLength() || type() == Type.TEXT || type() == Type.FILE);
  }

  public List<String> words() {
    return has(WORDS)
        ? Arrays.asList(attributes(WORDS).get(0).split(",", -1))
        : Collections.emptyList();
  }

  /** Whether the present value is the path of a file, or else the title of an open image. */
  public boolean namesFile() {
    boolean may = type() == Type.FILE || hasStyle("image") || hasStyle("path");
    return may && !get().isEmpty() && words().stream().noneMatch(get()::equalsIgnoreCase);
  }

  /** The value that a macro or a command line gets when it leaves the key out. */
  public String defaultValue() {
    return Job.of(command).newCommand().key(name()).get();
  }

  public String dialogDefault() {
    return has(DIALOG_DEFAULT) ? attributes(DIALOG_DEFAULT).get(0) : defaultValue();
  }

  /** Whether a flag, a choice or a number may be left unset. Text and files always may. */
  public boolean isOptional() {
    return !field.getType().isPrimitive() && (type() != Type.CHOICE || has(UNSET));
  }

  /** What an empty value means, or empty text if the declaration does not say. */
  public String unsetMeaning() {
    return String.join("", attributes(UNSET));
  }

  public String unit() {
    return String.join("", attributes(UNIT));
  }

  /** All of these must hold for the key to apply. */
  public List<KeyCondition> conditions() {
    return attributes(WHEN).stream().map(KeyCondition::new).collect(Collectors.toList());
  }

  /** Whether the key is about some of the outputs only. */
  public boolean dependsOnOutputs() {
    return conditions().stream().anyMatch(KeyCondition::isOnOutputs);
  }

  /** Whether the key has any effect, given the command's other settings. */
  public boolean applies() {
    return conditions().stream().allMatch(condition -> condition.holds(command));
  }

  /** Whether the input image, if there is one, has the slices or channels that the key is about. */
  public boolean suitsImage() {
    ImagePlus image = command.image();
    if (image == null || !has(IMAGE_HAS)) {
      return true;
    }
    return attributes(IMAGE_HAS).contains("slices")
        ? image.getNSlices() > 1
        : image.getNChannels() > 1 || image.getBitDepth() == 24;
  }

  /** The value, as text that {@link #set} reads back. A script's object gives its title. */
  public String get() {
    Object value = value();
    if (value instanceof Double && Double.isFinite((Double) value)) {
      return Decimals.plain((Double) value);
    }
    return ScriptObjects.text(value);
  }

  /** The value or, if it is unset, the one that a preset gives it. */
  public String effective() {
    return get().isEmpty() ? command.impliedValue(name()) : get();
  }

  /** Parses the text strictly and stores it, or throws a {@link UsageException}. */
  public void set(String text) {
    store(parse(text));
    command.markGiven(name());
  }

  /** Checks a value that SciJava may have written straight into the field. */
  void validate() {
    if (!ScriptObjects.isObject(value()) || field.getType() != Object.class) {
      store(parse(get()));
    }
  }

  /** Takes the value of the same key of another command. */
  void copy(Key other) {
    store(other.value());
  }

  /** As {@link #image}, but a file is opened only once in a run. Null if the key is unset. */
  @Nullable ImagePlus imageIfSet() {
    return command.imageOf(name());
  }

  /** The image that a key of style "image" names: a script's own, an open one, or a file. */
  ImagePlus image() {
    Object value = value();
    if (value != null && ScriptObjects.isObject(value)) {
      return command.toImage(name(), value);
    }
    ImagePlus open = WindowManager.getImage(get());
    if (open == null && !new File(get()).exists()) {
      throw new InputException(
          name() + " is " + get() + ", which is neither the title of an open image nor a file.");
    }
    return open != null ? open : ImageFiles.open(new File(get()));
  }

  private @Nullable Object value() {
    try {
      return field.get(command);
    } catch (IllegalAccessException e) {
      throw new LinkageError(name(), e);
    }
  }

  private void store(@Nullable Object value) {
    try {
      field.set(command, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(name(), e);
    }
  }

  private @Nullable Object parse(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    if (word.isEmpty() && isOptional()) {
      return type() == Type.TEXT || type() == Type.CHOICE ? "" : null;
    }
    switch (type()) {
      case FLAG:
        // ImageJ's macro language writes its booleans as 1 and 0.
        return word.equals("1")
            || (!word.equals("0")
                && oneOf(Arrays.asList("true", "false"), word, text).equals("true"));
      case CHOICE:
        return oneOf(choices(), word, text);
      case FILE:
        return new File(text);
      case TEXT:
        return text.trim();
      default:
        return number(text.trim());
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

  private boolean has(String attribute) {
    return !attributes(attribute).isEmpty();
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
