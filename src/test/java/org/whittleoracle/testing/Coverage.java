package org.whittleoracle.testing;

import java.util.List;
import net.jqwik.api.statistics.Statistics;
import org.whittleoracle.model.Case;

/** Coverage checks: a property fails if a branch that it is about was never drawn. */
public final class Coverage {
  private Coverage() {}

  /** Requires the condition to hold in at least one try. */
  public static void sometimes(String label, boolean condition) {
    Statistics.label(label).collect(condition);
    Statistics.label(label).coverage(checker -> checker.check(true).count(n -> n > 0));
  }

  /** Requires both types, base and two-way, under the criteria named. */
  public static void families(Case c, String... criteria) {
    for (String arm : List.of("A base ", "A two-way ", "B base ", "B two-way ")) {
      for (String criterion : criteria) {
        sometimes(arm + criterion, Generators.family(c).equals(arm + criterion));
      }
    }
  }

  /** Requires all eight families. */
  public static void allFamilies(Case c) {
    families(c, "discounted", "average");
  }
}
