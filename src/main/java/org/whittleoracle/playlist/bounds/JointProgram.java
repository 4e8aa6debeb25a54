package org.whittleoracle.playlist.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.OpenIntToDoubleHashMap;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Interval;
import org.whittleoracle.playlist.Drift;
import org.whittleoracle.playlist.Item;

/**
 * The discounted program of a few arms together, solved by policy iteration.
 *
 * <p>An arm's position is whether it has been played and how long it has rested, counted up to a
 * cap. At the cap it earns the least reward it could still have in one solve and the most in
 * another, which brackets the true optimum. The cap grows until they meet.
 */
public final class JointProgram {
  /** The largest discount served. */
  public static final double MAX_BETA = 0.9999;

  private static final double TARGET_WIDTH = 1e-6;
  private static final int FIRST_CAP = 12;

  /** By number of arms, the largest cap: about a million states, with keys that fit an int. */
  private static final List<Integer> MAX_CAPS = List.of(0, 20_000, 20_000, 400, 48);

  /**
   * The allowance for rounding in one backup, as a share of the largest value. It covers the error
   * of a reward and a few operations.
   */
  private static final double ROUNDING = 4e-15;

  private static final int MAX_ITERATIONS = 300;

  private final List<Item> items;
  private final int n;
  private final int ages;
  private final double beta;
  private final double gap;

  /** The positions of each state, as the digits of one number. */
  private int[] keys = new int[1];

  /** The state that playing each arm leads to from each state. */
  private int[] successors;

  private int states = 1;

  private JointProgram(List<Item> items, Criterion criterion, int cap) {
    this.items = items;
    n = items.size();
    ages = cap + 1;
    beta = criterion.beta().doubleValue();
    gap = criterion.beta().complement().doubleValue();
    successors = new int[n];
  }

  /** Returns a certified interval for the best discounted reward of some arms of type A or B. */
  public static Interval solve(List<Item> items, Criterion criterion) {
    int most = MAX_CAPS.get(items.size());
    for (int cap = FIRST_CAP; ; cap = Math.min(2 * cap, most)) {
      JointProgram program = new JointProgram(items, criterion, cap);
      program.explore();
      Interval optimum =
          new Interval(program.optimum(false).lower(), program.optimum(true).upper());
      if (optimum.width() <= TARGET_WIDTH || cap == most) {
        return optimum;
      }
    }
  }

  private int position(int key, int arm) {
    int rest = key;
    for (int skipped = 0; skipped < arm; skipped++) {
      rest /= 2 * ages;
    }
    return rest % (2 * ages);
  }

  /** Numbers the states that the start leads to, which is state 0. */
  private void explore() {
    OpenIntToDoubleHashMap numbers = new OpenIntToDoubleHashMap(-1.0);
    numbers.put(0, 0);
    for (int state = 0; state < states; state++) {
      for (int played = 0; played < n; played++) {
        int key = 0;
        for (int arm = n - 1; arm >= 0; arm--) {
          int position = position(keys[state], arm);
          int rested = position % ages == ages - 1 ? position : position + 1;
          key = key * 2 * ages + (arm == played ? ages : rested);
        }
        if (numbers.get(key) < 0) {
          if (states == keys.length) {
            keys = Arrays.copyOf(keys, 2 * states);
            successors = Arrays.copyOf(successors, 2 * states * n);
          }
          numbers.put(key, states);
          keys[states++] = key;
        }
        successors[state * n + played] = (int) numbers.get(key);
      }
    }
  }

  /** The reward of an arm at each position. */
  private double[] rewards(Item item, boolean hopeful) {
    double[] rewards = new double[2 * ages];
    for (int played = 0; played < 2; played++) {
      var start = played == 0 ? item.belief() : item.arm().afterPlay();
      Drift drift = Drift.of(item.arm(), start);
      for (int age = 0; age < ages; age++) {
        rewards[played * ages + age] = drift.reward(age);
      }
      double settled = item.arm().reward(item.arm().fixedPoint(start)).doubleValue();
      var ahead = DoubleStream.of(drift.reward(ages - 1), drift.reward(ages), settled);
      rewards[played * ages + ages - 1] = (hopeful ? ahead.max() : ahead.min()).orElseThrow();
    }
    return rewards;
  }

  /** Bounds the capped program's optimum by the Bellman residual of the last policy's values. */
  private Interval optimum(boolean hopeful) {
    double[][] byArm = items.stream().map(item -> rewards(item, hopeful)).toArray(double[][]::new);
    double[] rewards =
        IntStream.range(0, states * n)
            .mapToDouble(move -> byArm[move % n][position(keys[move / n], move % n)])
            .toArray();
    int[] moves = IntStream.range(0, states).map(state -> state * n).toArray();
    double[] values = new double[states];
    double noise = ROUNDING / gap;
    boolean improved = true;
    for (int iteration = 0; improved && iteration < MAX_ITERATIONS; iteration++) {
      evaluate(moves, rewards, values);
      improved = false;
      for (int move = states * n - 1; move >= 0; move--) {
        double value = rewards[move] + beta * values[successors[move]];
        if (value > values[move / n] + noise / gap) {
          values[move / n] = value;
          moves[move / n] = move;
          improved = true;
        }
      }
    }
    double residual = 0;
    for (int state = 0; state < states; state++) {
      double best = 0;
      for (int move = state * n; move < state * n + n; move++) {
        best = Math.max(best, rewards[move] + beta * values[successors[move]]);
      }
      residual = Math.max(residual, Math.abs(best - values[state]));
    }
    double slack = (residual + noise) / gap;
    return new Interval(values[0] - slack, values[0] + slack);
  }

  /** A policy moves each state to one other, so its values follow from those of its cycles. */
  private void evaluate(int[] moves, double[] rewards, double[] values) {
    int[] seenFrom = new int[states];
    int[] path = new int[states];
    for (int first = 0; first < states; first++) {
      int length = 0;
      int state = first;
      for (; seenFrom[state] == 0; state = successors[moves[state]]) {
        seenFrom[state] = first + 1;
        path[length++] = state;
      }
      if (seenFrom[state] == first + 1) {
        double sum = 0;
        double weight = 1;
        int onCycle = state;
        do {
          sum += weight * rewards[moves[onCycle]];
          weight *= beta;
          onCycle = successors[moves[onCycle]];
        } while (onCycle != state);
        values[state] = sum / (1 - weight);
      }
      while (length > 0) {
        int move = moves[path[--length]];
        values[path[length]] = rewards[move] + beta * values[successors[move]];
      }
    }
  }
}
