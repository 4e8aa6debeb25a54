package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Subsidy;

/**
 * The exact values and advantages of one policy, at every subsidy.
 *
 * <p>With a discount there is one <i>term</i>, numbered 0. Under average reward the terms are those
 * of the Laurent series of beta times the value, in powers of (1 - beta) / beta: term -1 is the
 * gain, term 0 the bias, and so on. For every beta near 1, an advantage has the sign of its first
 * term that is not 0. Terms are found when they are first needed.
 */
public final class ExactPolicy {
  private final IntegerArm arm;
  private final Rational beta;
  private final boolean[] resting;
  private final Budget budget;
  private final int n;

  /** What each equation was multiplied by to make it whole. */
  private final BigInteger[] scales;

  private final IntegerSystem system;
  private final @Nullable ClosedClasses classes;

  /** The series for the rewards, and that for a unit of subsidy. */
  private final List<Series> series;

  private final Map<Integer, Term> terms = new HashMap<>();
  private final Map<Integer, Line> leadingLines = new HashMap<>();

  /** A term of the values at subsidy 0, its growth with the subsidy, and 1 in their denominator. */
  private record Term(Fractions constant, Fractions slope, BigInteger rewardScale) {}

  /**
   * A positive multiple of a term of the advantage of playing in one state.
   *
   * @param constant its value at subsidy 0
   * @param decline how much it falls for each unit of subsidy
   */
  record Line(BigInteger constant, BigInteger decline) {
    int signAt(Rational subsidy) {
      return constant
          .multiply(subsidy.denominator())
          .compareTo(decline.multiply(subsidy.numerator()));
    }

    /** Whether this is 0 at a lower subsidy than another line. Neither may be flat. */
    boolean isZeroBefore(Line other) {
      int order = constant.multiply(other.decline).compareTo(other.constant.multiply(decline));
      return order * decline.signum() * other.decline.signum() < 0;
    }

    /** The sign at the subsidies just above one that is not plus infinity. */
    int signAfter(Subsidy subsidy) {
      int first = subsidy.isFinite() ? signAt(subsidy.value()) : decline.signum();
      return first != 0 ? first : subsidy.isFinite() ? -decline.signum() : constant.signum();
    }
  }

  public ExactPolicy(IntegerArm arm, Rational beta, boolean[] policy, Budget budget) {
    int states = arm.states;
    this.arm = arm;
    this.beta = beta;
    this.budget = budget;
    n = states;
    resting = policy.clone();
    IntUnaryOperator action = state -> policy[state] ? ArmData.REST : ArmData.PLAY;
    IntegerRow[] rows =
        IntStream.range(0, states)
            .mapToObj(state -> arm.rows[action.applyAsInt(state)][state])
            .toArray(IntegerRow[]::new);
    scales =
        Fractions.of(
                states, state -> rows[state].total().multiply(beta.denominator()), BigInteger.ONE)
            .tops();
    ClosedClasses closed =
        beta.equals(Rational.ONE) ? new ClosedClasses(rows, arm.order, budget) : null;
    classes = closed;
    // The equation of a root only gives its value, since the others of its class imply its own.
    if (closed != null) {
      closed.roots.stream().forEach(root -> rows[root] = IntegerRow.EMPTY);
    }
    system = IntegerSystem.of(scales, beta.numerator(), rows, arm.order, budget);
    series =
        List.of(
            new Series(
                Fractions.of(
                    states,
                    state -> arm.rewards[action.applyAsInt(state)].tops()[state],
                    arm.rewards[0].bottom())),
            new Series(
                Fractions.of(
                    states,
                    state -> policy[state] ? BigInteger.ONE : BigInteger.ZERO,
                    BigInteger.ONE)));
  }

  boolean rests(int state) {
    return resting[state];
  }

  /**
   * Changes the actions that are worse than the others until none is: Howard's policy iteration.
   *
   * @param sign the sign of the advantage of playing, under a policy and in a state
   */
  ExactPolicy improved(ToIntBiFunction<ExactPolicy, Integer> sign) {
    ExactPolicy policy = this;
    while (true) {
      boolean[] better = policy.resting.clone();
      for (int state = 0; state < n; state++) {
        int lead = sign.applyAsInt(policy, state);
        better[state] = lead == 0 ? better[state] : lead < 0;
      }
      if (Arrays.equals(better, policy.resting)) {
        return policy;
      }
      policy = new ExactPolicy(arm, beta, better, budget);
    }
  }

  /** A term of the values at a subsidy. With one closed class, those from 0 on lack a constant. */
  public Fractions values(int term, Rational subsidy) {
    return term(term).constant().plus(term(term).slope().times(subsidy));
  }

