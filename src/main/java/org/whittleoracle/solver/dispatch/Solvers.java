package org.whittleoracle.solver.dispatch;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.grid.GridSolver;
import org.whittleoracle.solver.textbook.ValueIteration;

/** Chooses the method and the solver for an arm. No other class makes that choice. */
public final class Solvers {
  private Solvers() {}

  /** Returns the best method that serves an arm. */
  @SideEffectFree
  public static Method usualMethod(HiddenArm arm) {
    return arm.isRevealing() ? Method.CLOSED : Method.DP;
  }

  /** Tells whether a method serves an arm. */
  @SideEffectFree
  public static boolean serves(Method method, HiddenArm arm) {
    return method == Method.DP || arm.isRevealing();
  }

  /** Returns the solver of a method. That of the closed form is the dynamic program. */
  @SideEffectFree
  public static CertifiedSolver of(HiddenArm arm, Criterion criterion, Method method) {
    if (method == Method.VI) {
      return new ByValueIteration(arm, criterion);
    }
    Optional<Arm> paper = arm.asPaperArm();
    return paper.isPresent()
        ? new ByPlans(Solver.of(paper.get(), criterion), criterion)
        : new ByGrid(GridSolver.of(arm, criterion), arm.isRevealing(), criterion);
  }

  /** Returns an estimate of the index at any belief, for scheduling an arm with no closed form. */
  @SideEffectFree
  public static DoubleUnaryOperator approximateIndex(HiddenArm arm, Criterion criterion) {
    return GridSolver.of(arm, criterion).approximateIndex();
  }

  private record ByPlans(Solver solver, Criterion criterion) implements CertifiedSolver {
    @SideEffectFree
    ByPlans {}

    @Override
    public IndexBounds index(Belief belief) {
      return new IndexBounds(solver.index(belief), true, Solver.INDEX_WIDTH, Optional.empty());
    }

    @Override
    public ValueBounds at(Belief belief, Rational subsidy) {
      return new ValueBounds(
          solver.values(belief, subsidy),
          true,
          solver.advantage(belief, subsidy),
          Optional.of(solver.threshold(subsidy)),
          "");
    }

    @Override
    public Interval worth(Belief belief, Rational subsidy, double width) {
      Values<Interval> values = solver.values(belief, subsidy);
      return criterion.isAverage() ? values.gain() : values.value();
    }
  }

  private record ByGrid(GridSolver solver, boolean revealing, Criterion criterion)
      implements CertifiedSolver {
    @SideEffectFree
    ByGrid {}

    @Override
    public IndexBounds index(Belief belief) {
      GridSolver.Index found = solver.index(belief);
      Optional<DualSpeedIndex> scan = found.certified();
      return scan.isEmpty()
          ? new IndexBounds(Interval.point(found.estimate()), false, solver.width(), scan)
          : new IndexBounds(
              scan.get().interval(), true, solver.width(), revealing ? Optional.empty() : scan);
    }

    @Override
    public ValueBounds at(Belief belief, Rational subsidy) {
      GridSolver.Solved found = solver.values(belief, subsidy, solver.width());
      Values<Interval> values = found.values();
      return new ValueBounds(
          values,
          found.certified(),
          values.play().subtract(values.rest()),
          Optional.empty(),
          revealing
              ? "only the closed form gives the threshold of this arm"
              : "a noisy arm is not known to have a threshold, so none is given");
    }

    @Override
    public Interval worth(Belief belief, Rational subsidy, double width) {
      return criterion.isAverage()
          ? solver.gain(belief, subsidy, width)
          : solver.values(belief, subsidy, width).values().value();
    }
  }

  private record ByValueIteration(HiddenArm arm, Criterion criterion) implements CertifiedSolver {
    @SideEffectFree
    ByValueIteration {}

    @SideEffectFree
    private ValueIteration from(Belief belief) {
      return new ValueIteration(arm, criterion, belief, ValueIteration.USUAL_EFFORT);
    }

    @Override
    public IndexBounds index(Belief belief) {
      ValueIteration iteration = from(belief);
      Optional<Interval> index = iteration.index();
      if (index.isEmpty()) {
        throw new LimitException(
            "method: value iteration cannot bound this index within 1e-6, because the arm moves very slowly or rests very long"
                + (arm.asPaperArm().isPresent() ? "; use --method dp" : "; use --method closed"));
      }
      boolean narrow = !criterion.isAverage() && arm.asPaperArm().isPresent();
      return new IndexBounds(
          index.get(),
          true,
          narrow ? ValueIteration.INDEX_WIDTH : iteration.width(),
          Optional.empty());
    }

    @Override
    public ValueBounds at(Belief belief, Rational subsidy) {
      ValueIteration iteration = from(belief);
      ValueIteration.Bounds found = iteration.at(subsidy);
      boolean loose = found.advantage().width() > iteration.width();
      return new ValueBounds(
          found.values(),
          true,
          found.advantage(),
          Optional.empty(),
          loose
              ? "value iteration bounds the values only loosely here; --method dp may do better"
              : "");
    }

    @Override
    public Interval worth(Belief belief, Rational subsidy, double width) {
      return criterion.isAverage()
          ? from(belief).gain(subsidy)
          : from(belief).at(subsidy).values().value();
    }
  }
}
