package org.whittleoracle.experiments;

import java.util.List;
import org.whittleoracle.learning.Strategy;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.learning.Variant;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.playlist.Policy;

/** The learners that the command line can run, each a named {@link Strategy}. */
public enum Learner {
  /** Redraws every arm, and forces a play of any that has long been idle. */
  SAFE(Strategy.of(Variant.SAFE)),
  /** Algorithm 2, left to learn rho1, which the paper does not ask of it. */
  PRINTED(Strategy.of(Variant.PRINTED)),
  /** Algorithm 2 with each item's rho1 known, as in section 6.1. */
  PRINTED_RHO1_KNOWN(new Strategy(false, false, true)),
  /** Redraws every arm, and forces no play. */
  REDRAW_ONLY(new Strategy(true, false, false)),
  /** Forces plays, and redraws only the arm played. */
  FORCED_ONLY(new Strategy(false, true, false));

  /** Says whose finding any starvation of {@link #PRINTED} is. It goes wherever that is shown. */
  public static final List<String> CAVEAT =
      List.of(
          "printed is Algorithm 2 with its Bayes update read as meant. The paper takes rho1 as known;",
          "starvation with rho1 unknown is our own observation, and contradicts nothing in the paper.");

  /** As section 6.1 states it, every rho1 is 0.7 and known, so there is little to compare. */
  public static final List<Learner> FOR_SETTING_AS_STATED = List.of(PRINTED, SAFE);

  /** With the type B arm's rho1 lowered, every learner differs. */
  public static final List<Learner> FOR_CHANGED_SETTING =
      List.of(PRINTED, SAFE, PRINTED_RHO1_KNOWN, REDRAW_ONLY, FORCED_ONLY);

  private final Strategy strategy;

  Learner(Strategy strategy) {
    this.strategy = strategy;
  }

  /** Runs this learner in a setting, playing by the Whittle or the myopic policy. */
  public LearningRuns run(Trial.Setting setting, Policy policy, long seed) {
    List<Trial> each = Trial.eachRun(setting, strategy, policy, seed);
    return new LearningRuns(each, Trial.meanOf(each));
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
