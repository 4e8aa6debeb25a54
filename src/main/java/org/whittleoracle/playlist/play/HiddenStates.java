package org.whittleoracle.playlist.play;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.internal.Seeds;
import org.whittleoracle.playlist.internal.Signal;

/**
 * The true state of each item, drawn and moved one step at a time. It uses no beliefs, so it checks
 * the code that does. It is mutable and not thread-safe.
 */
public final class HiddenStates {
  private final List<HiddenItem> items;
  private final Random random;
  private final int[] states;

  /** The step up to which each state has been moved; -1 before it is first drawn. */
  private final long[] movedTo;

  /** The items that earn while they rest. Any other is moved only when it is next played. */
  private final int[] earners;

  private long time;

  /** Draws the states from the items' beliefs, the same for one seed. */
  public HiddenStates(List<HiddenItem> items, long seed) {
    this.items = items;
    random = Seeds.random(seed);
    states = new int[items.size()];
    movedTo = new long[items.size()];
    Arrays.fill(movedTo, -1);
    earners = IntStream.range(0, items.size()).filter(i -> items.get(i).earnsAtRest()).toArray();
  }

  /**
   * What one step gave.
   *
   * @param signals what each item that was played showed
   * @param reward what all the items earned, played or not
   */
  public record Outcome(List<Signal> signals, double reward) {}

  /** Plays some different items, while all the others rest. */
  public Outcome step(int... played) {
    List<Signal> signals = new ArrayList<>(played.length);
    double reward = 0;
    for (int item : played) {
      HiddenArm arm = items.get(item).arm();
      boolean in0 = stateNow(item) == 0;
      boolean yes = happens(in0 ? arm.signal0() : arm.signal1());
      signals.add(Signal.of(yes));
      // Where the signal is a like, the reward is that like. Elsewhere only its mean is known.
      boolean isLike = arm.rho0().equals(arm.signal0()) && arm.rho1().equals(arm.signal1());
      reward += isLike ? (yes ? 1 : 0) : (in0 ? arm.rho0() : arm.rho1()).doubleValue();
      states[item] = happens(in0 ? arm.play01() : arm.play10()) == in0 ? 1 : 0;
      movedTo[item] = time + 1;
    }
    for (int item : earners) {
      if (movedTo[item] <= time) {
        HiddenArm arm = items.get(item).arm();
        reward += (stateNow(item) == 0 ? arm.rest0() : arm.rest1()).doubleValue();
      }
    }
    time++;
    return new Outcome(signals, reward);
  }

  /** Moves an item through the rests that it has had, and returns its state. */
  private int stateNow(int item) {
    HiddenArm arm = items.get(item).arm();
    double[] leaving = {arm.p01().doubleValue(), arm.p10().doubleValue()};
    int state =
        movedTo[item] >= 0 ? states[item] : happens(items.get(item).belief().value()) ? 0 : 1;
    for (long step = Math.max(movedTo[item], 0); step < time && leaving[state] > 0; step++) {
      state = random.nextDouble() < leaving[state] ? 1 - state : state;
    }
    states[item] = state;
    movedTo[item] = time;
    return state;
  }

  private boolean happens(Rational chance) {
    return random.nextDouble() < chance.doubleValue();
  }
}
