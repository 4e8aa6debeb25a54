package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.playlist.Estimate;

/**
 * How well the model predicts the last plays of a log, when it learns only from those before.
 *
 * <pre>{@code
 * Holdout test = Holdout.of(log, 0.2, Prior.POOLED, Map.of());
 * boolean helps = test.overConstant().mean() > test.overConstant().margin();
 * }</pre>
 *
 * <p>A loss is the mean negative natural logarithm of the chance given to what happened, so lower
 * is better. Only rated plays of items with an earlier rated play are scored. What was learnt stays
 * frozen, and the rests are counted on. Neighbouring plays are alike, so each margin comes from the
 * means of 20 runs of consecutive plays; it is an estimate.
 *
 * @param plays how many plays were scored
 * @param model the loss of the model, whose prediction averages over each item's posterior
 * @param constant the loss of one rate of likes for all items
 * @param byItem the loss of each item's own rate, shrunk towards that one
 * @param overConstant the second loss less the first, play by play
 * @param overItem the third loss less the first, likewise
 */
public record Holdout(
    long plays,
    Estimate model,
    Estimate constant,
    Estimate byItem,
    Estimate overConstant,
    Estimate overItem) {
  private static final int RUNS = 20;

  /** An item's own rate counts this many more plays at the rate of all items. */
  private static final double SHRINKAGE = 8;

  /** Checks that no part is missing. */
  public Holdout {
    Require.count("plays", plays);
    Require.present("model", model);
    Require.present("constant", constant);
    Require.present("byItem", byItem);
    Require.present("overConstant", overConstant);
    Require.present("overItem", overItem);
  }

  /** One play to score: its item, the rests before it, and what happened. */
  private record Scored(String item, long idle, boolean liked) {
    double loss(double chance) {
      return -Math.log(liked ? chance : 1 - chance);
    }
  }

  /** What was learnt of one item. */
  private record Forecast(DoubleUnaryOperator byIdleTime, double ownRate) {}

  /**
   * Holds out the end of a log.
   *
   * @param share the share of the steps to hold out, strictly between 0 and 1
   * @param types the items to score, with the types that each may have; if empty, all items
   * @throws InputException if fewer than 20 plays can be scored
   */
  public static Holdout of(
      PlayLog log, double share, Prior prior, Map<String, List<ArmType>> types) {
    Require.that(share > 0 && share < 1, "holdout", "strictly between 0 and 1", share);
    Require.present("prior", prior);
    Require.present("types", types);
    PlayRecord all = Require.present("log", log).plays();
    PlayRecord learnt = all.first(Rational.of(share).complement().multiply(all.steps()).intValue());
    Predicate<String> wanted = item -> types.isEmpty() || types.containsKey(item);
    List<Scored> scored = scored(all, learnt.steps(), wanted);
    if (scored.size() < RUNS) {
      throw new InputException(
          "holdout: only "
              + scored.size()
              + " of the plays held out are of items played before, and "
              + RUNS
              + " are needed; give a longer log or another share");
    }
    double rate = rateOfLikes(learnt, wanted);
    CellPrior weights = learnt.prior(prior, types);
    Map<String, Forecast> forecasts =
        scored.stream().map(Scored::item).distinct().toList().parallelStream()
            .collect(
                Collectors.toMap(
                    item -> item, item -> forecast(learnt.evidence(item, types), weights, rate)));
    double[][] losses = new double[3][scored.size()];
    for (int k = 0; k < scored.size(); k++) {
      Scored play = scored.get(k);
      Forecast forecast = Require.present("item", forecasts.get(play.item()));
      losses[0][k] = play.loss(forecast.byIdleTime().applyAsDouble(play.idle()));
      losses[1][k] = play.loss(rate);
      losses[2][k] = play.loss(forecast.ownRate());
    }
    double[] model = losses[0];
    double[] constant = losses[1];
    double[] byItem = losses[2];
    return new Holdout(
        scored.size(),
        mean(model),
        mean(constant),
        mean(byItem),
        mean(MathArrays.ebeSubtract(constant, model)),
        mean(MathArrays.ebeSubtract(byItem, model)));
  }

  private static List<Scored> scored(PlayRecord all, int learnt, Predicate<String> wanted) {
    List<Scored> scored = new ArrayList<>();
    Map<String, Integer> lastPlayed = new HashMap<>();
    Set<String> rated = new HashSet<>();
    for (int step = 0; step < all.steps(); step++) {
      Optional<String> item = all.itemAt(step).filter(wanted);
      if (item.isPresent()) {
        Integer last = lastPlayed.put(item.get(), step);
        PlayRecord.Outcome outcome = all.outcomeAt(step);
        if (outcome != PlayRecord.Outcome.UNRATED && step < learnt) {
          rated.add(item.get());
        } else if (outcome != PlayRecord.Outcome.UNRATED
            && last != null
            && rated.contains(item.get())) {
          scored.add(new Scored(item.get(), step - last - 1, outcome == PlayRecord.Outcome.LIKED));
        }
      }
    }
    return scored;
  }

  /** Half a like and half a dislike are added, so that no outcome is given the chance 0. */
  private static double rateOfLikes(PlayRecord log, Predicate<String> wanted) {
    double likes = 0.5;
    double rated = 1;
    for (int step = 0; step < log.steps(); step++) {
      if (log.itemAt(step).filter(wanted).isPresent()) {
        likes += log.outcomeAt(step) == PlayRecord.Outcome.LIKED ? 1 : 0;
        rated += log.outcomeAt(step) == PlayRecord.Outcome.UNRATED ? 0 : 1;
      }
    }
    return likes / rated;
  }

  private static Forecast forecast(Evidence evidence, CellPrior prior, double rate) {
    double likes = evidence.plays().stream().mapToLong(Likelihood.Plays::likes).sum();
    double dislikes = evidence.plays().stream().mapToLong(Likelihood.Plays::dislikes).sum();
    return new Forecast(
        ArmCells.chanceOfLike(prior.posterior(evidence)),
        (likes + SHRINKAGE * rate) / (likes + dislikes + SHRINKAGE));
  }

  private static Estimate mean(double[] losses) {
    double[] runs = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      int from = (int) ((long) run * losses.length / RUNS);
      int to = (int) ((run + 1L) * losses.length / RUNS);
      runs[run] = Arrays.stream(losses, from, to).average().orElseThrow();
    }
    return new Estimate(Arrays.stream(losses).average().orElseThrow(), Estimate.of(runs).margin());
  }
}
