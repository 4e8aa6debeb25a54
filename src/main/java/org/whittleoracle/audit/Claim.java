package org.whittleoracle.audit;

import java.util.List;
import java.util.function.Supplier;

/**
 * One claim of the paper.
 *
 * @param id a stable name
 * @param where its place in the paper
 * @param statement what it says
 * @param correction what is true instead; empty if we know of nothing wrong with it
 * @param proofs the groups of obligations that the build must discharge for it
 * @param properties the jqwik properties that test it
 * @param check finds its verdict now
 */
public record Claim(
    String id,
    String where,
    String statement,
    String correction,
    List<String> proofs,
    List<String> properties,
    Supplier<Finding> check) {

  /** The symbols that statements and corrections use. */
  public static final String LEGEND =
      "x is the belief, d = rho0 - rho1, r(x) the reward of a play, g(x) the belief after a rest.";

  static Claim of(String id, String where, String statement, Supplier<Finding> check) {
    return new Claim(id, where, statement, "", List.of(), List.of(), check);
  }

  Claim correction(String text) {
    return new Claim(id, where, statement, text, proofs, properties, check);
  }

  Claim provedBy(String... groups) {
    return new Claim(id, where, statement, correction, List.of(groups), properties, check);
  }

  Claim testedBy(String... names) {
    return new Claim(id, where, statement, correction, proofs, List.of(names), check);
  }

  /** Returns a statement or correction without the Markdown around its formulas. */
  public static String plain(String text) {
    return text.replace("`", "");
  }

  /** Runs the check. */
  public Verdict judge() {
    return new Verdict(this, check.get());
  }
}
