package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Priority;
import org.whittleoracle.playlist.internal.Seeds;

/**
 * Thompson sampling with the Whittle or the myopic policy: Algorithm 2 of Meshram, Gopalan and
 * Manjunath.
 *
 * <pre>{@code
 * int item = sampler.choose();
 * sampler.observe(item, listener.play(item));
 * }</pre>
 *
 * <p>Each arm is ranked by the index of one candidate drawn from its posterior, at that candidate's
 * own belief, with no false ties. The myopic policy ranks by that candidate's chance of a like
 * instead. A sampler is mutable and not thread-safe.
 */
public final class ThompsonSampler {
  private final Criterion criterion;
  private final Strategy strategy;
  private final Random random;
  private final List<ItemKnowledge> learners = new ArrayList<>();
  private long time;

  /** What is known of one item. */
  private static final class ItemKnowledge {
    private final Belief start;
    private final Map<Integer, Priority> priorities = new HashMap<>();
    private Posterior posterior;
    private double[] masses;
    private int draw;
    private long since;

    ItemKnowledge(List<Arm> candidates, Belief start) {
      this.start = start;
      posterior = Posterior.uniform(candidates, arm -> start);
      masses = posterior.masses();
    }

    void redraw(Random random) {
      double left = random.nextDouble();
      for (draw = 0; draw < masses.length - 1 && left >= masses[draw]; draw++) {
        left -= masses[draw];
      }
    }

    Priority priority(Criterion criterion) {
      Arm arm = posterior.candidates().get(draw);
      return priorities.computeIfAbsent(
          draw, key -> Priority.of(arm, since == 0 ? start : arm.afterPlay(), criterion));
    }
  }

  private ThompsonSampler(Criterion criterion, Strategy strategy, long seed) {
    this.criterion = criterion;
    this.strategy = strategy;
    random = Seeds.sibling(seed);
  }

  /**
   * Starts with a uniform prior for each item, and plays by the Whittle policy.
   *
   * @param candidates for each item, the arms that it may be
   * @param beliefs for each item, its belief before the first step
   * @throws InputException unless both lists have the same positive length
   */
  public static ThompsonSampler of(
      List<List<Arm>> candidates,
      List<Belief> beliefs,
      Criterion criterion,
      Variant variant,
      long seed) {
    return of(candidates, beliefs, criterion, variant, Policy.WHITTLE, seed);
  }

  /**
   * Starts with a uniform prior for each item, and plays by either policy that section 6 allows.
   *
   * @param candidates for each item, the arms that it may be
   * @param beliefs for each item, its belief before the first step
   * @param policy {@link Policy#WHITTLE}, or {@link Policy#MYOPIC}, which ignores the criterion
   * @throws InputException for another policy, or unless both lists have the same positive length
   */
  public static ThompsonSampler of(
      List<List<Arm>> candidates,
      List<Belief> beliefs,
      Criterion criterion,
      Variant variant,
      Policy policy,
      long seed) {
    Require.present("criterion", criterion);
    return following(candidates, beliefs, ranking(policy, criterion), Strategy.of(variant), seed);
  }

  /** Returns the criterion whose index is what a policy ranks by. */
  static Criterion ranking(Policy policy, Criterion criterion) {
    return switch (Require.present("policy", policy)) {
      case WHITTLE -> criterion;
      // With beta 0 the index is the chance of a like.
      case MYOPIC -> Criterion.discounted(0);
      default ->
          throw new InputException(
              "policy: Thompson sampling plays by whittle or myopic, got " + policy);
    };
  }

  /** The candidates must already reflect whether the strategy knows rho1. */
  static ThompsonSampler following(
      List<List<Arm>> candidates,
      List<Belief> beliefs,
      Criterion criterion,
      Strategy strategy,
      long seed) {
    if (Require.copyOf("candidates", candidates).isEmpty()
        || candidates.size() != Require.copyOf("beliefs", beliefs).size()) {
      throw new InputException("give candidates and a belief for each of at least one item");
    }
    ThompsonSampler sampler = new ThompsonSampler(criterion, strategy, seed);
    for (int item = 0; item < beliefs.size(); item++) {
      ItemKnowledge learner = new ItemKnowledge(candidates.get(item), beliefs.get(item));
      learner.redraw(sampler.random);
      sampler.learners.add(learner);
    }
    return sampler;
  }

  /**
   * Returns the item to play now.
   *
   * @return its position in the lists given to {@link #of}
   */
  public int choose() {
    int best = 0;
    for (int item = 0; item < learners.size(); item++) {
      ItemKnowledge learner = learners.get(item);
      ItemKnowledge leader = learners.get(best);
      if (strategy.forcesPlays() && time - learner.since > learner.since / 2 + learners.size()) {
        return item;
      } else if (item > 0
          && learner
                  .priority(criterion)
                  .compare(time - learner.since, leader.priority(criterion), time - leader.since)
              > 0) {
        best = item;
      }
    }
    return best;
  }

  /**
   * Records a play and its outcome.
   *
   * @throws InputException if there is no such item, or none of its candidates allows the outcome
   */
  public void observe(int item, boolean liked) {
    ItemKnowledge played = learner(item);
    played.posterior = played.posterior.after(time - played.since, liked);
    played.masses = played.posterior.masses();
    if (played.since == 0) {
      played.priorities.clear();
    }
    played.since = ++time;
    for (ItemKnowledge learner : strategy.redrawsEveryArm() ? learners : List.of(played)) {
      learner.redraw(random);
    }
  }

  /**
   * Returns what is known of an item so far.
   *
   * @throws InputException if there is no such item
   */
  public Posterior posterior(int item) {
    return learner(item).posterior;
  }

  private ItemKnowledge learner(int item) {
    return learners.get(Require.within("item", item, 0, learners.size() - 1));
  }
}
