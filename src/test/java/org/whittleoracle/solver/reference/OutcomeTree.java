package org.whittleoracle.solver.reference;

import org.whittleoracle.model.HiddenArm;

/** Solves any hidden arm at a small discount, by expanding every action and every signal. */
public final class OutcomeTree {
  /** At beta 0.2, what lies beyond is worth about 1e-7 of a reward. */
  private static final int DEPTH = 10;

  /** Ten levels of a dozen roundings each, for each unit of reward. */
  private static final double ROUNDING = 1e-13;

  private final double beta;
  private final double[] playReward;
  private final double[] restReward;
  private final double[] signal;
  private final double[] restTo0;
  private final double[] playTo0;

  private OutcomeTree(HiddenCase c) {
    HiddenArm arm = c.arm();
    beta = c.criterion().beta().doubleValue();
    playReward = pair(arm.rho0(), arm.rho1());
    restReward = pair(arm.rest0().add(c.subsidy()), arm.rest1().add(c.subsidy()));
    signal = pair(arm.signal0(), arm.signal1());
    restTo0 = pair(arm.p01().complement(), arm.p10());
    playTo0 = pair(arm.play01().complement(), arm.play10());
  }

  public static Truth solve(HiddenCase c) {
    OutcomeTree tree = new OutcomeTree(c);
    double x = c.belief().value().doubleValue();
    double play = tree.play(x, DEPTH);
    double rest = tree.rest(x, DEPTH);
    double gap = 1 - tree.beta;
    double step = c.scale() + c.subsidy().abs().doubleValue();
    return new Truth(
        play,
        rest,
        play - rest,
        gap * tree.value(tree.playTo0[0], DEPTH),
        gap * Math.max(play, rest),
        step * (2 * Math.pow(tree.beta, DEPTH) / gap + ROUNDING));
  }

  private double value(double x, int depth) {
    return depth == 0 ? 0 : Math.max(play(x, depth), rest(x, depth));
  }

  private double rest(double x, int depth) {
    return mean(x, restReward) + beta * value(mean(x, restTo0), depth - 1);
  }

  private double play(double x, int depth) {
    double total = mean(x, playReward);
    for (int no = 0; no < 2; no++) {
      double in0 = x * Math.abs(no - signal[0]);
      double chance = in0 + (1 - x) * Math.abs(no - signal[1]);
      total += chance == 0 ? 0 : beta * chance * value(mean(in0 / chance, playTo0), depth - 1);
    }
    return total;
  }

  private static double mean(double x, double[] byState) {
    return x * byState[0] + (1 - x) * byState[1];
  }

  private static double[] pair(Number in0, Number in1) {
    return new double[] {in0.doubleValue(), in1.doubleValue()};
  }
}
