package org.whittleoracle.solver.finite;

import java.util.List;
import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/** What {@link FiniteSolver} found for an arm. */
public sealed interface Solution {
  /**
   * The arm is indexable.
   *
   * @param indices the index of each state, in order
   * @param residual the largest error found when the optimal values were put back into the Bellman
   *     equation; 0 for an exact solution. It is a check, not a certified bound on the indices.
   */
  record Indexable(List<Index> indices, double residual) implements Solution {
    /** Copies the list. */
    @SideEffectFree
    public Indexable {
      Require.notNegative("residual", residual);
      indices = Require.copyOf("indices", indices);
    }
  }

  /**
   * The index of one state.
   *
   * @param value the index; for average reward on a multichain arm it may be infinite
   * @param exact the fraction, from an exact solution, unless the index is infinite
   */
  record Index(double value, Optional<Rational> exact) {
    /** Checks that the value is a number. */
    public Index {
      Require.present("exact", exact);
      Require.that(!Double.isNaN(value), "value", "a number", value);
    }
  }

  /**
   * The arm is not indexable, and this is the witness.
   *
   * @param state a state whose best action returns from rest to play as the subsidy grows
   * @param restAt a subsidy at which resting is optimal there
   * @param playAt a larger subsidy at which playing is strictly better there
   * @param residual as for {@link Indexable}
   */
  record NotIndexable(int state, Rational restAt, Rational playAt, double residual)
      implements Solution {
    /** Checks the state and the residual. */
    public NotIndexable {
      Require.present("restAt", restAt);
      Require.present("playAt", playAt);
      Require.count("state", state);
      Require.notNegative("residual", residual);
    }
  }

  /**
   * The arithmetic could not settle the question.
   *
   * @param reason what stood in the way, in one line
   */
  record Undecided(String reason) implements Solution {
    /** Checks that there is a reason. */
    public Undecided {
      Require.present("reason", reason);
    }
  }
}
