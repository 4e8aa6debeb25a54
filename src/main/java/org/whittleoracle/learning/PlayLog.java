package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;

/**
 * A log of plays and likes, one play a step, from which each item's parameters are estimated.
 *
 * <pre>{@code
 * PlayLog log = new PlayLog();
 * log.add("intro", true);
 * log.add("anthem", false);
 * List<Fit> fits = log.fit(Grid.even(), Map.of("intro", List.of(ArmType.A, ArmType.B)));
 * }</pre>
 *
 * <p>Each item is taken to have rested long before the log starts. Only counts by idle time are
 * kept, so a log may be long. It is mutable and not thread-safe.
 */
public final class PlayLog {
  /** Distinct pairs of item and idle time, times candidates: about a minute on two cores. */
  private static final double MAX_WORK = 4e9;

  private final Map<String, Plays> items = new LinkedHashMap<>();
  private long time;

  /** The plays of one item. */
  private static final class Plays {
    private final Map<Long, Count> byIdleTime = new TreeMap<>();
    private boolean firstLiked;
    private long count;
    private long since;
  }

  private record Count(long likes, long dislikes) {
    Count plus(Count other) {
      return new Count(likes + other.likes, dislikes + other.dislikes);
    }
  }

  /** Starts an empty log. */
  public PlayLog() {}

  /**
   * Adds the next play.
   *
   * @param item its name; equal names are the same item
   */
  public void add(String item, boolean liked) {
    Require.present("item", item);
    Plays plays = items.computeIfAbsent(item, name -> new Plays());
    if (plays.count++ == 0) {
      plays.firstLiked = liked;
    } else {
      plays.byIdleTime.merge(
          time - plays.since, new Count(liked ? 1 : 0, liked ? 0 : 1), Count::plus);
    }
    plays.since = ++time;
  }

  /**
   * Estimates some items, in the order of the map, from the points of a grid with {@code rho0 <=
   * rho1}: the others are the same arms under the other type.
   *
   * @param types for each item, played or not, the types that it may have
   * @throws InputException if the grid has no such point, or none allows the likes
   * @throws LimitException if distinct pairs of item and idle time, times candidates, is past 4e9
   */
  public List<Fit> fit(Grid grid, Map<String, List<ArmType>> types) {
    Require.present("grid", grid);
    Require.present("types", types);
    Map<List<ArmType>, Posterior> priors = new HashMap<>();
    List<Supplier<Fit>> jobs = new ArrayList<>();
    double work = 0;
    for (var entry : types.entrySet()) {
      Require.present("types", entry.getKey());
      Posterior prior =
          priors.computeIfAbsent(
              Require.copyOf("types", entry.getValue()), allowed -> prior(grid, allowed));
      work += (plays(entry.getKey()).byIdleTime.size() + Fit.COST) * prior.candidates().size();
      jobs.add(() -> fit(entry.getKey(), grid, prior));
    }
    if (work > MAX_WORK) {
      throw new LimitException("the log has too many items for this grid; give a smaller grid");
    }
    return jobs.parallelStream().map(Supplier::get).toList();
  }

  private Plays plays(String item) {
    return items.getOrDefault(item, new Plays());
  }

  private static Posterior prior(Grid grid, List<ArmType> types) {
    Stream<Arm> arms = types.stream().flatMap(type -> grid.arms(type).stream());
    List<Arm> ordered = arms.filter(arm -> !arm.rho1().isLessThan(arm.rho0())).toList();
    if (ordered.isEmpty()) {
      throw new InputException("the grid has no point with rho0 at most rho1");
    }
    return Posterior.uniform(ordered, PlayLog::longRested);
  }

  private static Belief longRested(Arm arm) {
    return arm.fixedPoint(arm.afterPlay());
  }

  private Fit fit(String item, Grid grid, Posterior prior) {
    Plays plays = plays(item);
    Posterior posterior = plays.count == 0 ? prior : prior.after(0, plays.firstLiked);
    for (var entry : plays.byIdleTime.entrySet()) {
      posterior =
          posterior.after(entry.getKey(), entry.getValue().likes(), entry.getValue().dislikes());
    }
    long idle = plays.count == 0 ? Long.MAX_VALUE : time - plays.since;
    return Fit.of(item, plays.count, idle, plays.byIdleTime.keySet(), grid, posterior);
  }
}
