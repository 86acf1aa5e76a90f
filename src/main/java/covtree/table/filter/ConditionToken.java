package covtree.table.filter;

import covtree.task.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One word, quoted text or symbol of a condition. */
final class ConditionToken {
  enum Kind {
    WORD,
    /** In single or double quotes. */
    TEXT,
    /** In backticks, which always name a column. */
    COLUMN,
    SYMBOL,
    END
  }

  /** Longer ones first. */
  private static final String[] SYMBOLS = {
    "&&", "||", "<=", ">=", "==", "!=", "~=", "<>", "≤", "≥", "≠", "<", ">", "=", "&", "|", "!",
    "~", "(", ")", "[", "]", ","
  };

  // Word processors and mail programs curl the quotes of a line that is pasted from them.
  private static final String OPENING_QUOTES = "\"'`“‘";
  private static final String CLOSING_QUOTES = "\"'`”’";

  final Kind kind;
  final String text;

  /** Where it starts and ends in the condition. */
  final int start;

  final int end;

  private ConditionToken(Kind kind, String text, int start, int end) {
    this.kind = kind;
    this.text = text;
    this.start = start;
    this.end = end;
  }

  /** All the tokens, and last an {@code END}. */
  static List<ConditionToken> split(String condition) {
    List<ConditionToken> tokens = new ArrayList<>();
    for (int at = 0; at < condition.length(); ) {
      if (isSpace(condition.charAt(at))) {
        at++;
      } else {
        ConditionToken token = next(condition, at);
        tokens.add(token);
        at = token.end;
      }
    }
    tokens.add(new ConditionToken(Kind.END, "", condition.length(), condition.length()));
    return tokens;
  }

  private static ConditionToken next(String condition, int start) {
    int quote = OPENING_QUOTES.indexOf(condition.charAt(start));
    if (quote >= 0) {
      return quoted(condition, start, CLOSING_QUOTES.charAt(quote));
    }
    String symbol = symbolAt(condition, start);
    if (!symbol.isEmpty()) {
      return new ConditionToken(Kind.SYMBOL, symbol, start, start + symbol.length());
    }
    int end = start;
    while (end < condition.length()
        && !isSpace(condition.charAt(end))
        && symbolAt(condition, end).isEmpty()) {
      end++;
    }
    return new ConditionToken(Kind.WORD, condition.substring(start, end), start, end);
  }

  /** A doubled quote stands for itself. */
  private static ConditionToken quoted(String condition, int start, char closing) {
    StringBuilder text = new StringBuilder();
    for (int at = start + 1; at < condition.length(); at++) {
      if (condition.charAt(at) == closing) {
        at++;
        if (at == condition.length() || condition.charAt(at) != closing) {
          return new ConditionToken(
              closing == '`' ? Kind.COLUMN : Kind.TEXT, text.toString(), start, at);
        }
      }
      text.append(condition.charAt(at));
    }
    throw new InputException(
        "where has a quote that is not closed: " + condition.substring(start) + ".");
  }

  private static String symbolAt(String condition, int at) {
    for (String symbol : SYMBOLS) {
      if (condition.startsWith(symbol, at)) {
        return symbol;
      }
    }
    return "";
  }

  private static boolean isSpace(char next) {
    return Character.isWhitespace(next) || Character.isSpaceChar(next);
  }

  /** Whether this is one of some symbols or bare words, in any case. */
  boolean is(String... spellings) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL)
        && Arrays.stream(spellings).anyMatch(text::equalsIgnoreCase);
  }
}