  /** The first term in which an advantage can be other than 0. */
  int firstTerm() {
    return classes != null && classes.roots.cardinality() > 1 ? -1 : 0;
  }

  /**
   * The first term of an advantage that is not 0 at every subsidy, or with a discount the only
   * term. There is one, since the decline is a ratio of polynomials in beta that is 1 at beta 0.
   */
  Line leadingLine(int state) {
    Line line = leadingLines.get(state);
    for (int term = firstTerm(); line == null; term++) {
      Line next = line(state, term);
      if (classes == null || next.constant().signum() != 0 || next.decline().signum() != 0) {
        line = next;
        leadingLines.put(state, next);
      }
    }
    return line;
  }

  Line line(int state, int number) {
    Term term = term(number);
    IntegerRow rest = arm.rows[ArmData.REST][state];
    IntegerRow play = arm.rows[ArmData.PLAY][state];
    int bits = term.slope().bottom().bitLength();
    budget.multiply(
        4.0 * (rest.columns().length + play.columns().length + 4), bits, rest.total().bitLength());
    // This pays for the few comparisons that a line goes through.
    budget.multiply(6, bits, bits);
    Function<Fractions, BigInteger> lead =
        values ->
            play.dot(values.tops())
                .multiply(rest.total())
                .subtract(rest.dot(values.tops()).multiply(play.total()))
                .multiply(beta.numerator());
    BigInteger now =
        number == 0
            ? rest.total().multiply(play.total()).multiply(beta.denominator())
            : BigInteger.ZERO;
    BigInteger earned =
        arm.rewards[ArmData.PLAY].tops()[state].subtract(arm.rewards[ArmData.REST].tops()[state]);
    return new Line(
        now.multiply(earned).multiply(term.rewardScale()).add(lead.apply(term.constant())),
        now.multiply(term.slope().bottom()).subtract(lead.apply(term.slope())));
  }

  private Term term(int number) {
    Term term = terms.get(number);
    if (term == null) {
      Fractions constant = term(series.get(0), number);
      Fractions slope = term(series.get(1), number);
      BigInteger unit = arm.rewards[0].bottom();
      BigInteger common =
          Fractions.commonMultiple(
              Fractions.commonMultiple(constant.bottom(), slope.bottom()), unit);
      term = new Term(constant.over(common), slope.over(common), common.divide(unit));
      terms.put(number, term);
    }
    return term;
  }

  /**
   * Under average reward, the rewards of each stage are split into their long-run means, the gains,
   * and the values relative to the roots. Those values, negated, are the rewards of the next stage.
   * A term is the relative values of its stage plus the gains of the next.
   */
  private static final class Series {
    final List<Fractions> rewards = new ArrayList<>();
    final List<Fractions> gains = new ArrayList<>();

    Series(Fractions first) {
      rewards.add(first);
    }
  }

  private Fractions term(Series of, int number) {
    ClosedClasses closed = classes;
    if (closed == null) {
      return solve(of.rewards.get(0), new BitSet());
    } else if (number < 0) {
      return gains(closed, of, 0);
    }
    Fractions relative = rewards(closed, of, number + 1).times(Rational.ONE.negate());
    return firstTerm() == 0 ? relative : relative.plus(gains(closed, of, number + 1));
  }

  private Fractions rewards(ClosedClasses closed, Series of, int stage) {
    for (int last = of.rewards.size() - 1; last < stage; last++) {
      Fractions shortfall =
          gains(closed, of, last).plus(of.rewards.get(last).times(Rational.ONE.negate()));
      of.rewards.add(solve(shortfall, closed.roots));
    }
    return of.rewards.get(stage);
  }

  private Fractions gains(ClosedClasses closed, Series of, int stage) {
    if (of.gains.size() == stage) {
      Map<Integer, Rational> means = closed.means(of.rewards.get(stage));
      Rational first = means.values().iterator().next();
      of.gains.add(
          means.values().stream().allMatch(first::equals)
              ? Fractions.of(n, state -> first.numerator(), first.denominator())
              : solve(
                  Fractions.of(n, state -> means.getOrDefault(state, Rational.ZERO)),
                  new BitSet()));
    }
    return of.gains.get(stage);
  }

  /**
   * The sums of some rewards until a root, or for ever with a discount. Some states earn nothing.
   */
  private Fractions solve(Fractions rewards, BitSet unpaid) {
    return system.solve(
        Fractions.of(
            n,
            state ->
                unpaid.get(state) ? BigInteger.ZERO : rewards.tops()[state].multiply(scales[state]),
            rewards.bottom()));
  }
}
