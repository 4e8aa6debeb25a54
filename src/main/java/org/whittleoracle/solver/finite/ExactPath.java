package org.whittleoracle.solver.finite;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.IntegerTableau.Root;
import org.whittleoracle.solver.finite.Solution.Index;
import org.whittleoracle.solver.finite.Solution.NotIndexable;

/**
 * Follows the optimal policy exactly as the subsidy grows.
 *
 * <p>Where average reward alone leaves the answer open, beta is 1 - 1/N for one power of two N so
 * large that every sign is the one it keeps as N grows: each number is a polynomial in N, whose
 * coefficients can be read off as its digits in base N.
 */
final class ExactPath {
  /** In the limit, a witness may have this many bits and still be known to hold for all large N. */
  private static final int WITNESS_BITS = 64;

  /** Work, as {@link IntegerTableau#work} counts it, that takes about a second. */
  private static final double BRIEF_WORK = IntegerTableau.MAX_WORK / 16;

  private final IntegerTableau tableau;
  private final int n;

  /** Whether beta is 1, so that a lasting tie leaves the limit of the discounted index open. */
  private final boolean undiscounted;

  /** The bits of N when beta is 1 - 1/N, else 0. */
  private final int limitBits;

  private final boolean[] resting;
  private final Map<Integer, Root> indices = new HashMap<>();

  /** A range of subsidies, and the states in which resting is optimal throughout it. */
  private record Segment(Root from, Root to, BitSet rests) {}

  private final List<Segment> passed = new ArrayList<>();

  /** In the limit, a state that broke indexability only at subsidies that move with beta, or -1. */
  private int elusive = -1;

  private ExactPath(FiniteArm.Fractions arm, BigInteger top, BigInteger bottom, int limitBits) {
    tableau = new IntegerTableau(arm, top, bottom);
    n = arm.rewards()[0].length;
    undiscounted = top.equals(bottom);
    this.limitBits = limitBits;
    resting = new boolean[n];
  }

  static Solution follow(FiniteArm.Fractions arm, Criterion criterion) {
    Rational beta = criterion.beta();
    Solution direct = new ExactPath(arm, beta.numerator(), beta.denominator(), 0).run();
    if (direct != null) {
      return direct;
    }
    int bits = limitBits(arm);
    BigInteger large = BigInteger.ONE.shiftLeft(bits);
    Solution limit = new ExactPath(arm, large.subtract(BigInteger.ONE), large, bits).run();
    if (limit == null) {
      throw new IllegalStateException("a discounted policy cannot be singular");
    }
    return limit;
  }

  /**
   * The bits of an N that is large enough. Each entry is a polynomial in N. Writing the system for
   * the made-up discount -2 gives the sum of the sizes of its coefficients, which bounds how large
   * N must be.
   */
  private static int limitBits(FiniteArm.Fractions arm) {
    return new IntegerTableau(arm, BigInteger.TWO.negate(), BigInteger.ONE).minorBits()
        + WITNESS_BITS
        + 4;
  }

  /** Whether an exact solution takes a second at most, even if it needs the limit. */
  static boolean isBrief(FiniteArm arm, Criterion criterion) {
    return mostWork(arm, criterion) <= BRIEF_WORK;
  }

  /** Whether an exact solution is sure to be within its limits. */
  static boolean isWithinLimit(FiniteArm arm, Criterion criterion) {
    return mostWork(arm, criterion) <= IntegerTableau.MAX_WORK;
  }

