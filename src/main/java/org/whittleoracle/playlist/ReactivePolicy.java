package org.whittleoracle.playlist;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.solver.dispatch.Solvers;

/**
 * The Whittle or myopic policy for a catalogue with dual-speed arms, whose beliefs follow the
 * likes. Those arms are ranked by an approximate index; the others are ranked exactly among
 * themselves.
 */
final class ReactivePolicy {
  /** Each needs a table of indices, and is scanned at every step. */
  private static final int MAX_DUAL_SPEED = 200;

  private record Dual(int item, Arm arm, double noReset, DoubleUnaryOperator index) {
    double afterRest(double belief) {
      double next = belief * (1 - arm.p01().doubleValue()) + (1 - belief) * arm.p10().doubleValue();
      return Math.min(next, 1);
    }

    double afterPlay(double belief, boolean liked) {
      double joint = belief * (liked ? arm.rho0() : arm.rho0().complement()).doubleValue();
      double other = (1 - belief) * (liked ? arm.rho1() : arm.rho1().complement()).doubleValue();
      double seen = joint + other == 0 ? belief : joint / (joint + other);
      double reset = arm.afterPlay().value().doubleValue();
      return Math.min((1 - noReset) * reset + noReset * afterRest(seen), 1);
    }
  }

  private final List<Item> items;
  private final Criterion ranking;
  private final List<Dual> duals;
  private final int[] resetItems;

  ReactivePolicy(List<Item> items, Criterion ranking) {
    this.items = items;
    this.ranking = ranking;
    resetItems = IntStream.range(0, items.size()).filter(i -> items.get(i).resets()).toArray();
    Require.within("dual-speed arms", items.size() - resetItems.length, 1, MAX_DUAL_SPEED);
    duals =
        IntStream.range(0, items.size())
            .filter(i -> !items.get(i).resets())
            .parallel()
            .mapToObj(i -> dual(i, items.get(i), ranking))
            .toList();
  }

  private static Dual dual(int position, Item item, Criterion ranking) {
    double noReset = item.family().chanceOfNoReset().doubleValue();
    return new Dual(
        position,
        item.arm(),
        noReset,
        Solvers.approximateIndex(item.arm(), item.family(), ranking));
  }

  /** Starts one run. */
  MonteCarlo.Player start() {
    History history = new History(items);
    @Nullable Ranking others =
        resetItems.length == 0 ? null : new Ranking(history, ranking, resetItems);
    double[] beliefs =
        duals.stream()
            .mapToDouble(d -> items.get(d.item()).belief().value().doubleValue())
            .toArray();
    return new MonteCarlo.Player() {
      @Override
      public int choose(int step) {
        Leader leader = others == null ? null : others.best();
        int choice = leader == null ? -1 : leader.item();
        double best = leader == null ? Double.NEGATIVE_INFINITY : leader.index();
        for (int k = 0; k < beliefs.length; k++) {
          double index = duals.get(k).index().applyAsDouble(beliefs[k]);
          if (index > best || index == best && duals.get(k).item() < choice) {
            best = index;
            choice = duals.get(k).item();
          }
        }
        return choice;
      }

      @Override
      public void observe(int item, boolean liked) {
        history.play(item);
        if (others != null) {
          others.played(item);
        }
        for (int k = 0; k < beliefs.length; k++) {
          Dual dual = duals.get(k);
          beliefs[k] =
              dual.item() == item ? dual.afterPlay(beliefs[k], liked) : dual.afterRest(beliefs[k]);
        }
      }
    };
  }
}
