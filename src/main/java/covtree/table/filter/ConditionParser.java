package covtree.table.filter;

import covtree.table.Wording;
import covtree.task.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses a condition by recursive descent:
 *
 * <pre>
 * either     = both ("|" both)*                        also || and "or"
 * both       = negation ("&amp;" negation)*                also &amp;&amp; and "and"
 * negation   = "not" negation | "(" either ")" | comparison
 * comparison = operand (relation operand)+             10 &lt; x &lt; 20 is two comparisons
 *            | operand ["not"] "in" "(" operand ("," operand)* ")"
 *            | operand ["not"] "contains" operand
 * operand    = quoted text | words, with any units in brackets among them
 * </pre>
 */
final class ConditionParser {
  /** Far more than a person writes, and far less than would overflow the stack. */
  static final int DEEPEST_NESTING = 50;

  private static final String[] KEYWORDS = {"and", "or", "not", "in", "contains"};
  private static final String[] UNEQUAL = {"!=", "~=", "<>", "≠"};

  private final String text;
  private final List<ConditionToken> tokens;
  private int at;

  private ConditionParser(String text, List<ConditionToken> tokens) {
    this.text = text;
    this.tokens = tokens;
  }

  static Condition parse(String text) {
    ConditionParser parser = new ConditionParser(text, ConditionToken.split(text));
    Condition condition = parser.either(0);
    if (parser.peek().kind != ConditionToken.Kind.END) {
      throw parser.expected("& or |");
    }
    return condition;
  }

  private Condition either(int depth) {
    List<Condition> parts = new ArrayList<>();
    do {
      parts.add(both(depth));
    } while (accept("|", "||", "or"));
    return Condition.joined(parts, BitSet::or);
  }

  private Condition both(int depth) {
    List<Condition> parts = new ArrayList<>();
    do {
      parts.add(negation(depth));
    } while (accept("&", "&&", "and"));
    return Condition.joined(parts, BitSet::and);
  }

  private Condition negation(int depth) {
    if (depth > DEEPEST_NESTING) {
      throw new InputException(
          "where nests brackets and not more than " + DEEPEST_NESTING + " deep. Simplify it.");
    }
    if (accept("not", "!", "~")) {
      return Condition.not(negation(depth + 1));
    }
    if (!peek().is("(", "[")) {
      return comparison();
    }
    String closing = closingOf(tokens.get(at++));
    Condition inner = either(depth + 1);
    require(closing);
    return inner;
  }

  private Condition comparison() {
    Operand left = operand();
    boolean negated = accept("not");
    if (accept("in")) {
      List<Operand> values = list();
      return negatedIf(negated, table -> table.isAmong(left, values));
    }
    if (accept("contains")) {
      return negatedIf(negated, compare(left, Relation.CONTAINS, operand()));
    }
    if (negated || relation(peek()) == null) {
      throw expected(negated ? "in or contains" : "a comparison such as < 20 or == \"Plp1\"");
    }
    List<Condition> chain = new ArrayList<>();
    Operand previous = left;
    for (Relation relation = relation(peek()); relation != null; relation = relation(peek())) {
      boolean unequal = tokens.get(at++).is(UNEQUAL);
      Operand next = operand();
      chain.add(negatedIf(unequal, compare(previous, relation, next)));
      previous = next;
    }
    return Condition.joined(chain, BitSet::and);
  }

  private static Condition compare(Operand left, Relation relation, Operand right) {
    return table -> table.compare(left, relation, right);
  }

  private static Condition negatedIf(boolean negated, Condition condition) {
    return negated ? Condition.not(condition) : condition;
  }

  private static @Nullable Relation relation(ConditionToken token) {
    if (token.is("<", ">")) {
      return token.is("<") ? Relation.LESS : Relation.GREATER;
    }
    if (token.is("<=", "≤", ">=", "≥")) {
      return token.is("<=", "≤") ? Relation.AT_MOST : Relation.AT_LEAST;
    }
    return token.is("=", "==") || token.is(UNEQUAL) ? Relation.EQUAL : null;
  }

  private List<Operand> list() {
    if (!peek().is("(", "[")) {
      throw expected("a list in brackets, such as (1, 2)");
    }
    String closing = closingOf(tokens.get(at++));
    List<Operand> values = new ArrayList<>();
    do {
      values.add(operand());
    } while (accept(",") && !peek().is(closing));
    require(closing);
    return values;
  }

  private Operand operand() {
    ConditionToken first = peek();
    if (first.kind == ConditionToken.Kind.TEXT || first.kind == ConditionToken.Kind.COLUMN) {
      at++;
      return new Operand(first.kind, first.text);
    }
    if (!isWord(first)) {
      throw expected("a column, a number or a text");
    }
    while (isWord(peek()) || bracketedUnit() > 0) {
      at += isWord(peek()) ? 1 : bracketedUnit();
    }
    return new Operand(first.kind, text.substring(first.start, tokens.get(at - 1).end));
  }

  private static boolean isWord(ConditionToken token) {
    return token.kind == ConditionToken.Kind.WORD && !token.is(KEYWORDS);
  }

  /** How many tokens make up the words in brackets that come next, such as [nm]; 0 if none do. */
  private int bracketedUnit() {
    if (!peek().is("(", "[")) {
      return 0;
    }
    int end = at + 1;
    while (tokens.get(end).kind == ConditionToken.Kind.WORD) {
      end++;
    }
    return tokens.get(end).is(closingOf(peek())) ? end + 1 - at : 0;
  }

  private static String closingOf(ConditionToken opening) {
    return opening.is("(") ? ")" : "]";
  }

  private ConditionToken peek() {
    return tokens.get(at);
  }

  private boolean accept(String... spellings) {
    boolean found = peek().is(spellings);
    at += found ? 1 : 0;
    return found;
  }

  private void require(String closing) {
    if (!accept(closing)) {
      throw expected("a closing " + closing);
    }
  }

  private InputException expected(String what) {
    String rest = text.substring(peek().start);
    return new InputException(
        "where needs "
            + what
            + (rest.isEmpty() ? " at its end" : " before " + Wording.quote(rest))
            + ". An example is where=uncertainty < 20 & Gene in (\"Plp1\", \"Sst\").");
  }
}
