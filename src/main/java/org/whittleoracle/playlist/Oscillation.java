package org.whittleoracle.playlist;

import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;

/**
 * The dynamic program of an oscillating arm, in fractions, so that ties can be told from near ties.
 *
 * <p>The swings of such a belief shrink, so the best reward ahead is at most one rest away, and the
 * solver's iteration is finished after two sweeps.
 */
final class Oscillation {
  private Oscillation() {}

  static Rational index(Arm arm, Criterion criterion, Belief belief) {
    Rational beta = criterion.beta();
    Rational now = arm.reward(belief);
    Rational next = arm.reward(arm.afterRest(belief));
    Rational net = now.subtract(beta.multiply(now.max(next)));
    Rational afterOneRest = net.add(beta.multiply(arm.reward(arm.afterRest(arm.afterPlay()))));
    Rational reset = arm.reward(arm.afterPlay()).max(afterOneRest);
    if (!now.isLessThan(next)) {
      reset = reset.max(now);
    } else if (!criterion.isAverage()) {
      reset = reset.max(net.divide(beta.complement()));
    }
    return net.add(beta.multiply(reset));
  }
}
