package covtree.table.containers;

import covtree.table.arrays.FileFaults;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the part of Python's syntax that NumPy's headers use. Dictionaries become maps, lists and
 * tuples become lists, and the rest strings, longs and booleans. Nothing is evaluated.
 */
final class PythonLiteral {
  /** Chosen: each record inside another takes two levels, and real files nest three. */
  private static final int DEEPEST = 32;

  private static final Pattern WORD = Pattern.compile("True|False|None|(\\d{1,18})L?");

  private final String text;
  private int at;

  private PythonLiteral(String text) {
    this.text = text;
  }

  static Object parse(String text) {
    return new PythonLiteral(text).value(0);
  }

  static InputException fault() {
    return FileFaults.damaged("its NumPy header does not describe an array");
  }

  private Object value(int depth) {
    char first = peek();
    if (depth > DEEPEST) {
      throw fault();
    }
    if (first == '{') {
      Map<Object, Object> map = new HashMap<>();
      for (at++; !take('}'); take(',')) {
        Object key = value(depth + 1);
        if (!take(':')) {
          throw fault();
        }
        map.put(key, value(depth + 1));
      }
      return map;
    }
    if (first == '[' || first == '(') {
      List<Object> list = new ArrayList<>();
      for (at++; !take(first == '[' ? ']' : ')'); take(',')) {
        list.add(value(depth + 1));
      }
      return list;
    }
    // Python 2 marks Unicode strings.
    take('u');
    return peek() == '\'' || peek() == '"' ? string() : word();
  }

  private String string() {
    char quote = text.charAt(at++);
    StringBuilder string = new StringBuilder();
    for (; at < text.length() && text.charAt(at) != quote; at++) {
      at += text.charAt(at) == '\\' && at + 1 < text.length() ? 1 : 0;
      string.append(text.charAt(at));
    }
    at++;
    return string.toString();
  }

  private Object word() {
    Matcher word = WORD.matcher(text).region(at, text.length());
    if (!word.lookingAt()) {
      throw fault();
    }
    at = word.end();
    if (word.group(1) != null) {
      return Long.valueOf(word.group(1));
    }
    return word.group().equals("True");
  }

  private boolean take(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private char peek() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    if (at >= text.length()) {
      throw fault();
    }
    return text.charAt(at);
  }
}
