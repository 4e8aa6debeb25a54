package org.whittleoracle.learning;

import org.whittleoracle.number.internal.Require;

/**
 * A learner's choices one by one, for a {@link Trial} that separates their effects.
 *
 * @param redrawsEveryArm whether every arm is drawn again at each step, or only the one played
 * @param forcesPlays whether an arm that has been idle for about a third of all steps is played
 * @param knowsRho1 whether each item's rho1 is given, as in section 6.1 of the paper
 */
public record Strategy(boolean redrawsEveryArm, boolean forcesPlays, boolean knowsRho1) {
  /** Returns the strategy of a variant that has to learn rho1 too. */
  public static Strategy of(Variant variant) {
    Require.present("variant", variant);
    return new Strategy(variant == Variant.SAFE, variant == Variant.SAFE, false);
  }
}
