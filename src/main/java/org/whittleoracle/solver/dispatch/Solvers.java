package org.whittleoracle.solver.dispatch;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.ArmFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.DualSpeedSolver;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.textbook.ValueIteration;

/** Chooses the method and the solver for an arm. No other class makes that choice. */
public final class Solvers {
  private Solvers() {}

  /** Returns the best method that serves a family. */
  @SideEffectFree
  public static Method usualMethod(ArmFamily family) {
    return family.resets() ? Method.CLOSED : Method.DP;
  }

  /**
   * Returns a method that was asked for.
   *
   * @throws InputException if it does not serve the family
   */
  @SideEffectFree
  public static Method require(ArmFamily family, Method method) {
    if (!family.resets() && method != Method.DP) {
      String lack =
          method == Method.CLOSED
              ? "there is no closed form above 0"
              : "value iteration needs a play that resets";
      throw new InputException(family.field() + ": " + lack + "; use --method dp");
    }
    return method;
  }

  /** Returns the solver of a method. That of the closed form is the dynamic program. */
  @SideEffectFree
  public static CertifiedSolver of(Arm arm, ArmFamily family, Criterion criterion, Method method) {
    if (require(family, method) == Method.VI) {
      return new ByValueIteration(arm, criterion);
    } else if (family instanceof ArmFamily.DualSpeed dualSpeed) {
      return new ByGrid(DualSpeedSolver.of(arm, dualSpeed.epsilon(), criterion));
    }
    return new ByPlans(Solver.of(arm, criterion));
  }

  /**
   * Returns an estimate of the index at any belief, for simulating an arm with no closed form.
   *
   * @throws IllegalArgumentException for a family that has a closed form
   */
  @SideEffectFree
  public static DoubleUnaryOperator approximateIndex(
      Arm arm, ArmFamily family, Criterion criterion) {
    if (family instanceof ArmFamily.DualSpeed dualSpeed) {
      return DualSpeedSolver.of(arm, dualSpeed.epsilon(), criterion).approximateIndex();
    }
    throw new IllegalArgumentException("an arm that a play resets has an exact index");
  }

  private record ByPlans(Solver solver) implements CertifiedSolver {
    @SideEffectFree
    ByPlans {}

    @Override
    public IndexBounds index(Belief belief) {
      return new IndexBounds(solver.index(belief), Solver.INDEX_WIDTH, Optional.empty());
    }

    @Override
    public ValueBounds at(Belief belief, Rational subsidy) {
      return new ValueBounds(
          solver.values(belief, subsidy),
          solver.advantage(belief, subsidy),
          Optional.of(solver.threshold(subsidy)),
          "");
    }

    @Override
    public Values<Interval> values(Belief belief, Rational subsidy, double width) {
      return solver.values(belief, subsidy);
    }
  }

  private record ByGrid(DualSpeedSolver solver) implements CertifiedSolver {
    @SideEffectFree
    ByGrid {}

    @Override
    public IndexBounds index(Belief belief) {
      DualSpeedIndex found = solver.index(belief);
      return new IndexBounds(found.interval(), DualSpeedSolver.WIDTH, Optional.of(found));
    }

    @Override
    public ValueBounds at(Belief belief, Rational subsidy) {
      Values<Interval> values = solver.values(belief, subsidy);
      return new ValueBounds(
          values,
          values.play().subtract(values.rest()),
          Optional.empty(),
          "a dual-speed arm is not known to have a threshold, so none is given");
    }

    @Override
    public Values<Interval> values(Belief belief, Rational subsidy, double width) {
      return solver.values(belief, subsidy, width);
    }
  }

  private record ByValueIteration(Arm arm, Criterion criterion) implements CertifiedSolver {
    @SideEffectFree
    ByValueIteration {}

    @SideEffectFree
    private ValueIteration from(Belief belief) {
      return new ValueIteration(new Case(arm, criterion, belief), ValueIteration.USUAL_EFFORT);
    }

    @Override
    public IndexBounds index(Belief belief) {
      Optional<Interval> index = from(belief).index();
      if (index.isEmpty()) {
        throw new LimitException(
            "method: value iteration cannot bound this index within 1e-6, because the arm moves very slowly or rests very long; use --method dp");
      }
      double promised =
          criterion.isAverage() ? ValueIteration.AVERAGE_INDEX_WIDTH : ValueIteration.INDEX_WIDTH;
      return new IndexBounds(index.get(), promised, Optional.empty());
    }

    @Override
    public ValueBounds at(Belief belief, Rational subsidy) {
      ValueIteration.Bounds found = from(belief).at(subsidy);
      boolean loose = found.advantage().width() > ValueIteration.AVERAGE_INDEX_WIDTH;
      return new ValueBounds(
          found.values(),
          found.advantage(),
          Optional.empty(),
          loose
              ? "value iteration bounds the values only loosely here; --method dp may do better"
              : "");
    }
  }
}
