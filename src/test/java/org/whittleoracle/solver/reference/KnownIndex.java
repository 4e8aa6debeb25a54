package org.whittleoracle.solver.reference;

import static org.whittleoracle.testing.Generators.q;

import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Rational;

/** An index that was worked out in fractions, from the linear equations of a threshold policy. */
public record KnownIndex(HiddenArm arm, Criterion criterion, Belief belief, Rational index) {
  /** Two channels and two collapsing bandits, at beta 0.9 and under average reward. */
  public static List<KnownIndex> all() {
    List<KnownIndex> all = new ArrayList<>();
    add(all, HiddenArm.channel(0.2, 0.1), 0.5, "472399/722399", "511/761");
    add(all, HiddenArm.channel(0.8, 0.7), 0.5, "25/41", "5/8");
    add(all, collapsing(0.1, 0.2, 0.4, 0.05), 0.3, "500931/1215461", "193/363");
    add(all, collapsing(0.05, 0.3, 0.1, 0.02), 0.5, "6453/11786", "141/182");
    return all;
  }

  private static HiddenArm collapsing(double p01, double p10, double play01, double play10) {
    return HiddenArm.channel(p01, p10).withRestRewards(0, 1).withPlayMoves(play01, play10);
  }

  private static void add(
      List<KnownIndex> all, HiddenArm arm, double belief, String discounted, String average) {
    all.add(new KnownIndex(arm, Criterion.discounted(0.9), Belief.of(belief), q(discounted)));
    all.add(new KnownIndex(arm, Criterion.average(), Belief.of(belief), q(average)));
  }
}
