package covtree.menu.windows;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Rewrites a message for someone who used a dialog, and so knows its labels but no keys. Many keys
 * are everyday words, so a word counts as a key only where the sentence treats it as one.
 */
public final class KeyLabels {
  /** The dialog gives the number of {@code unit=130nm} a row of its own. */
  public static final String CAMERA_LABEL = "Camera pixel size";

  private static final Pattern CAMERA_PIXEL =
      Pattern.compile("(?<![^ (])unit=([\\d.]+)nm\\b(?!,\\S)");

  private static final String ADVICE =
      "(?:[Gg]ive|[Ss]et|[Uu]se|[Ll]ower|[Rr]aise|[Ll]eave out|either|needs|smaller|larger|default"
          + "|in place of) ";

  private KeyLabels() {}

  public static String inDialogWords(String message, CovTreeCommand command) {
    String key =
        command.keys().stream().map(Key::name).collect(Collectors.joining("|", "(?:", ")"));
    String list = key + "(?:(?:,| and| or| nor) " + key + "\\b)*";
    Matcher found =
        Pattern.compile(
                "\"[^\"]*\"" // what is quoted comes from the user's files
                    + ("|(?<![^ (])(?<assigned>" + key + ")=(?<value>true\\b|false\\b)?")
                    + ("|(?<=^|[.:] |, but )(?<subject>" + list + ")(?= [a-z])")
                    + ("|(?<= with | as )(?<means>" + list + ")(?=,|\\.(?: |$)|$)")
                    + ("|(?<advice>\\b" + ADVICE + ")(?<object>" + list + ")")
                    + "(?=[,;:)]|\\.(?: |$)|$| (?:in|to|for|or|and|of|set|unset|other)\\b)")
            .matcher(CAMERA_PIXEL.matcher(message).replaceAll("\"" + CAMERA_LABEL + "\" = $1"));
    StringBuffer text = new StringBuffer();
    while (found.find()) {
      found.appendReplacement(text, Matcher.quoteReplacement(rewrite(found, command)));
    }
    return found.appendTail(text).toString();
  }

  private static String rewrite(Matcher found, CovTreeCommand command) {
    if (found.group("assigned") != null) {
      String value = found.group("value");
      return labels(found.group("assigned"), command)
          + (value == null ? " = " : value.equals("true") ? " on" : " off");
    }
    if (found.group("subject") != null || found.group("means") != null) {
      return labels(found.group(), command);
    }
    return found.group("object") == null
        ? found.group()
        : found.group("advice") + labels(found.group("object"), command);
  }

  private static String labels(String names, CovTreeCommand command) {
    StringBuilder text = new StringBuilder();
    for (String word : names.split("\\b", -1)) {
      text.append(
          command.keys().stream()
              .filter(key -> key.name().equals(word))
              .map(key -> '"' + key.declaration().label() + '"')
              .findFirst()
              .orElse(word));
    }
    return text.toString();
  }
}
