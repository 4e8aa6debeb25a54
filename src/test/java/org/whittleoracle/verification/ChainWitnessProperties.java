package org.whittleoracle.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Coverage.families;
import static org.whittleoracle.testing.Coverage.sometimes;

import java.util.OptionalDouble;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.testing.Generators;

class ChainWitnessProperties implements Generators {
  @Property(tries = 500)
  void theFiniteSolverMatchesTheClosedFormsOnBeliefChains(@ForAll("anyCases") Case c) {
    OptionalDouble chain = ChainWitness.index(HiddenCase.of(c));
    Assume.that(chain.isPresent());
    families(c, "discounted");
    sometimes("average", c.criterion().isAverage());
    double closed = ClosedForm.exact(c.arm(), c.criterion()).index(c.belief()).doubleValue();
    assertThat(chain.getAsDouble()).isCloseTo(closed, within(ChainWitness.TOLERANCE));
  }
}
