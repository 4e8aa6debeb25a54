package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;

/** Linear equations whose matrix is a diagonal less a multiple of some sparse rows. */
interface IntegerSystem {
  Fractions solve(Fractions right);

  /** Prepares equations whose principal minors are all positive, as those of a Markov chain are. */
  static IntegerSystem of(
      BigInteger[] diagonal, BigInteger multiple, IntegerRow[] rows, int[] order, Budget budget) {
    int[] waiting = new int[rows.length];
    IntFunction<IntStream> onward =
        state -> Arrays.stream(rows[state].columns()).filter(next -> next != state);
    IntStream.range(0, rows.length).flatMap(onward).forEach(next -> waiting[next]++);
    List<Integer> sorted =
        new ArrayList<>(
            IntStream.range(0, rows.length).filter(state -> waiting[state] == 0).boxed().toList());
    for (int k = 0; k < sorted.size(); k++) {
      onward.apply(sorted.get(k)).filter(next -> --waiting[next] == 0).forEach(sorted::add);
    }
    if (sorted.size() < rows.length) {
      return new Lifting(diagonal, multiple, rows, order, budget);
    }
    // No path returns to a state that it has left, so each unknown follows from those after it.
    Collections.reverse(sorted);
    return right -> {
      BigInteger[] tops =
          Fractions.of(rows.length, state -> BigInteger.ZERO, BigInteger.ONE).tops();
      BigInteger bottom = BigInteger.ONE;
      for (int state : sorted) {
        IntegerRow row = rows[state];
        BigInteger top = right.tops()[state].multiply(bottom).add(multiple.multiply(row.dot(tops)));
        BigInteger pivot = diagonal[state].subtract(multiple.multiply(row.weightOf(state)));
        Rational value = Rational.of(top, pivot);
        BigInteger further = value.denominator();
        budget.multiply(row.columns().length + 10, top.bitLength(), pivot.bitLength());
        budget.multiply(1, right.tops()[state].bitLength(), bottom.bitLength());
        if (!further.equals(BigInteger.ONE)) {
          budget.multiply(rows.length / 2.0, top.bitLength(), 0);
          Arrays.setAll(tops, other -> tops[other].multiply(further));
          bottom = bottom.multiply(further);
        }
        tops[state] = value.numerator();
      }
      return new Fractions(tops, bottom.multiply(right.bottom()));
    };
  }
}
