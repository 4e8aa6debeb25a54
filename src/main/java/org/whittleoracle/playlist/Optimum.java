package org.whittleoracle.playlist;

import java.util.List;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.bounds.JointProgram;
import org.whittleoracle.playlist.bounds.Relaxation;
import org.whittleoracle.playlist.internal.Catalogues;

/**
 * How much the best policy can earn from a catalogue, over an endless playlist.
 *
 * <pre>{@code
 * double bound = Optimum.upperBound(catalogue, criterion);
 * double gap = Optimum.gap(run.discounted(), steps, bound, criterion);
 * }</pre>
 */
public final class Optimum {
  /** The most items for which {@link #joint} solves the whole problem. */
  public static final int MAX_JOINT_ITEMS = 4;

  private Optimum() {}

  /**
   * Returns the Lagrangian bound, certified: no policy earns more discounted reward, or for average
   * reward more per step in the long run. It lets any number of items play at once, so long as one
   * does on average. With very many distinct items near the top it may be looser than the least
   * such bound.
   *
   * @throws InputException for an empty catalogue
   */
  public static double upperBound(List<Item> catalogue, Criterion criterion) {
    Require.present("criterion", criterion);
    return Relaxation.bound(Catalogues.general(catalogue), criterion, 1);
  }

  /**
   * Returns the share of an {@link #upperBound} that a run of some steps falls short by. For
   * average reward, a short run can pass the bound and have a negative gap.
   *
   * @param discounted the run's discounted reward, which for average reward is its total
   * @param steps how long the run was; at least 1
   * @param bound the result of {@link #upperBound} for the same criterion
   */
  public static double gap(double discounted, int steps, double bound, Criterion criterion) {
    Require.present("criterion", criterion);
    Require.finite("discounted", discounted);
    Require.within("steps", steps, 1, Integer.MAX_VALUE);
    Require.finite("bound", bound);
    double reward = criterion.isAverage() ? discounted / steps : discounted;
    return Math.abs(bound) < Double.MIN_NORMAL ? 0 : Math.signum(bound) * (1 - reward / bound);
  }

  /**
   * Returns a certified interval for the best discounted reward, by dynamic programming on all the
   * beliefs together. It is narrowed to 1e-6, or as far as about a million states allow.
   *
   * @throws LimitException past {@link #MAX_JOINT_ITEMS}, for dual-speed arms, or for beta above
   *     0.9999
   */
  public static Interval joint(List<Item> catalogue, Criterion criterion) {
    Require.present("criterion", criterion);
    Catalogues.withoutEpsilon(catalogue, "the joint optimum");
    List<Item> items = List.copyOf(catalogue);
    Require.within("items for the joint optimum", items.size(), 1, MAX_JOINT_ITEMS);
    if (criterion.beta().doubleValue() > JointProgram.MAX_BETA) {
      throw new LimitException("beta: the joint optimum needs beta at most 0.9999");
    }
    return JointProgram.solve(items, criterion);
  }
}
