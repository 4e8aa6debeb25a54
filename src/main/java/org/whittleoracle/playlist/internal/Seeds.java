package org.whittleoracle.playlist.internal;

import java.util.Random;
import java.util.SplittableRandom;

/**
 * Random streams that are the same on every Java version. The first draws of {@link Random} are
 * nearly equal for nearby seeds, so every seed is scrambled first.
 */
public final class Seeds {
  private Seeds() {}

  /** Returns the stream of a seed. */
  public static Random random(long seed) {
    return new Random(scramble(seed));
  }

  /** Returns one of many numbered streams of a seed. */
  public static Random random(long seed, long stream) {
    return random(scramble(seed) + stream);
  }

  /** Returns a stream that is independent of {@link #random(long)} for the same seed. */
  public static Random sibling(long seed) {
    return new Random(new SplittableRandom(seed).split().nextLong());
  }

  private static long scramble(long seed) {
    return new SplittableRandom(seed).nextLong();
  }
}
