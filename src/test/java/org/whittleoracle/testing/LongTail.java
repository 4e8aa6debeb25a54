package org.whittleoracle.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.whittleoracle.learning.PlayLog;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Listener;
import org.whittleoracle.playlist.internal.Seeds;

/**
 * A simulated listener with a few favourites and many rarely played songs. The log is made by
 * habit, with no regard to the likes, which come from {@link Listener}'s hidden states.
 */
public final class LongTail {
  /** The share of plays that repeat the last song, which is what shows the reward after a play. */
  private static final double REPEATS = 0.1;

  private final List<Item> truth = new ArrayList<>();
  private final Listener listener;
  private final Random random;
  private final PlayLog log = new PlayLog();
  private final long[] since;
  private long time;

  /** Starts with every song long rested. */
  public LongTail(int songs, Function<Random, Arm> taste, long seed) {
    random = Seeds.random(seed);
    while (truth.size() < songs) {
      Arm arm = taste.apply(random);
      truth.add(Item.of("song " + truth.size(), arm, arm.afterPlay().mirror()));
    }
    listener = Listener.of(truth, random.nextLong());
    since = new long[songs];
  }

  /** Four songs in five tire the listener, and recover over 10 to 300 plays. */
  public static Arm varied(Random random) {
    double rho1 = random.nextDouble(0.3, 0.95);
    double rho0 = rho1 * random.nextDouble(0.1, 0.7);
    double p = 0.1 * Math.pow(30, -random.nextDouble());
    return random.nextInt(5) == 0 ? Arm.typeB(rho0, rho1, p) : Arm.typeA(rho0, rho1, p);
  }

  /** All songs are nearly the same, but for one in ten that is the opposite of the rest. */
  public static Arm alike(Random random) {
    double shift = random.nextDouble(-0.02, 0.02);
    return random.nextInt(10) == 0
        ? Arm.typeB(0.1 + shift, 0.4, 0.5)
        : Arm.typeA(0.3 + shift, 0.8 - shift, 0.02);
  }

  /** Plays some songs, each with a chance that falls as one over its rank. */
  public LongTail listen(int plays, BiConsumer<Integer, Boolean> observer) {
    int song = 0;
    for (int k = 0; k < plays; k++) {
      song =
          random.nextDouble() < REPEATS
              ? song
              : (int) Math.pow(truth.size() + 1, random.nextDouble()) - 1;
      observer.accept(song, play(song));
    }
    return this;
  }

  public LongTail listen(int plays) {
    return listen(plays, (song, liked) -> {});
  }

  /** Plays one song, logs it, and tells whether it was liked. */
  public boolean play(int song) {
    boolean liked = listener.play(song);
    log.add(truth.get(song).name(), liked);
    since[song] = ++time;
    return liked;
  }

  /** Returns the true arm of a song, with the belief that its plays so far have left. */
  public Item now(int song) {
    Item item = truth.get(song);
    if (since[song] == 0) {
      return item;
    }
    double left = Math.pow(item.arm().memory().doubleValue(), time - since[song]);
    Belief belief = Belief.of(Math.round(left * 1e12) / 1e12);
    return Item.of(
        item.name(), item.arm(), item.arm().type() == ArmType.A ? belief : belief.mirror());
  }

  /**
   * Returns the plays of other songs since the last play of one; the largest long if it has none.
   */
  public long idle(int song) {
    return since[song] == 0 ? Long.MAX_VALUE : time - since[song];
  }

  public List<Item> truth() {
    return truth;
  }

  public PlayLog log() {
    return log;
  }

  /** Returns every song, with its type unknown. */
  public Map<String, List<ArmType>> types() {
    Map<String, List<ArmType>> types = new LinkedHashMap<>();
    truth.forEach(item -> types.put(item.name(), List.of(ArmType.values())));
    return types;
  }
}
