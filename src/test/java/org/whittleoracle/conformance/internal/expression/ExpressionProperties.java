package org.whittleoracle.conformance.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;

class ExpressionProperties {
  private static final Map<String, Double> VALUES = Map.of("p", 0.25, "K", 3.0);

  /** A tree as text with only the brackets that it needs, its value, and how tightly it binds. */
  private record Written(String text, double value, int binding) {
    String at(int needed) {
      return binding >= needed ? text : "(" + text + ")";
    }
  }

  private static Written tree(Random random, int depth) {
    if (depth == 0) {
      return List.of(
              new Written("p", 0.25, 5),
              new Written("K", 3, 5),
              new Written("1.5", 1.5, 5),
              new Written("2e-1", 0.2, 5))
          .get(random.nextInt(4));
    }
    Written a = tree(random, random.nextInt(depth));
    Written b = tree(random, depth - 1);
    return switch (random.nextInt(8)) {
      case 0 -> new Written(a.at(1) + " + " + b.at(2), a.value + b.value, 1);
      case 1 -> new Written(a.at(1) + "-" + b.at(2), a.value - b.value, 1);
      case 2 -> new Written(a.at(2) + "*" + b.at(3), a.value * b.value, 2);
      case 3 -> new Written(a.at(2) + " / " + b.at(3), a.value / b.value, 2);
      case 4 -> new Written("-" + b.at(3), -b.value, 3);
      case 5 ->
          new Written(
              a.at(5) + (random.nextBoolean() ? "^" : "**") + b.at(3),
              Math.pow(a.value, b.value),
              4);
      case 6 -> new Written("min(" + a.text + ", " + b.text + ")", Math.min(a.value, b.value), 5);
      default -> new Written("abs(" + b.text + ")", Math.abs(b.value), 5);
    };
  }

  private static Double evaluate(String text) {
    return Expression.parse(text, VALUES.keySet()).root().applyAsDouble(VALUES);
  }

  @Property(tries = 1000)
  void aPrintedTreeParsesBackToItsValue(@ForAll long seed) {
    Written written = tree(new Random(seed), 5);
    assertThat(evaluate(written.text)).as(written.text).isEqualTo(Double.valueOf(written.value));
  }

  @Property(tries = 1000)
  void damagedTextIsEvaluatedOrRefused(@ForAll long seed, @ForAll char stray) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(tree(random, 3).text);
    text.setCharAt(
        random.nextInt(text.length()),
        random.nextBoolean() ? stray : "()^,.e ".charAt(random.nextInt(7)));
    try {
      assertThat(Expression.parse(text.toString(), VALUES.keySet()).names())
          .isSubsetOf(VALUES.keySet());
      evaluate(text.toString());
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).containsAnyOf("column", "exponent");
    }
  }

  @Example
  void onlyArithmeticWithinTheLimitsIsRead() {
    assertThat(evaluate("-2^2 + 2^3^2 + floor(sqrt(10)) + ceil(log(exp(1.5))) + max(1, pow(2, 2))"))
        .isEqualTo(517);
    for (String text :
        List.of("", "p 2", "1/2 p", "p +", "(p", "p; rm", "Runtime.exec", "min(1)", "p = 1")) {
      assertThatThrownBy(() -> evaluate(text)).hasMessageStartingWith("formula, column");
    }
    for (String text :
        List.of(
            "(".repeat(51) + "1",
            "-".repeat(51) + "1",
            "2^".repeat(51) + "2",
            "1+".repeat(1000) + "1",
            "1e999999999")) {
      assertThatThrownBy(() -> evaluate(text)).isInstanceOf(LimitException.class);
    }
    assertThat(evaluate("1+".repeat(999) + "1")).isEqualTo(1000);
  }
}
