package org.whittleoracle.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.TableWriter;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;

/** Round trips through the reader. */
class TableProperties implements Generators {
  private static <T> List<T> read(byte[] bytes, Function<Row, T> reader) {
    List<T> rows = new ArrayList<>();
    Source source = Source.of("-", new ByteArrayInputStream(bytes), note -> {});
    Table.open(source, CaseReader.columns(Column.BETA, Column.NAME), Map.of(), TableHints.NONE)
        .forEach(row -> rows.add(reader.apply(row)));
    return rows;
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String spell(Random random, Rational value, String delimiter) {
    String plain = value.toPlainString();
    if (plain.contains("/")) {
      return plain;
    }
    BigDecimal decimal = new BigDecimal(plain);
    String text =
        pick(
            random,
            plain,
            value.toString(),
            decimal.movePointRight(2).toPlainString() + "%",
            decimal.unscaledValue() + "E-" + decimal.scale());
    return delimiter.equals(",") || random.nextBoolean() ? text : text.replace('.', ',');
  }

  @Provide
  Arbitrary<List<Case>> tables() {
    return anyCases().list().ofMinSize(1).ofMaxSize(5);
  }

  @Property
  void casesSurviveAnyDialect(@ForAll("tables") List<Case> cases, @ForAll long seed) {
    Random random = new Random(seed);
    String delimiter = pick(random, ",", ";", "\t");
    String newline = pick(random, "\n", "\r\n", "\n\n");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Type",
            pick(random, "rho0", "rho_0", "ρ0"),
            "RHO1",
            "p01",
            "P_10",
            pick(random, "belief", "pi", "π"),
            pick(random, "beta", "discount", "β"),
            "notes"));
    for (Case c : cases) {
      List<String> row = new ArrayList<>(List.of(c.arm().type().name()));
      List.of(
              c.arm().rho0(),
              c.arm().rho1(),
              c.arm().p01(),
              c.arm().p10(),
              c.belief().value(),
              c.criterion().beta())
          .forEach(value -> row.add(spell(random, value, delimiter)));
      row.add(pick(random, "", "x"));
      rows.add(row);
    }
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5, 6, 7));
    Collections.shuffle(order, random);
    StringBuilder text = new StringBuilder(pick(random, "", "Results, second run" + newline));
    for (List<String> row : rows) {
      text.append(
          order.stream()
              .map(i -> pick(random, "%s", "\"%s\"", " %s ").formatted(row.get(i)))
              .collect(Collectors.joining(delimiter)));
      text.append(newline);
    }
    byte[] bytes =
        text.toString().getBytes(Charset.forName(pick(random, "UTF-8", "UTF-16", "UTF-16LE")));
    assertThat(read(bytes, new CaseReader(warning -> {})::read))
        .isEqualTo(cases.stream().map(HiddenCase::of).toList());
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.strings()
        .withChars("=+-@',;\"\n\t 1.é(名")
        .ofMinLength(1)
        .ofMaxLength(8)
        .map(String::strip)
        .filter(name -> !name.isEmpty());
  }

  @Property
  void namesSurviveCsvAndNeverStartAFormula(@ForAll("names") String name) {
    StringWriter text = new StringWriter();
    TableWriter.write(
        new PrintWriter(text), Format.CSV, List.of(new Fields().put("name", name).put("p", 1)));
    assertThat(read(text.toString().getBytes(Charset.forName("UTF-8")), Row::name))
        .containsExactly(name);
    if (!name.matches("[-+][1.]+")) {
      assertThat(text.toString()).doesNotContainPattern("^name,p\n\"?[=+@-]");
    }
  }

  /** Whatever the bytes, the reader gives cases or a message: never any other exception. */
  @Property(tries = 500)
  void damagedFilesAreReadOrRefused(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes =
        pick(
                random,
                "type,rho0,rho1,p,belief,beta\nA,0.2,0.8,1/4,5e-1,90%\n",
                "[{\"type\":\"A\",\"rho0\":0.2,\"rho1\":0.8,\"p\":0.25,\"belief\":0.5,\"beta\":1}]")
            .getBytes(Charset.forName("UTF-8"));
    for (int damage = 0; damage < 2; damage++) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextBoolean()
                  ? random.nextInt()
                  : "\",;\n[]{}e/%0".charAt(random.nextInt(12)));
    }
    try {
      assertThat(read(bytes, new CaseReader(warning -> {})::read)).isNotEmpty();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith("standard input");
    }
  }

  @Property
  void printedBoundsStillHoldTheInterval(@ForAll long seed) {
    Random random = new Random(seed);
    double lower = random.nextGaussian();
    Interval interval =
        new Interval(lower, lower + Math.scalb(random.nextDouble(), -random.nextInt(60)));
    assertThat(new BigDecimal(FormattedNumber.lower(interval).text()))
        .isLessThanOrEqualTo(new BigDecimal(interval.lower()));
    assertThat(new BigDecimal(FormattedNumber.upper(interval).text()))
        .isGreaterThanOrEqualTo(new BigDecimal(interval.upper()));
    assertThat(Double.parseDouble(FormattedNumber.middle(interval).text()))
        .isBetween(interval.lower(), interval.upper());
  }
}
