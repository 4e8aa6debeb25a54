package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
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
 * List<Fit> fits = log.fit(Map.of("intro", List.of(ArmType.A, ArmType.B)));
 * }</pre>
 *
 * <p>Each item is taken to have rested long before the log starts. Only counts by idle time are
 * kept, so a log may be long. It is mutable and not thread-safe.
 */
public final class PlayLog {
  /** Pairs of item and idle time, times the points of one pass: a few minutes on two cores. */
  private static final double MAX_WORK = 2e11;

  /** The work on an item besides that on its idle times, counted in those. */
  private static final int ITEM_WORK = 20;

  /**
   * Idle times that differ by less than this share are counted together, at their mean. That moves
   * no chance of a like by more than 0.004, and the sum of such chances by far less.
   */
  private static final double SAME_IDLE_TIME = 0.02;

  private final Map<String, Counts> items = new LinkedHashMap<>();
  private long time;

  /** The plays of one item. */
  private static final class Counts {
    private final Map<Long, Likelihood.Plays> byIdleTime = new TreeMap<>();
    private long count;
    private long since;
  }

  /** All that a posterior depends on. In a real log, many items with one play have the same. */
  private record Evidence(List<Likelihood.Plays> plays, List<ArmType> types) {}

  /** Starts an empty log. */
  public PlayLog() {}

  /**
   * Adds the next play.
   *
   * @param item its name; equal names are the same item
   */
  public void add(String item, boolean liked) {
    Counts counts = items.computeIfAbsent(Require.present("item", item), name -> new Counts());
    double idle = counts.count == 0 ? Double.POSITIVE_INFINITY : time - counts.since;
    long group = (long) Math.floor(Math.log(idle) / SAME_IDLE_TIME);
    Likelihood.Plays before =
        counts.byIdleTime.getOrDefault(group, new Likelihood.Plays(idle, 0, 0));
    long earlier = before.likes() + before.dislikes();
    counts.byIdleTime.put(
        group,
        new Likelihood.Plays(
            earlier == 0 ? idle : (before.idle() * earlier + idle) / (earlier + 1),
            before.likes() + (liked ? 1 : 0),
            before.dislikes() + (liked ? 0 : 1)));
    addUnrated(item);
  }

  /** Adds a play that resets its item, but of which it is not known whether it was liked. */
  public void addUnrated(String item) {
    Counts counts = items.computeIfAbsent(Require.present("item", item), name -> new Counts());
    counts.count++;
    counts.since = ++time;
  }

  /** Adds a step in which every item rests, such as a play of something else. */
  public void addRest() {
    time++;
  }

  /**
   * Estimates some items, in the order of the map. The prior is even over {@code rho0 <= rho1},
   * since the other arms are the same under the other type. For p, from 1e-4 to 1, half of it is
   * even and half is even in the logarithm. The posterior is refined where its mass is.
   *
   * @param types for each item, played or not, the types that it may have
   * @throws LimitException past about a million items
   */
  public List<Fit> fit(Map<String, List<ArmType>> types) {
    return fit(List.of(), List.of(), List.of(), types, () -> {});
  }

  /**
   * Does the same from the points of a grid alone. The intervals then hold only if the true arm is
   * on the grid, or the log is too short to tell it from one that is.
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
   * Does the same with a grid for some parameters. One whose list is empty is free.
   *
   * @param onItem is run, on any thread, as each item is done
   */
  public List<Fit> fit(
      List<Rational> rho0,
      List<Rational> rho1,
      List<Rational> p,
      Map<String, List<ArmType>> types,
      Runnable onItem) {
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
    Map<Evidence, RefinedPosterior.Summary> known = new ConcurrentHashMap<>();
    List<Supplier<Fit>> jobs = new ArrayList<>();
    double work = 0;
    for (var entry : types.entrySet()) {
      String name = Require.present("types", entry.getKey());
      Counts counts = items.getOrDefault(name, new Counts());
      Evidence evidence =
          new Evidence(
              List.copyOf(counts.byIdleTime.values()), Require.copyOf("types", entry.getValue()));
      Require.that(!evidence.types().isEmpty(), "types", "at least one type for each item", 0);
      work += (evidence.plays().size() + ITEM_WORK) * points * evidence.types().size();
      jobs.add(
          () -> {
            RefinedPosterior.Summary posterior = known.get(evidence);
            if (posterior == null) {
              posterior = RefinedPosterior.of(evidence.plays(), evidence.types(), axes);
              known.put(evidence, posterior);
            }
            onItem.run();
            long idle = counts.count == 0 ? Long.MAX_VALUE : time - counts.since;
            return Fit.of(name, counts.count, idle, evidence.plays(), axes, posterior);
          });
    }
    if (work > MAX_WORK) {
      throw new LimitException(
          "the log has too many items for this grid; give a smaller grid, or a file of the items wanted");
    }
    // Items that are played most come first in most logs, so they are dealt out one at a time.
    Fit[] fits = new Fit[jobs.size()];
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, fits.length)
        .parallel()
        .forEach(
            turn -> {
              int job = next.getAndIncrement();
              fits[job] = jobs.get(job).get();
            });
    return List.of(fits);
  }

  private static Axis axis(String field, List<Rational> values) {
    return new Axis(
        Require.copyOf(field, values).isEmpty() ? List.of() : Grid.sorted(field, values));
  }
}
