package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * A log of plays and likes, one play a step, from which each item's parameters are estimated.
 *
 * <pre>{@code
 * PlayLog log = new PlayLog();
 * log.add("intro", true);
 * log.add("anthem", false);
 * List<Fit> fits = log.fit(Prior.POOLED, Map.of("intro", List.of(ArmType.A, ArmType.B)));
 * }</pre>
 *
 * <p>Each item is taken to have rested long before the log starts. A step takes four bytes, and a
 * log may have 100,000,000. It is mutable and not thread-safe.
 */
public final class PlayLog {
  /** Pairs of item and idle time, times the points of one pass: a few minutes on two cores. */
  private static final double MAX_WORK = 2e11;

  /** The work on an item besides that on its idle times, counted in those. */
  private static final int ITEM_WORK = 20;

  private final PlayRecord plays = new PlayRecord();

  /** Starts an empty log. */
  public PlayLog() {}

  /**
   * Adds the next play.
   *
   * @param item its name; equal names are the same item
   */
  public void add(String item, boolean liked) {
    plays.add(
        plays.number(Require.present("item", item)),
        liked ? PlayRecord.Outcome.LIKED : PlayRecord.Outcome.DISLIKED);
  }

  /** Adds a play that resets its item, but of which it is not known whether it was liked. */
  public void addUnrated(String item) {
    plays.add(plays.number(Require.present("item", item)), PlayRecord.Outcome.UNRATED);
  }

  /** Adds a step in which every item rests, such as a play of something else. */
  public void addRest() {
    plays.add(PlayRecord.NO_ITEM, PlayRecord.Outcome.UNRATED);
  }

  PlayRecord plays() {
    return plays;
  }

  /**
   * Estimates some items, in the order of the map, under {@link Prior#FLAT}. Only {@code rho0 <=
   * rho1} is tried, since the other arms are the same under the other type. The posterior is
   * refined where its mass is.
   *
   * @param types for each item, played or not, the types that it may have
   * @throws LimitException past about a million items
   */
  public List<Fit> fit(Map<String, List<ArmType>> types) {
    return fit(List.of(), List.of(), List.of(), types, () -> {});
  }

  /** Does the same under any prior. A pooled one is fitted to every item of the log. */
  public List<Fit> fit(Prior prior, Map<String, List<ArmType>> types) {
    return fit(prior, List.of(), List.of(), List.of(), types, () -> {});
  }

  /**
   * Does the same under the flat prior, from the points of a grid alone. The intervals then hold
   * only if the true arm is on the grid, or the log is too short to tell it from one that is.
   *
   * @throws InputException if the grid has no point with {@code rho0 <= rho1}, or none allows the
   *     likes
   * @throws LimitException if distinct pairs of item and idle time, times points, is past 2e11
   */
  public List<Fit> fit(Grid grid, Map<String, List<ArmType>> types) {
    Require.present("grid", grid);
    return fit(grid.rho0(), grid.rho1(), grid.p(), types, () -> {});
  }

  /**
   * Does the same under the flat prior, with a grid for some parameters. One whose list is empty is
   * free.
   *
   * @param onItem is run, on any thread, as each item is done
   */
  public List<Fit> fit(
      List<Rational> rho0,
      List<Rational> rho1,
      List<Rational> p,
      Map<String, List<ArmType>> types,
      Runnable onItem) {
    return fit(Prior.FLAT, rho0, rho1, p, types, onItem);
  }

  /**
   * Does the same under any prior. A pooled one is fitted without the grid, and then weighs its
   * points.
   *
   * @param onItem is run, on any thread, as each item is done
   */
  public List<Fit> fit(
      Prior prior,
      List<Rational> rho0,
      List<Rational> rho1,
      List<Rational> p,
      Map<String, List<ArmType>> types,
      Runnable onItem) {
    Require.present("prior", prior);
    Require.present("types", types);
    Require.present("onItem", onItem);
    List<Axis> axes = List.of(axis("rho0", rho0), axis("rho1", rho1), axis("p", p));
    if (!rho0.isEmpty()
        && !rho1.isEmpty()
        && Collections.max(rho1).isLessThan(Collections.min(rho0))) {
      throw new InputException("the grid has no point with rho0 at most rho1");
    }
    double points = axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    Grid.requireFewPoints(
        (double) Math.max(rho0.size(), 1) * Math.max(rho1.size(), 1) * Math.max(p.size(), 1));
    List<String> names = Require.copyOf("types", new ArrayList<>(types.keySet()));
    List<Evidence> items = names.stream().map(name -> plays.evidence(name, types)).toList();
    double work =
        items.stream()
            .mapToDouble(item -> (item.plays().size() + ITEM_WORK) * points * item.types().size())
            .sum();
    if (work > MAX_WORK) {
      throw new LimitException(
          "the log has too many items for this grid; give a smaller grid, or a file of the items wanted");
    }
    CellPrior weights = plays.prior(prior, types);
    Map<Evidence, RefinedPosterior.Summary> known = new ConcurrentHashMap<>();
    // Items that are played most come first in most logs, so they are dealt out one at a time.
    Fit[] fits = new Fit[names.size()];
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, fits.length)
        .parallel()
        .forEach(
            turn -> {
              int job = next.getAndIncrement();
              Evidence evidence = items.get(job);
              RefinedPosterior.Summary posterior = known.get(evidence);
              if (posterior == null) {
                posterior = RefinedPosterior.of(evidence, axes, weights);
                known.put(evidence, posterior);
              }
              String name = names.get(job);
              fits[job] =
                  Fit.of(
                      name, plays.count(name), plays.idle(name), evidence.plays(), axes, posterior);
              onItem.run();
            });
    return List.of(fits);
  }

  private static Axis axis(String field, List<Rational> values) {
    return new Axis(
        Require.copyOf(field, values).isEmpty() ? List.of() : Grid.sorted(field, values));
  }
}