  private static double mostWork(FiniteArm arm, Criterion criterion) {
    if (arm.states() > FiniteArm.MAX_EXACT_STATES) {
      return Double.POSITIVE_INFINITY;
    }
    FiniteArm.Fractions fractions = arm.fractions();
    Rational beta = criterion.beta();
    if (beta.equals(Rational.ONE)) {
      beta =
          Rational.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(limitBits(fractions))).complement();
    }
    int bits = new IntegerTableau(fractions, beta.numerator(), beta.denominator()).minorBits();
    return IntegerTableau.work(bits, arm.states());
  }

  /** Returns null only for beta 1, when the limit is needed. */
  private @Nullable Solution run() {
    if (!tableau.start()) {
      return null;
    }
    Root subsidy = null;
    while (true) {
      int changing = firstToChange();
      Root next = changing < 0 ? null : tableau.root(changing);
      // Ties are settled one change at a time; only then does the subsidy move on.
      if (subsidy != null && (next == null || subsidy.isBefore(next))) {
        BitSet rests = new BitSet();
        for (int state = 0; state < n; state++) {
          boolean flat = tableau.trend(state) == 0 && tableau.isTied(state, subsidy);
          rests.set(state, resting[state] || flat);
          // A lasting tie in any state leaves the values open, and with them every witness.
          if (flat && undiscounted) {
            return null;
          }
        }
        for (int state = 0; state < n; state++) {
          if (!rests.get(state) && indices.containsKey(state)) {
            Solution witness = witness(state, subsidy, next);
            if (witness != null || undiscounted) {
              return witness;
            }
            elusive = state;
          }
        }
        if (next != null) {
          passed.add(new Segment(subsidy, next, rests));
        }
      }
      if (next == null) {
        return indices.size() < n ? null : conclusion();
      }
      subsidy = next;
      for (int state = 0; state < n; state++) {
        if (!indices.containsKey(state) && tableau.isTied(state, subsidy)) {
          indices.put(state, subsidy);
        }
      }
      if (!tableau.change(changing)) {
        return null;
      }
      resting[changing] = !resting[changing];
    }
  }

  /** The state whose slack falls to 0 first, or -1 if none falls. */
  private int firstToChange() {
    int first = -1;
    for (int state = 0; state < n; state++) {
      if (tableau.trend(state) < 0
          && (first < 0 || tableau.root(state).isBefore(tableau.root(first)))) {
        first = state;
      }
    }
    return first;
  }

  private Root index(int state) {
    Root index = indices.get(state);
    if (index == null) {
      throw new IllegalStateException("state " + state + " never rested");
    }
    return index;
  }

  /**
   * Returns two subsidies that show a state returning from rest to play. Returns null if, under
   * average reward, no such pair holds for every beta near 1.
   */
  private @Nullable Solution witness(int state, Root from, @Nullable Root to) {
    Rational end = to == null ? from.value().add(Rational.ONE) : to.value();
    Rational playAt = ShortWitness.between(from.value(), end);
    if (!isLasting(playAt)) {
      return null;
    }
    for (Segment segment : passed) {
      if (segment.rests().get(state)) {
        Rational restAt = ShortWitness.between(segment.from().value(), segment.to().value());
        if (isLasting(restAt)) {
          return new NotIndexable(state, restAt, playAt, 0);
        }
      }
    }
    Rational first = index(state).value();
    return !undiscounted && isLasting(first) ? new NotIndexable(state, first, playAt, 0) : null;
  }

  private boolean isLasting(Rational subsidy) {
    return limitBits == 0 || subsidy.bitLength() <= WITNESS_BITS;
  }

  private Solution conclusion() {
    if (elusive != -1) {
      return new Solution.Undecided(
          "the arm is not indexable for any beta near 1, but the subsidies that show it at state "
              + elusive
              + " move with beta; solve with a beta below 1");
    }
    List<Index> found = new ArrayList<>();
    for (int state = 0; state < n; state++) {
      Root root = index(state);
      found.add(limitBits == 0 ? exact(root.value()) : limit(root));
    }
    return new Solution.Indexable(found, 0);
  }

  private static Index exact(Rational value) {
    return new Index(value.doubleValue(), Optional.of(value));
  }

  /** The limit of a ratio of polynomials in N, from their coefficients of the bottom's degree. */
  private Index limit(Root root) {
    int degree = root.bottom().bitLength() / limitBits;
    if (root.top().bitLength() / limitBits > degree) {
      return new Index(root.top().signum() * Double.POSITIVE_INFINITY, Optional.empty());
    }
    return exact(Rational.of(coefficient(root.top(), degree), coefficient(root.bottom(), degree)));
  }

  /** The nearest whole multiple of N^degree. */
  private BigInteger coefficient(BigInteger polynomial, int degree) {
    return polynomial.shiftRight(degree * limitBits - 1).add(BigInteger.ONE).shiftRight(1);
  }
}
