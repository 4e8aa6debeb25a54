package org.whittleoracle.experiments;

import org.whittleoracle.model.internal.EnumNames;

/** A group of experiments. */
public enum ExperimentGroup {
  FIVE_ARMS(
      Experiments.FIVE_ARM_SETS.size(),
      "Figure 3: five arms, 800 steps, beta 0.99. gap: percent below the Lagrangian bound."),
  RANDOM(
      Experiments.RANDOM.size() * Experiments.DRAWS,
      "Figures 4 and 5: 20 random catalogues of each size, 1,000 steps. Mean percent below the bound;\n"
          + "wins: draws in which Whittle earns more likes than myopic. Margins are 95% ones."),
  LEARNING(
      Learner.FOR_SETTING_AS_STATED.size() + Learner.FOR_CHANGED_SETTING.size(),
      "Section 6.1, as stated and with the type B arm's rho1 at 0.4. Means of 20 runs; lists are by arm.\n"
          + "regret: likes lost to the Whittle policy that knows the arms. Margins are 95% ones.\n"
          + "mass: posterior on the true arm. starved: share of runs with no play in their second half.\n"
          + String.join("\n", Learner.CAVEAT)),
  FOUR_ARMS(
      Experiments.DRAWS,
      "Not in the paper: 20 random catalogues of three type A arms and one type B, beta 0.99, whose optimum\n"
          + "can be solved. Mean percent by which each is below the Lagrangian bound, with its 95% margin."),
  GAINS(
      Experiments.RANDOM.size() * Experiments.MANY_DRAWS,
      "Figures 4 and 5 on 2,000 random catalogues of each size: what Whittle earns beyond myopic in 1,000\n"
          + "steps, in likes and discounted. wins: draws in which it earns more likes. Margins are 95% ones.");

  private final int steps;
  private final String caption;

  ExperimentGroup(int steps, String caption) {
    this.steps = steps;
    this.caption = caption;
  }

  /** Returns how many times running it reports progress. */
  public int steps() {
    return steps;
  }

  /** Returns what its table shows. */
  public String caption() {
    return caption;
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
