package org.whittleoracle.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One entry of the audit: a claim of the paper, or an observation of ours that bears on it.
 *
 * @param id a stable name
 * @param where its places in the paper, separated by semicolons
 * @param statement what it says, put no more strongly than the paper puts it
 * @param inPaper false for an observation of our own
 * @param note how it is read, where that matters; may be empty
 * @param cause the root of what is wrong with it; empty if we know of nothing wrong
 * @param correction what is true instead; empty likewise
 * @param theorems the Coq theorems that together prove the whole of it; empty if there are none
 * @param premises what those theorems ask of the arm, beyond its type and {@code rho0 <= rho1}
 * @param proofs the groups of Z3 obligations that check its algebra
 * @param properties the jqwik properties that test it
 * @param sampled whether its check makes random draws
 * @param check tries it now, given a seed for any draws
 */
public record Claim(
    String id,
    String where,
    String statement,
    boolean inPaper,
    String note,
    Optional<Cause> cause,
    String correction,
    List<String> theorems,
    List<String> premises,
    List<String> proofs,
    List<String> properties,
    boolean sampled,
    LongFunction<Finding> check) {
  /** The symbols that statements and corrections use. */
  public static final String LEGEND =
      "x is the belief, d = rho0 - rho1, r(x) the reward of a play, g(x) the belief after a rest.";

  static Draft of(String id, String where, String statement, Supplier<Finding> check) {
    return new Draft(id, where, statement, false, seed -> check.get());
  }

  static Draft sampled(String id, String where, String statement, LongFunction<Finding> check) {
    return new Draft(id, where, statement, true, check);
  }

  /** Returns a statement or correction without the Markdown around its formulas. */
  public static String plain(String text) {
    return text.replace("`", "");
  }

  /** Runs the check, with a seed for any draws. */
  public Verdict judge(long seed) {
    return new Verdict(this, check.apply(seed));
  }

  /** A claim whose optional parts are still being given. */
  static final class Draft {
    private final String id;
    private final String where;
    private final String statement;
    private final boolean sampled;
    private final LongFunction<Finding> check;
    private boolean inPaper = true;
    private String note = "";
    private Optional<Cause> cause = Optional.empty();
    private String correction = "";
    private List<String> theorems = List.of();
    private List<String> premises = List.of();
    private List<String> proofs = List.of();
    private List<String> properties = List.of();

    private Draft(
        String id, String where, String statement, boolean sampled, LongFunction<Finding> check) {
      this.id = id;
      this.where = where;
      this.statement = statement;
      this.sampled = sampled;
      this.check = check;
    }

    Draft ourOwn() {
      inPaper = false;
      return this;
    }

    Draft note(String text) {
      note = text;
      return this;
    }

    Draft corrected(Cause root, String text) {
      cause = Optional.of(root);
      correction = text;
      return this;
    }

    Draft provedBy(String coqTheorem, String... z3Groups) {
      theorems = List.of(coqTheorem);
      proofs = List.of(z3Groups);
      return this;
    }

    /** Adds theorems that the first one needs in order to say what the claim says. */
    Draft togetherWith(String... coqTheorems) {
      theorems = Stream.concat(theorems.stream(), Stream.of(coqTheorems)).toList();
      return this;
    }

    /** Gives the premises as Statements.v writes them. */
    Draft assuming(String... conditions) {
      premises = List.of(conditions);
      return this;
    }

    Draft testedBy(String... names) {
      properties = List.of(names);
      return this;
    }

    Claim build() {
      return new Claim(
          id,
          where,
          statement,
          inPaper,
          note,
          cause,
          correction,
          theorems,
          premises,
          proofs,
          properties,
          sampled,
          check);
    }
  }
}
