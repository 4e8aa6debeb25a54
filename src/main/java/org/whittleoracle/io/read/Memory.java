package org.whittleoracle.io.read;

/** Words for an input that does not fit in memory. */
public final class Memory {
  private static final long MIB = 1 << 20;

  private Memory() {}

  /**
   * Says how much memory Java has, and how much to give it.
   *
   * @param least the bytes that the input is known to take, or 0
   */
  public static String advice(long least) {
    long given = Runtime.getRuntime().maxMemory() / MIB;
    // The estimates are lower bounds, and a collector works well only with room to spare.
    long enough = 3 * least / MIB;
    return (enough > given
            ? "needs roughly " + enough + " MiB of memory, but Java was given " + given
            : "needs more memory than the " + given + " MiB that Java was given")
        + "; raise it, as in JAVA_OPTS=-Xmx"
        + (enough > given ? enough : 4 * given)
        + "m";
  }
}
