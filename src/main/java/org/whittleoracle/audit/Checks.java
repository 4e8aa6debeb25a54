package org.whittleoracle.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/** The ways in which a claim is tried against the solver. */
final class Checks {
  private Checks() {}

  /** A quantity that the paper gives a formula for. */
  enum Quantity {
    INDEX,
    LOWEST_SUBSIDY,
    PLAY,
    REST,
    VALUE;

    private <T> T pick(Values<T> values) {
      return this == PLAY ? values.play() : this == REST ? values.rest() : values.value();
    }

    private boolean isValue() {
      return this != INDEX && this != LOWEST_SUBSIDY;
    }

    private Case target(Sample sample) {
      Case c = sample.at();
      return this == LOWEST_SUBSIDY ? new Case(c.arm(), c.criterion(), Belief.ONE) : c;
    }
  }

  static Supplier<Stream<Sample>> grids(Predicate<PaperFamily> families) {
    return () -> PaperFamily.ALL.stream().filter(families).flatMap(Sample::grid);
  }

  /** A sample that is expected to tell most, and then the grid of its family. */
  static Supplier<Stream<Sample>> from(PaperFamily family, String belief, String subsidy) {
    return () ->
        Stream.concat(Stream.of(Sample.example(family, belief, subsidy)), Sample.grid(family));
  }

  static Supplier<Finding> lemma(Predicate<PaperFamily> families, Predicate<Lemmas> lemma) {
    return () -> {
      List<Sample> samples = grids(families).get().toList();
      for (Sample sample : samples) {
        if (!lemma.test(new Lemmas(sample))) {
          String flags = CaseFlags.of(sample.at(), sample.subsidy());
          return new Finding(
              false, flags, "true", "false", "./whittle value " + flags + " --method dp");
        }
      }
      return agreed(samples.size());
    };
  }

  private static Finding agreed(long samples) {
    if (samples == 0) {
      throw new IllegalStateException("a claim was tried on no case");
    }
    return Finding.survived("agrees with the solver on " + samples + " cases");
  }

  static Supplier<Finding> index(Supplier<Stream<Sample>> samples) {
    return formula(Quantity.INDEX, samples, s -> Optional.of(new PrintedValues(s.at()).index()));
  }

  static Supplier<Finding> lowestSubsidy(PaperFamily family) {
    return formula(
        Quantity.LOWEST_SUBSIDY,
        () -> Sample.grid(family),
        s -> Optional.of(new PrintedValues(s.at()).lowestSubsidy()));
  }

  static Supplier<Finding> rest(String claim, Supplier<Stream<Sample>> samples) {
    return formula(
        Quantity.REST,
        samples,
        s ->
            new PrintedValues(s.at())
                .rest(s.subsidy())
                .filter(rest -> rest.claim().equals(claim))
                .map(PrintedValues.Rest::value));
  }

  /** Refuted by the first sample at which the printed value is outside the solver's interval. */
  static Supplier<Finding> formula(
      Quantity quantity,
      Supplier<Stream<Sample>> samples,
      Function<Sample, Optional<Rational>> formula) {
    return () -> {
      long tried = 0;
      for (Sample sample : samples.get().toList()) {
        Optional<Rational> printed = formula.apply(sample);
        if (printed.isPresent()) {
          tried++;
          Finding finding = compare(quantity, sample, printed.get());
          if (!finding.holds()) {
            return finding;
          }
        }
      }
      return agreed(tried);
    };
  }

  private static Interval bounds(Quantity quantity, Sample sample) {
    Belief belief = quantity.target(sample).belief();
    return quantity.isValue()
        ? quantity.pick(sample.solver().values(belief, sample.subsidy()))
        : sample.solver().index(belief);
  }

  /** The true value from the closed form, which the solver must confirm. */
  static Rational exact(Quantity quantity, Sample sample) {
    Case c = quantity.target(sample);
    ClosedForm form = ClosedForm.exact(c.arm(), c.criterion());
    Rational truth =
        quantity.isValue()
            ? quantity.pick(form.values(c.belief(), sample.subsidy()))
            : form.index(c.belief());
    Interval bounds = bounds(quantity, sample);
    if (!bounds.contains(truth)) {
      throw new IllegalStateException(
          "the closed form is outside " + bounds + " at " + CaseFlags.of(c));
    }
    return truth;
  }

  static Finding compare(Quantity quantity, Sample sample, Rational printed) {
    if (bounds(quantity, sample).contains(printed)) {
      return agreed(1);
    }
    Case c = quantity.target(sample);
    Rational truth = exact(quantity, sample);
    String flags = quantity.isValue() ? CaseFlags.of(c, sample.subsidy()) : CaseFlags.of(c);
    String command = "./whittle " + (quantity.isValue() ? "value " : "index ") + flags + " --exact";
    return new Finding(
        false, prose(flags), printed.toPlainString(), truth.toPlainString(), command);
  }

  /** Flags as words: "type A, rho0 0.2, ...". */
  static String prose(String flags) {
    return flags.replace(" --", ", ").replace("--", "");
  }

  /** The wait by its definition: rests counted one at a time, up to a number that means never. */
  static String countedWait(Arm arm, Belief from, Belief threshold, int never) {
    Belief belief = from;
    for (int rests = 0; rests < never; rests++) {
      if (belief.value().isLessThan(threshold.value())) {
        return Integer.toString(rests);
      }
      belief = arm.afterRest(belief);
    }
    return "never";
  }
}
