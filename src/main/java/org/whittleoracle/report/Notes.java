package org.whittleoracle.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.audit.Cause;
import org.whittleoracle.audit.Claim;
import org.whittleoracle.audit.Finding;
import org.whittleoracle.audit.Headline;
import org.whittleoracle.audit.Severity;
import org.whittleoracle.audit.Verdict;

/** The two pages of proofs-notes that are written from the audit, in Markdown. */
public final class Notes {
  private Notes() {}

  /** Returns the page of corrections, by severity. */
  public static String errata(List<Verdict> verdicts) {
    StringBuilder page =
        new StringBuilder(
            """
        # Errata

        <!-- Written by: ./whittle audit --page errata -o proofs-notes/errata.md -->

        Corrections to R. Meshram, A. Gopalan and D. Manjunath, *A Hidden Markov Restless Multi-armed
        Bandit Model for Playout Recommendation Systems*. Its main results are [proved](claims.md): the
        lemmas, the theorems, and the discounted indices of its base model. To implement it, change these:

        | formula | where | as printed | corrected | severity |
        |---|---|---|---|---|
        """);
    for (Cause cause : Cause.values()) {
      List<Claim> claims = withCause(verdicts, cause).stream().map(Verdict::claim).toList();
      if (!claims.isEmpty() && cause.fix().isPresent()) {
        Cause.Fix fix = cause.fix().get();
        String places =
            claims.stream().map(Claim::where).distinct().collect(Collectors.joining("; "));
        page.append(
            row(
                "[" + fix.formula() + "](#" + claims.get(0).id() + ")",
                places,
                fix.printed(),
                fix.corrected(),
                cause.severity().toString()));
      }
    }
    page.append(
        """

        `x` is the belief, `t` the threshold, `d = rho0 - rho1`, `r(x)` the reward of a play, `g(x)` the
        belief after a rest, and `x* = q / (p + q)` its fixed point. `K(x, t)` counts the rests that take
        `x` below `t`; in an index, `K` is `K(1, x)`.

        %s

        Each true index or value below is exact, and lies in the interval that the [solver](solver.md)
        certifies. Entries about experiments show what the stated parameters give; the paper's own runs
        may have used others.
        """
            .formatted(Headline.of(verdicts)));
    for (Severity severity : Severity.values()) {
      page.append(heading(severity));
      Stream.of(Cause.values())
          .filter(cause -> cause.severity() == severity)
          .flatMap(cause -> withCause(verdicts, cause).stream())
          .forEach(verdict -> page.append(entry(verdict)));
    }
    return page.toString();
  }

  private static List<Verdict> withCause(List<Verdict> verdicts, Cause cause) {
    return verdicts.stream().filter(verdict -> verdict.cause().equals(Optional.of(cause))).toList();
  }

  private static String heading(Severity severity) {
    return switch (severity) {
      case ERROR -> "\n## Errors\n\nThese change a result.\n";
      case MISPRINT -> "\n## Misprints\n\nThe intended reading is evident, and is right.\n";
      case OMISSION ->
          "\n## Omissions\n\nA hypothesis is not stated, or the words can be read in two ways.\n";
    };
  }

  private static String entry(Verdict verdict) {
    Claim claim = verdict.claim();
    Finding finding = verdict.finding();
    return """

        ### %s

        **As printed** (%s). %s

        **Correction** (cause `%s`). %s

        | case | printed | true |
        |---|---|---|
        """
            .formatted(
                claim.id(),
                claim.where(),
                claim.statement(),
                claim.cause().orElseThrow(),
                claim.correction())
        + row(finding.evidence(), finding.printed(), finding.truth())
        + (finding.command().isEmpty() ? "" : "\n```sh\n" + finding.command() + "\n```\n");
  }

  /** Returns the tables from each claim to its verdict, its proofs and its properties. */
  public static String claims(List<Verdict> verdicts) {
    StringBuilder page =
        new StringBuilder(
            """
        # Claims

        <!-- Written by: ./whittle audit --page claims -o proofs-notes/claims.md -->

        %s

        Every claim but `reward-order` is read with `rho0 <= rho1`. Properties are jqwik methods; for a
        corrected claim they test the correction. `a +/- b` is a mean over random draws with its 95%% margin.

        ## Proved

        `mvn -Pcoq verify` has Coq check the theorems named, for all parameters that meet the premises;
        they are stated in [Statements.v](../src/coq/Statements.v). The premises listed are those on the
        arm, beyond its type and `rho0 <= rho1`. `p01 + p10 <= 1` is the paper's own, in section 5.1, and
        always holds in its base model. A claim that is not about average reward takes `0 <= beta < 1`.

        `index_a` and `index_b` show that a printed formula equals the function `W` that this library ships.
        `whittle_index`, or for average reward `average_index`, shows that `W` is the index.

        Every build has Z3 check the [groups](../src/test/resources/z3-obligations.txt) named, which are
        single steps of algebra.

        | claim | where | says | premises | Coq theorems | Z3 groups | properties |
        |---|---|---|---|---|---|---|
        """
                .formatted(Headline.of(verdicts)));
    for (Verdict verdict : labelled(verdicts, "proved", true)) {
      Claim claim = verdict.claim();
      page.append(
          row(
              code(claim.id()),
              claim.where(),
              says(claim),
              code(claim.premises()),
              code(claim.theorems()),
              code(claim.proofs()),
              code(claim.properties())));
    }
    tested(page, "Holds as tested", labelled(verdicts, "holds", true));
    page.append(
        "\n## Refuted as printed\n\n| claim | where | says | severity | cause | properties |\n|---|---|---|---|---|---|\n");
    for (Verdict verdict : labelled(verdicts, "refuted", true)) {
      Claim claim = verdict.claim();
      page.append(
          row(
              "[" + code(claim.id()) + "](errata.md#" + claim.id() + ")",
              claim.where(),
              says(claim),
              claim.cause().map(cause -> cause.severity().toString()).orElse("unexpected"),
              claim.cause().map(cause -> code(cause.toString())).orElse(""),
              code(claim.properties())));
    }
    tested(page, "Our own observations", labelled(verdicts, "holds", false));
    return page.toString();
  }

  private static void tested(StringBuilder page, String heading, List<Verdict> verdicts) {
    page.append("\n## " + heading + "\n\n| entry | where | says | measured |\n|---|---|---|---|\n");
    for (Verdict verdict : verdicts) {
      Claim claim = verdict.claim();
      page.append(row(code(claim.id()), claim.where(), says(claim), verdict.finding().evidence()));
    }
  }

  private static List<Verdict> labelled(List<Verdict> verdicts, String label, boolean inPaper) {
    return verdicts.stream()
        .filter(verdict -> verdict.label().equals(label) && verdict.claim().inPaper() == inPaper)
        .toList();
  }

  private static String says(Claim claim) {
    return claim.statement() + (claim.note().isEmpty() ? "" : " *" + claim.note() + "*");
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  @SideEffectFree
  private static String code(String name) {
    return "`" + name + "`";
  }

  private static String code(List<String> names) {
    return names.stream().map(Notes::code).collect(Collectors.joining(", "));
  }
}
