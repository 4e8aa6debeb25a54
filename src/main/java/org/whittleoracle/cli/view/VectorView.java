package org.whittleoracle.cli.view;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.conformance.internal.MistakesCaught;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.Rational;
import org.whittleoracle.verification.Quantity;
import org.whittleoracle.verification.TestVector;
import org.whittleoracle.verification.Vectors;

/** The layout of the conformance vectors, which test-data/vectors.schema.json describes. */
public final class VectorView {
  /** Enough to read back as the double nearest to the true value, in all but freak cases. */
  private static final MathContext DECIMAL = new MathContext(20, RoundingMode.HALF_EVEN);

  private VectorView() {}

  /** Writes vectors in the format of the output. */
  public static void write(List<TestVector> vectors, Output output) {
    List<Fields> rows = vectors.stream().map(VectorView::row).toList();
    Fields whole =
        new Fields()
            .put("$schema", "vectors.schema.json")
            .put("formatVersion", Vectors.FORMAT_VERSION)
            .put("cases", rows);
    output.report(whole, rows);
  }

  private static Fields row(TestVector vector) {
    Arm arm = vector.at().arm();
    boolean wait = vector.quantity() == Quantity.WAIT;
    String argument = vector.argument().map(VectorView::input).orElse(null);
    return new Fields()
        .put("id", vector.id())
        .put("group", EnumNames.of(vector.group()))
        .put("quantity", EnumNames.of(vector.quantity()))
        .put("type", arm.type())
        .put("rho0", input(arm.rho0()))
        .put("rho1", input(arm.rho1()))
        .put("p01", input(arm.p01()))
        .put("p10", input(arm.p10()))
        .put("belief", input(vector.at().belief().value()))
        .put("beta", input(vector.at().criterion().beta()))
        .put("subsidy", wait ? null : argument)
        .put("threshold", wait ? argument : null)
        .put("expected", vector.expected().isEmpty() ? "inf" : decimal(vector.expected().get()))
        .put(
            "exact",
            vector.expected().filter(value -> vector.exact()).map(Rational::toString).orElse(null))
        .put("tolerance", vector.tolerance())
        .put("flags", MistakesCaught.by(vector))
        .put("confirmed", vector.confirmed());
  }

  @SideEffectFree
  private static String input(Rational value) {
    return value.toPlainString();
  }

  private static String decimal(Rational value) {
    return value.round(DECIMAL).stripTrailingZeros().toPlainString();
  }
}
