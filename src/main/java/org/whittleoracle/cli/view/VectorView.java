package org.whittleoracle.cli.view;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.conformance.internal.hidden.MistakesCaught;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.Rational;
import org.whittleoracle.verification.Quantity;
import org.whittleoracle.verification.TestVector;
import org.whittleoracle.verification.Vectors;

/** The layout of the conformance vectors, which the schemas in test-data describe. */
public final class VectorView {
  /** Enough to read back as the double nearest to the true value, in all but freak cases. */
  private static final MathContext DECIMAL = new MathContext(20, RoundingMode.HALF_EVEN);

  private static final List<Parameter> OF_THE_PAPER =
      List.of(Parameter.RHO0, Parameter.RHO1, Parameter.P01, Parameter.P10);

  private VectorView() {}

  /** Writes the vectors of the paper's arms, in the format of the output. */
  public static void write(List<TestVector> vectors, Output output) {
    write(vectors, OF_THE_PAPER, "vectors.schema.json", output);
  }

  /** Writes the vectors of the other families, each with all the numbers of a hidden arm. */
  public static void writeRevealing(List<TestVector> vectors, Output output) {
    write(vectors, Parameter.OF_EVERY_ARM, "revealing-vectors.schema.json", output);
  }

  private static void write(
      List<TestVector> vectors, List<Parameter> columns, String schema, Output output) {
    List<Fields> rows = vectors.stream().map(vector -> row(vector, columns)).toList();
    Fields whole =
        new Fields()
            .put("$schema", schema)
            .put("formatVersion", Vectors.FORMAT_VERSION)
            .put("cases", rows);
    output.report(whole, rows);
  }

  private static Fields row(TestVector vector, List<Parameter> columns) {
    boolean wait = vector.quantity() == Quantity.WAIT;
    String argument = vector.argument().map(VectorView::input).orElse(null);
    Fields row =
        new Fields()
            .put("id", vector.id())
            .put("group", EnumNames.of(vector.group()))
            .put("quantity", EnumNames.of(vector.quantity()))
            .put("type", vector.type());
    columns.forEach(column -> row.put(column.toString(), input(column.of(vector.at().arm()))));
    return row.put("belief", input(vector.at().belief().value()))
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
