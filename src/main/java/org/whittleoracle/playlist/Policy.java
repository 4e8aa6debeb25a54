package org.whittleoracle.playlist;

import org.whittleoracle.model.internal.EnumNames;

/** How to choose the next item. Ties go to the earlier item. */
public enum Policy {
  /** The highest Whittle index: Algorithm 1 of Meshram, Gopalan and Manjunath. */
  WHITTLE,
  /** The highest chance of a like now. */
  MYOPIC,
  /** The item after the one last played. */
  ROUND_ROBIN,
  /** Any item, each as likely, from a seed. */
  RANDOM,
  /**
   * A lookahead over Whittle, myopic, and Whittle on each type alone. Over its horizon it earns at
   * least as much as each of them, up to the rounding of the sums.
   */
  ROLLOUT;

  /** Returns the name that the command line uses, such as {@code round-robin}. */
  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
