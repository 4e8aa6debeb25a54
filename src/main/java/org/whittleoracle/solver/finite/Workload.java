package org.whittleoracle.solver.finite;

import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;

/**
 * What it costs to solve an arm in each way. Work is counted before it is done, in multiplications
 * of doubles with their bookkeeping, so that the same arm gets the same answer on every machine.
 */
final class Workload {
  /** About the work of a second on one core. */
  private static final double SECOND = 6e8;

  /** Work that is spent without hesitation, on an answer that is only somewhat better. */
  static final double BRIEF = 1.5 * SECOND;

  /** The most work of one attempt with more digits than doubles have. */
  static final double LONG = 60 * SECOND;

  /** The most work of a sparse attempt in doubles. */
  static final double LONGEST = 1000 * SECOND;

  /** The bits of doubles, as a precision. */
  static final int DOUBLES = 53;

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

  final FiniteArm arm;
  private @Nullable EliminationOrder order;
  private long distinctEntries;

  Workload(FiniteArm arm) {
    this.arm = arm;
  }

  EliminationOrder order() {
    if (order == null) {
      distinctEntries = Transitions.distinctEntries(arm);
      order = new EliminationOrder(arm);
    }
    return order;
  }

  /** Whether the dense solver is the faster one in doubles. */
  boolean isDense() {
    double n = arm.states();
    return n > FEW_STATES
        && n <= FiniteArm.MAX_STATES
        && (SPARSITY * arm.entries() > 2 * n * n || path(DOUBLES) > DENSE_WORK * n * n * n);
  }

  /** The work of following the optimal policy with a {@link SparsePath}. */
  double path(int bits) {
    double n = arm.states();
    double factor = order().factorWork;
    double solve = order().solveWork;
    // Corrections cost more the more there are, until it is cheaper to factor again.
    double change = Math.min(factor, solve + Math.min(3 * Math.sqrt(factor * n), n * n));
    return multiplication(bits) * (factor + n * (change + solve + 2 * distinctEntries + 10 * n));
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

  PolicyEquations<?> equations(int bits, Rational beta) {
    return bits == DOUBLES
        ? new PolicyEquations<>(new DoubleArithmetic(), arm, order(), beta)
        : new PolicyEquations<>(new FixedPointArithmetic(bits), arm, order(), beta);
  }
}
