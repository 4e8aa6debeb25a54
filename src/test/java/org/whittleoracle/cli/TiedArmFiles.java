package org.whittleoracle.cli;

/** Arms with ties or near ties, as JSON. */
final class TiedArmFiles {
  /**
   * The copies of one state that take an arm of three past the size that is solved exactly
   * throughout.
   */
  static final int COPIES = 58;

  /**
   * At beta 3/4 the advantage of playing in state 0 is the size of the subsidy s below 0, and 2 s
   * from 0 to 1. So resting is optimal at 0 and not just above it.
   */
  static final String RESTS_AT_ONE_SUBSIDY =
      "{'P0': [{'2': 1}, {'1': 1}, {'2': 1}], 'P1': [{'1': 1}, {'1': 1}, {'2': 1}], 'R0': [0, 0, 0], 'R1': [3, 0, 1]}";

  private TiedArmFiles() {}

  /**
   * State 0 earns 1 and falls into state 2, of index 0, or rests into state 1, of index 1. At beta
   * 0.9 its advantage is -8 - s below 0, and then 8 s - 8, which touches 0 at the subsidy 1.
   */
  static String touch() {
    String copies = ", {'2': 1}".repeat(COPIES);
    String zeros = ", 0".repeat(COPIES);
    return "{'P0': [{'1': 1}, {'1': 1}, {'2': 1}%s], 'P1': [{'2': 1}, {'1': 1}, {'2': 1}%s], 'R0': [0, 0, 0%s], 'R1': [1, 1, 0%s]}"
        .formatted(copies, copies, zeros, zeros);
  }

  /** At beta 0.9, state 2 rests, plays and rests again within 1e-44 of the subsidy 1. */
  static String narrowReversal() {
    String copies = ", {'0': 1}".repeat(COPIES);
    String zeros = ", 0".repeat(COPIES);
    String one = "1." + "0".repeat(44);
    return ("{'P0': [{'2': 1}, {'0': 1}, {'0': 0.5, '1': 0.5}%s], 'P1': [{'0': 0.8, '2': 0.2}, {'1': 1}, {'0': 1}%s],"
            + " 'R0': [0, 0, 0%s], 'R1': [1, '%s06', '%s1'%s]}")
        .formatted(copies, copies, zeros, one, one, zeros);
  }
}
