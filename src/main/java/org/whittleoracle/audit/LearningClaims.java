package org.whittleoracle.audit;

import static org.whittleoracle.audit.SchedulingClaims.VIRAL;
import static org.whittleoracle.audit.SchedulingClaims.measured;
import static org.whittleoracle.audit.SchedulingClaims.text;

import java.util.List;
import java.util.function.Function;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.experiments.LearningRuns;
import org.whittleoracle.experiments.Share;
import org.whittleoracle.learning.ThompsonSampler;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.learning.Variant;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Listener;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/** What the paper says of its learning algorithm, in section 6, and two observations of ours. */
final class LearningClaims {
  /** What is read into "approaching 1". */
  private static final double NEAR_ONE = 0.9;

  private LearningClaims() {}

  static List<Claim.Draft> all() {
    return List.of(
        Claim.of(
                "likelihood-wait",
                "section 6",
                "The chance of a like uses `(1 - p)^k`, with `k` the number of steps since the last play.",
                LearningClaims::likelihood)
            .corrected(
                Cause.STEPS_SINCE_A_PLAY,
                "The words allow two counts. The formula is right if `k` counts the idle steps between the two plays, so that it is 0 for a repeat; the value shown as printed takes it as 1.")
            .testedBy("thePosteriorIsExactBayesOverTheHiddenStates"),
        Claim.of(
                "bayes-update",
                "Algorithm 2",
                "The update weights the prior by the likelihood of the last draw, `theta_(t-1)`.",
                LearningClaims::bayesUpdate)
            .corrected(
                Cause.DRAW_FOR_VARIABLE,
                "Read the variable of integration, `theta_i`, as the text's appeal to Bayes' rule intends. The likelihood of the last draw is a constant that cancels, so the posterior would never move. Our `printed` learner takes the intended reading.")
            .testedBy("thePosteriorIsExactBayesOverTheHiddenStates"),
        Claim.sampled(
                "learning-experiment",
                "section 6.1; Figure 6",
                "In the stated setting, the posterior mass on the true model approaches 1, for both types of item.",
                LearningClaims::learningExperiment)
            .corrected(
                Cause.LEARNING_SETTING,
                "With every `rho1 = 0.7`, the type B arm's index is above that of every type A arm under every candidate. No type A arm is played, so none can be learnt. The section gives no beta, and we use 0.99; the figure may come from other settings. With the type B arm's `rho1` at 0.4, every arm is played."),
        Claim.sampled(
                "regret-from-wrong-draws",
                "our own observation; Figure 6(a)",
                "A learner that draws only the true model has no regret.",
                LearningClaims::regret)
            .ourOwn()
            .note(
                "This is the converse of the paper's remark that regret is incurred whenever the sampled model differs from the true one. We take that remark as saying where regret comes from, and give it no verdict. A wrong draw need not cost anything, since it may lead to the same play."),
        Claim.sampled(
                "thompson-starvation",
                "our own observation; Algorithm 2",
                "If `rho1` has to be learnt too, redrawing only the arm just played can starve an arm.",
                LearningClaims::starvation)
            .ourOwn()
            .note(
                "The paper takes `rho1` as known and says nothing of starvation, so this contradicts nothing in it. An arm whose draw is pessimistic is not played, so is not drawn again."));
  }

  private static Finding likelihood() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.25);
    Rational printed = arm.reward(new Belief(arm.p01().complement().pow(1)));
    Rational truth = arm.reward(arm.afterPlay());
    return Finding.of(
        printed.equals(truth),
        "type A, rho0 0.2, rho1 0.8, p 0.25; the chance of a like on a repeat",
        printed.toPlainString(),
        truth.toPlainString(),
        "./whittle value --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 1 --beta 0 --subsidy 0");
  }

  /** The four candidates of section 6.1 for a type A item, after a like at belief 1. */
  private static Finding bayesUpdate() {
    Trial.Setting setting = Experiments.learningAsStated();
    Item item = setting.truth().get(0);
    List<Arm> candidates = setting.grid().arms(item.arm().type());
    Arm lastDraw = candidates.get(0);
    Rational printed = massOnTruth(item, candidates, candidate -> lastDraw.reward(item.belief()));
    Rational bayes = massOnTruth(item, candidates, candidate -> candidate.reward(item.belief()));
    return Finding.of(
        printed.equals(bayes),
        "the mass on the first item's true model in section 6.1, from 1/4, after a like at its first step",
        printed.toString(),
        bayes.toString(),
        "");
  }

  /** The prior is uniform, so it cancels. */
  private static Rational massOnTruth(
      Item item, List<Arm> candidates, Function<Arm, Rational> likelihood) {
    return likelihood
        .apply(item.arm())
        .divide(candidates.stream().map(likelihood).reduce(Rational.ZERO, Rational::add));
  }

  private static LearningRuns asStated(long seed) {
    return Learner.PRINTED.run(Experiments.learningAsStated(), Policy.WHITTLE, seed);
  }

  private static Finding learningExperiment(long seed) {
    Estimate best =
        asStated(seed).mass().subList(0, VIRAL).stream()
            .reduce((one, other) -> one.mean() < other.mean() ? other : one)
            .orElseThrow();
    return measured(
        best.mean() > NEAR_ONE,
        "the largest mean mass on a true type A model after 2,000 steps, with its 95% margin over 20 runs",
        "near 1",
        text(best, 2),
        "learning");
  }

  /** A learner whose only candidates are the true arms never draws a wrong one. */
  private static Finding regret(long seed) {
    List<Item> truth = Experiments.learningPossible().truth();
    int steps = Experiments.learningAsStated().steps();
    ThompsonSampler sampler =
        ThompsonSampler.of(
            truth.stream().map(item -> List.of(item.arm())).toList(),
            truth.stream().map(Item::belief).toList(),
            Experiments.BETA,
            Variant.PRINTED,
            seed);
    Listener listener = Listener.of(truth, seed);
    int departures = 0;
    for (int informed :
        Simulation.of(truth, Policy.WHITTLE, Experiments.BETA, steps, 1).playlist()) {
      int item = sampler.choose();
      sampler.observe(item, listener.play(item));
      departures += item == informed ? 0 : 1;
    }
    Estimate asStated = asStated(seed).mean().last().regret();
    return measured(
        departures == 0,
        "plays of 2,000 at which a learner with only true draws departs from the informed policy",
        "none",
        text(
            "%d. In the stated setting most draws are wrong, and the regret is %s (95%% margin, 20 runs)",
            departures, text(asStated, 2)),
        "learning");
  }

  private static Finding starvation(long seed) {
    Share unknown = starvingRuns(Learner.PRINTED, seed);
    return measured(
        unknown.count() > 0,
        "section 6.1 with the type B arm's rho1 at 0.4; runs in which some type A arm has no play in the second half of 20,000 steps, with 95% intervals",
        "some",
        text(
            "%s with rho1 unknown, and %s with rho1 known as in the paper",
            text(unknown), text(starvingRuns(Learner.PRINTED_RHO1_KNOWN, seed))),
        "learning");
  }

  /** The arms of one run are not independent, so this counts runs. */
  private static Share starvingRuns(Learner learner, long seed) {
    return learner
        .run(Experiments.learningPossible(), Policy.WHITTLE, seed)
        .share(run -> run.starved().subList(0, VIRAL).contains(1.0));
  }
}
