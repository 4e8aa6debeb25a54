package org.whittleoracle.conformance.internal.hidden;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.whittleoracle.family.GeneralType;
import org.whittleoracle.family.Given;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.verification.HiddenDraws;

/** The cases of a family beyond the paper's: all in plain decimals, the simplest first. */
final class HiddenProbes {
  private static final long SEED = 1;
  private static final int PER_SCALE = 700;
  private static final int HARD = 200;

  /**
   * Two places keep rates at 0.01 or more and beta at 0.99 or less, where plain doubles do well.
   */
  private static final int MOST_PLACES = 2;

  /** A number on an edge makes a confusing example. It is ranked as if it had this many digits. */
  private static final int ODDITY = 3;

  private HiddenProbes() {}

  /** One case, before any of its numbers are replaced. */
  record Probe(Given numbers, Criterion criterion, Belief belief) {}

  static List<Probe> of(GeneralType family, boolean hard) {
    List<Probe> probes = new ArrayList<>();
    for (int places = 1; places <= MOST_PLACES; places++) {
      draw(family, places, false, PER_SCALE, probes);
    }
    draw(family, MOST_PLACES, true, hard ? HARD : 0, probes);
    Map<Probe, Integer> digits = new HashMap<>();
    probes.forEach(probe -> digits.put(probe, digits(probe)));
    probes.sort(Comparator.comparingInt(probe -> digits.getOrDefault(probe, 0)));
    return probes;
  }

  private static void draw(
      GeneralType family, int places, boolean slow, int count, List<Probe> probes) {
    HiddenDraws draws = new HiddenDraws(SEED, slow ? 0 : places, places);
    for (int k = 0; k < count; k++) {
      boolean noisy = family.hasNoisyArms() && !slow && k % 2 == 0;
      Given numbers = draws.numbers(family.varied(), noisy, slow);
      HiddenArm arm = family.arm(numbers);
      if (HiddenDraws.mixes(arm)) {
        Probe probe = new Probe(numbers, draws.criterion(k % 3 == 0), draws.belief(arm));
        if (!slow || Probes.isFair(new HiddenCase(arm, probe.criterion(), probe.belief()))) {
          probes.add(probe);
        }
      }
    }
  }

  private static int digits(Probe probe) {
    return Stream.concat(
            Stream.of(probe.criterion().beta(), probe.belief().value()),
            probe.numbers().numbers().values().stream())
        .mapToInt(number -> number.toPlainString().length())
        .map(length -> length == 1 ? ODDITY : length - 2)
        .sum();
  }
}
