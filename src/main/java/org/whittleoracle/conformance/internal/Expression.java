package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/**
 * Parses arithmetic over named numbers, by recursive descent. There are no loops, strings or calls
 * but the listed functions, so evaluating takes time in proportion to the text.
 */
final class Expression {
  static final int MAX_LENGTH = 2000;
  static final int MAX_DEPTH = 50;

  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|\\p{L}[\\p{L}\\d_]*|\\*\\*|\\S)");

  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.of(
          "abs", Math::abs,
          "sqrt", Math::sqrt,
          "exp", Math::exp,
          "log", Math::log,
          "floor", Math::floor,
          "ceil", Math::ceil);

  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.of("min", Math::min, "max", Math::max, "pow", Math::pow);

  /** A parsed expression, or a part of one. */
  interface Node extends ToDoubleFunction<Map<String, Double>> {}

  /**
   * The result of parsing.
   *
   * @param root evaluates it, given a value for every name
   * @param names the names that it uses
   */
  record Parsed(Node root, Set<String> names) {}

  private record Token(String text, int column) {}

  private final List<Token> tokens = new ArrayList<>();
  private final Set<String> known;
  private final Set<String> used = new TreeSet<>();
  private int next;
  private int depth;

  private Expression(String text, Set<String> known) {
    this.known = known;
    Matcher matcher = TOKEN.matcher(text.replace('\u2212', '-'));
    while (matcher.find()) {
      tokens.add(new Token(matcher.group().strip(), matcher.start(1) + 1));
    }
    tokens.add(new Token("", text.length() + 1));
  }

  static Parsed parse(String text, Set<String> known) {
    if (text.length() > MAX_LENGTH) {
      throw new LimitException("formula: longer than the limit of " + MAX_LENGTH + " characters");
    }
    Expression parser = new Expression(text, known);
    Node root = parser.sum();
    if (!parser.peek().isEmpty()) {
      throw parser.unexpected("an operator (write products with *)");
    }
    return new Parsed(root, parser.used);
  }

  private String peek() {
    return tokens.get(next).text();
  }

  private boolean take(String symbol) {
    boolean found = peek().equals(symbol);
    next += found ? 1 : 0;
    return found;
  }

  private void expect(String symbol) {
    if (!take(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  private InputException unexpected(String wanted) {
    String found = peek().isEmpty() ? "the end" : "'" + peek() + "'";
    int column = tokens.get(next).column();
    return new InputException(
        "formula, column " + column + ": expected " + wanted + ", found " + found);
  }

  private static Node apply(DoubleBinaryOperator operator, Node left, Node right) {
    return values ->
        operator.applyAsDouble(left.applyAsDouble(values), right.applyAsDouble(values));
  }

  private Node sum() {
    Node node = product();
    while (true) {
      if (take("+")) {
        node = apply(Double::sum, node, product());
      } else if (take("-")) {
        node = apply((a, b) -> a - b, node, product());
      } else {
        return node;
      }
    }
  }

  private Node product() {
    Node node = signed();
    while (true) {
      if (take("*")) {
        node = apply((a, b) -> a * b, node, signed());
      } else if (take("/")) {
        node = apply((a, b) -> a / b, node, signed());
      } else {
        return node;
      }
    }
  }

  /** Every kind of nesting passes through here, so this is where depth is limited. */
  private Node signed() {
    if (++depth > MAX_DEPTH) {
      throw new LimitException("formula: nested deeper than the limit of " + MAX_DEPTH);
    }
    Node node;
    if (take("-")) {
      Node operand = signed();
      node = values -> -operand.applyAsDouble(values);
    } else if (take("+")) {
      node = signed();
    } else {
      Node base = atom();
      node = take("^") || take("**") ? apply(Math::pow, base, signed()) : base;
    }
    depth--;
    return node;
  }

  private Node atom() {
    String text = peek();
    DoubleUnaryOperator unary = UNARY.get(text);
    DoubleBinaryOperator binary = BINARY.get(text);
    if (take("(")) {
      return closed(sum(), ")");
    } else if (take("[")) {
      return closed(sum(), "]");
    } else if (text.matches("\\.?\\d.*")) {
      next++;
      double number = Rational.parse(text).doubleValue();
      return values -> number;
    } else if (known.contains(text)) {
      next++;
      used.add(text);
      return values -> values.getOrDefault(text, Double.NaN);
    } else if (unary != null) {
      Node argument = closed(firstArgument(), ")");
      return values -> unary.applyAsDouble(argument.applyAsDouble(values));
    } else if (binary != null) {
      Node first = closed(firstArgument(), ",");
      return apply(binary, first, closed(sum(), ")"));
    }
    throw unexpected("a number, a function or one of " + String.join(", ", new TreeSet<>(known)));
  }

  private Node firstArgument() {
    next++;
    expect("(");
    return sum();
  }

  private Node closed(Node node, String symbol) {
    expect(symbol);
    return node;
  }
}
