package org.whittleoracle.solver.finite.search;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arithmetic.DoubleArithmetic;
import org.whittleoracle.solver.finite.arithmetic.FixedPointArithmetic;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.exact.DiscountNearOne;
import org.whittleoracle.solver.finite.exact.IntegerArm;
import org.whittleoracle.solver.finite.sparse.EliminationOrder;
import org.whittleoracle.solver.finite.sparse.PolicyEquations;
import org.whittleoracle.solver.finite.sparse.Transitions;

/**
 * What it costs to solve an arm in each way. Work is counted before it is done, in multiplications
 * of doubles with their bookkeeping, so that the same arm gets the same answer on every machine.
 */
public final class Workload {
  /** About the work of a second on one core. */
  private static final double SECOND = 6e8;

  /** Work that is spent without hesitation, on an answer that is only somewhat better. */
  static final double BRIEF = 1.5 * SECOND;

  /** The most work on what is left in doubt once the bounds are narrow, or there is a witness. */
  static final double MODEST = 15 * SECOND;

  /** The most work of one attempt with more digits than doubles have. */
  static final double LONG = 60 * SECOND;

  /** The most work of a sparse attempt in doubles. */
  static final double LONGEST = 1000 * SECOND;

  /** The bits of doubles, as a precision. */
  public static final int DOUBLES = 53;

  /** The first precision beyond doubles. */
  static final int FIRST_BITS = 128;

  /** Past this, the fractions of the certificate would cost more than is counted here. */
  private static final int MAX_BITS = 1 << 14;

  /** For so few states the dense solver has nothing to gain from its blocks. */
  private static final int FEW_STATES = 40;

  /** The work of the dense solver, over the cube of the states. Its loops are vectorised. */
  private static final double DENSE_WORK = 0.6;

  /** Rows that fill more than one place in this many have factors that are nearly full. */
  private static final int SPARSITY = 10;

  /**
   * The limit on a solution that is asked for in fractions, counted as states cubed times the
   * squared bits of a minor. It is about a quarter of a minute.
   */
  private static final double MAX_MINOR_WORK = 2e13;

  /** The work of taking one entry as a fraction, and of one digit of a solution for each entry. */
  private static final double CONVERSION = 300;

  private static final double DIGIT = 20;

  final ArmData arm;
  private @Nullable IntegerArm integers;
  private @Nullable EliminationOrder order;
  private long distinctEntries;

  public Workload(ArmData arm) {
    this.arm = arm;
  }

  EliminationOrder order() {
    if (order == null) {
      distinctEntries = Transitions.distinctEntries(arm);
      order = new EliminationOrder(arm);
    }
    return order;
  }

  IntegerArm integers() {
    if (integers == null) {
      integers = new IntegerArm(arm, order().states);
    }
    return integers;
  }

  /**
   * The least work of solving one policy exactly. Each of the states that elimination leaves all
   * linked adds about a digit to the solution.
   */
  double leastExact() {
    double linked = Math.cbrt(3 * order().factorWork);
    return order().factorWork + distinctEntries * (CONVERSION + DIGIT * linked);
  }

  /**
   * Whether a solution that is exact throughout takes a second at most, even if it needs a discount
   * near 1.
   */
  boolean isBrieflyExact(Rational beta) {
    return arm.states() <= ArmData.MAX_EXACT_STATES
        && minorWork(beta.equals(Rational.ONE) ? DiscountNearOne.of(integers()) : beta)
            <= MAX_MINOR_WORK / 16;
  }

  /** Refuses a solution in fractions that would be too much work, before it starts. */
  void requireFewDigits(Rational beta) {
    if (arm.states() > ArmData.MAX_EXACT_STATES) {
      throw new LimitException(
          "exact arithmetic is limited to " + ArmData.MAX_EXACT_STATES + " states");
    } else if (!hasFewDigits(beta)) {
      throw new LimitException(
          "exact arithmetic is past its work limit for "
              + arm.states()
              + " states with this many digits");
    }
  }

  boolean hasFewDigits(Rational beta) {
    return minorWork(beta) <= MAX_MINOR_WORK;
  }

  private double minorWork(Rational beta) {
    return Math.pow(integers().minorBits(beta.numerator().add(beta.denominator())), 2)
        * Math.pow(arm.states(), 3);
  }

  /** Whether the dense solver is the faster one in doubles. */
  boolean isDense() {
    double n = arm.states();
    return n > FEW_STATES
        && n <= ArmData.MAX_FULL_STATES
        && (SPARSITY * arm.entries() > 2 * n * n || path(DOUBLES, n) > DENSE_WORK * n * n * n);
  }

  /** The work of so many steps of a {@link SparsePath}. */
  double path(int bits, double steps) {
    double n = arm.states();
    double factor = order().factorWork;
    double solve = order().solveWork;
    // Corrections cost more the more there are, until it is cheaper to factor again.
    double change = Math.min(factor, solve + Math.min(3 * Math.sqrt(factor * n), n * n));
    return multiplication(bits)
        * (factor + steps * (change + solve + 2 * distinctEntries + 10 * n));
  }

  /** The work of solving and checking one policy. */
  double evaluation(int bits) {
    return multiplication(bits)
        * (order().factorWork + 4 * order().solveWork + 4 * distinctEntries);
  }

  /** The precision to try after one that was too low. */
  static int moreBits(int bits) {
    return Math.max(bits + bits / 2, FIRST_BITS);
  }

  /** A fit to measured times: making an object, passes over its words, and their products. */
  private static double multiplication(double bits) {
    if (bits > MAX_BITS) {
      return Double.POSITIVE_INFINITY;
    }
    return bits == DOUBLES ? 1 : 40 + bits / 10 + bits * bits / 20_000;
  }

  public PolicyEquations<?> equations(int bits, Rational beta) {
    return bits == DOUBLES
        ? new PolicyEquations<>(new DoubleArithmetic(), arm, order(), beta)
        : new PolicyEquations<>(new FixedPointArithmetic(bits), arm, order(), beta);
  }
}
