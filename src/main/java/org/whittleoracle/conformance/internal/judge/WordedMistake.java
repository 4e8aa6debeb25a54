package org.whittleoracle.conformance.internal.judge;

/**
 * A mistake whose words are given, as they are when they hold figures from the answers.
 *
 * @param id its name
 * @param description what it is
 * @param fix what to do instead
 */
public record WordedMistake(String id, String description, String fix) implements Mistake {
  /** Cancellation, which any kind of problem may suffer. */
  public static final WordedMistake DIGITS_LOST =
      new WordedMistake(
          "digits-lost",
          "Digits are lost by cancellation near beta = 1 or at tiny rates.",
          "Keep 1 - beta as a number of its own, write x - beta g(x) as (1 - beta) x + beta (x - g(x)), and"
              + " take powers with log1p and expm1.");
}
