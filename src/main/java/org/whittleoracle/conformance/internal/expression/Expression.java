package org.whittleoracle.conformance.internal.expression;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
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

  private final List<Notation.Token> tokens;
  private final Set<String> known;
  private final Set<String> used = new TreeSet<>();
  private int next;
  private int depth;

  private Expression(String text, Set<String> known) {
    this.known = known;
    tokens = Notation.tokens(text);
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
    String found = peek().isEmpty() ? "the end" : "'" + tokens.get(next).written() + "'";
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
    // A product needs no sign, except after a division, where 1/2 x could mean two things.
    boolean divided = false;
    while (true) {
      if (take("*") || !divided && peek().matches("[(\\[{]|\\p{L}.*")) {
        node = apply((a, b) -> a * b, node, signed());
        divided = false;
      } else if (take("/")) {
        node = apply((a, b) -> a / b, node, signed());
        divided = true;
      } else {
        return node;
      }
    }
  }

  /** Every other kind of nesting passes through here, so this is where depth is limited. */
  private Node signed() {
    descend();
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
    } else if (take("{")) {
      return closed(sum(), "}");
    } else if (take("frac")) {
      return apply((a, b) -> a / b, braced(), braced());
    } else if (take("g")) {
      Node rests = take("^") ? exponentOfG() : values -> 1;
      expect("(");
      return afterRests(rests, closed(sum(), ")"));
    } else if (text.equals("r")) {
      Node belief = closed(firstArgument(), ")");
      return values -> value(values, "rho1") + value(values, "d") * belief.applyAsDouble(values);
    } else if (text.matches("\\.?\\d.*")) {
      next++;
      double number = Rational.parse(text).doubleValue();
      return values -> number;
    } else if (known.contains(text)) {
      next++;
      used.add(text);
      return values -> value(values, text);
    } else if (unary != null) {
      Node argument = closed(firstArgument(), ")");
      return values -> unary.applyAsDouble(argument.applyAsDouble(values));
    } else if (binary != null) {
      Node first = closed(firstArgument(), ",");
      return apply(binary, first, closed(sum(), ")"));
    }
    throw unexpected("a number, a function or one of " + String.join(", ", new TreeSet<>(known)));
  }

  private static double value(Map<String, Double> values, String name) {
    return values.getOrDefault(name, Double.NaN);
  }

  private Node braced() {
    expect("{");
    return closed(sum(), "}");
  }

  /** An atom, counted against the depth since it may be another power of g. */
  private Node exponentOfG() {
    descend();
    Node node = atom();
    depth--;
    return node;
  }

  /** The belief after some rests. One rest is written out, so that it loses no digits. */
  private static Node afterRests(Node rests, Node belief) {
    return values -> {
      double x = belief.applyAsDouble(values);
      double count = rests.applyAsDouble(values);
      double down = value(values, "p01");
      double up = value(values, "p10");
      if (count == 1 || down + up == 0) {
        return x * (1 - down) + (1 - x) * up;
      }
      double fixed = up / (down + up);
      return fixed + (x - fixed) * Math.pow(1 - down - up, count);
    };
  }

  private void descend() {
    if (++depth > MAX_DEPTH) {
      throw new LimitException("formula: nested deeper than the limit of " + MAX_DEPTH);
    }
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
