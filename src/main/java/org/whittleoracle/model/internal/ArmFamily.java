package org.whittleoracle.model.internal;

import java.util.Map;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.number.Rational;

/**
 * What a play does to an arm. This decides which methods can serve it; a new family needs a type
 * here, a solver in {@code solver.dispatch}, and its columns in the reader of cases.
 */
public sealed interface ArmFamily {
  /** The arms of sections 2 and 5.1 of the paper. */
  ArmFamily RESET = new Reset();

  /** Returns the family that an epsilon stands for. */
  @SideEffectFree
  static ArmFamily of(Epsilon epsilon) {
    return epsilon.isZero() ? RESET : new DualSpeed(epsilon);
  }

  /**
   * Returns the chance that a play moves the hidden state as a rest would, and does not reset it.
   */
  @SideEffectFree
  Rational chanceOfNoReset();

  /** Returns the parameters that the family adds to an arm, by the names that users give them. */
  @SideEffectFree
  Map<String, Rational> parameters();

  /**
   * Tells whether every play resets the arm. Beliefs then ignore the likes, and closed forms apply.
   */
  @SideEffectFree
  default boolean resets() {
    return chanceOfNoReset().signum() == 0;
  }

  /** Returns the start of an error message: the parameters that put an arm in this family. */
  @SideEffectFree
  @SuppressWarnings("purity") // Joining the keys changes nothing.
  default String field() {
    return String.join(", ", parameters().keySet());
  }

  /** Every play resets the arm. */
  record Reset() implements ArmFamily {
    @Override
    @SideEffectFree
    public Rational chanceOfNoReset() {
      return Rational.ZERO;
    }

    @Override
    @SideEffectFree
    public Map<String, Rational> parameters() {
      return Map.of();
    }
  }

  /**
   * A play sometimes fails to reset the arm, as in section 5 of the paper.
   *
   * @param epsilon the chance of that, which is positive
   */
  record DualSpeed(Epsilon epsilon) implements ArmFamily {
    /** Holds the chance as given. */
    @SideEffectFree
    public DualSpeed {}

    @Override
    @SideEffectFree
    public Rational chanceOfNoReset() {
      return epsilon.value();
    }

    @Override
    @SideEffectFree
    public Map<String, Rational> parameters() {
      return Map.of("epsilon", epsilon.value());
    }
  }
}
