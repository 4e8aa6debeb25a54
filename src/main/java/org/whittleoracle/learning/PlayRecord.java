package org.whittleoracle.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;

/** The steps of a log in order, and for each item its likes by idle time. It is mutable. */
final class PlayRecord {
  /** What a step showed. */
  enum Outcome {
    LIKED,
    DISLIKED,
    UNRATED
  }

  /** Stands for the item of a step in which every item rests. */
  static final int NO_ITEM = -1;

  private static final List<ArmType> EITHER = List.of(ArmType.values());
  private static final Outcome[] OUTCOMES = Outcome.values();

  /** Keeps each step inside one int, and all of them inside 400 MB. */
  private static final int MAX_STEPS = 100_000_000;

  /**
   * Idle times that differ by less than this share are counted together, at their mean. That moves
   * no chance of a like by more than 0.004, and the sum of such chances by far less.
   */
  private static final double SAME_IDLE_TIME = 0.02;

  /** The plays of one item. */
  private static final class Counts {
    private final Map<Long, Likelihood.Plays> byIdleTime = new TreeMap<>();
    private long count;
    private long since;
  }

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<Counts> items = new ArrayList<>();

  /** For each step, its item and its outcome in one number. */
  private int[] steps = new int[1];

  private int time;

  /** Returns the number of an item, and gives it the next one if it is new. */
  int number(String name) {
    Integer known = numbers.putIfAbsent(name, names.size());
    if (known != null) {
      return known;
    }
    names.add(name);
    items.add(new Counts());
    return names.size() - 1;
  }

  void add(int item, Outcome outcome) {
    if (time == MAX_STEPS) {
      throw new LimitException("the log has more than the limit of " + MAX_STEPS + " plays");
    } else if (time == steps.length) {
      steps = Arrays.copyOf(steps, Math.min(2 * time, MAX_STEPS));
    }
    steps[time] = item * OUTCOMES.length + outcome.ordinal();
    if (item != NO_ITEM) {
      Counts counts = items.get(item);
      if (outcome != Outcome.UNRATED) {
        rate(counts, outcome == Outcome.LIKED);
      }
      counts.count++;
      counts.since = time + 1;
    }
    time++;
  }

  private void rate(Counts counts, boolean liked) {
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
  }

  int steps() {
    return time;
  }

  /** Returns the name of the item of a step, unless all items rested. */
  Optional<String> itemAt(int step) {
    int item = Math.floorDiv(steps[step], OUTCOMES.length);
    return item == NO_ITEM ? Optional.empty() : Optional.of(names.get(item));
  }

  Outcome outcomeAt(int step) {
    return OUTCOMES[Math.floorMod(steps[step], OUTCOMES.length)];
  }

  /** Returns the log as it was after some steps. It has no trace of any later one. */
  PlayRecord first(int count) {
    PlayRecord earlier = new PlayRecord();
    for (int step = 0; step < count; step++) {
      Optional<String> item = itemAt(step);
      earlier.add(item.isPresent() ? earlier.number(item.get()) : NO_ITEM, outcomeAt(step));
    }
    return earlier;
  }

  private Counts counts(String name) {
    Integer number = numbers.get(name);
    return number == null ? new Counts() : items.get(number);
  }

  long count(String name) {
    return counts(name).count;
  }

  /** Returns the rests since the last play of an item, or the largest long if it has none. */
  long idle(String name) {
    Counts counts = counts(name);
    return counts.count == 0 ? Long.MAX_VALUE : time - counts.since;
  }

  /**
   * Returns what is known of an item, played or not. It may have either type unless it is listed.
   */
  Evidence evidence(String name, Map<String, List<ArmType>> types) {
    List<ArmType> allowed = Require.copyOf("types", types.getOrDefault(name, EITHER));
    Require.that(!allowed.isEmpty(), "types", "at least one type for each item", 0);
    return new Evidence(List.copyOf(counts(name).byIdleTime.values()), allowed);
  }

  /** Returns a prior, for which every item of the log counts. */
  CellPrior prior(Prior prior, Map<String, List<ArmType>> types) {
    return CellPrior.of(prior, names.stream().map(name -> evidence(name, types)).toList());
  }
}
