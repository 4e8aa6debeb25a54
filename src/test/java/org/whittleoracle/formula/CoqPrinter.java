package org.whittleoracle.formula;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;

/** Writes the two generated files of src/coq: the shipped formulas, and the index vectors. */
final class CoqPrinter {
  /** The longest wait of a vector that Coq evaluates. Its fractions grow with every rest. */
  static final int LONGEST_WAIT = 500;

  private static final String WARNING =
      "Do not edit: docs/development.md says how to write it again.";

  private static final String REAL = "Real";
  private static final String REVEALING = "Revealing";

  /** The formulas that Coq runs on the vectors. Fractions.v proves that they give the index. */
  private static final List<String> EVALUATED = List.of("index", "reward");

  private CoqPrinter() {}

  /** Every formula over the reals, and two of them over the fractions. */
  static String formulas() {
    return """
        (* Printed by running Formulas.java and RevealingFormulas.java on terms.
           %s *)
        From Coq Require Import QArith Reals.

        %s
        %s
        %s"""
        .formatted(
            WARNING,
            module(REAL, "R", methods(Formulas.class)),
            module(
                "Fraction",
                "Q",
                methods(Formulas.class).filter(method -> EVALUATED.contains(method.getName()))),
            module(REVEALING, "R", methods(RevealingFormulas.class)));
  }

  /** The names by which a statement refers to the formulas over the reals. */
  static List<String> realNames() {
    return Stream.concat(
            methods(Formulas.class).map(method -> REAL + "." + method.getName()),
            methods(RevealingFormulas.class).map(method -> REVEALING + "." + method.getName()))
        .toList();
  }

  /** The formulas that the package can call. The public methods are those of every record. */
  private static Stream<Method> methods(Class<?> formulas) {
    return Arrays.stream(formulas.getDeclaredMethods())
        .filter(method -> (method.getModifiers() & (Modifier.PRIVATE | Modifier.PUBLIC)) == 0)
        .sorted(Comparator.comparing(Method::getName));
  }

  private static String module(String name, String field, Stream<Method> methods) {
    String definitions =
        methods.map(method -> definition(method, field)).collect(Collectors.joining("\n"));
    return "Module %s.\nLocal Open Scope %s_scope.\n\n%s\nEnd %s.\n"
        .formatted(name, field, definitions, name);
  }

  /** A definition takes the components of the record, and then the parameters of the method. */
  private static String definition(Method method, String field) {
    List<String> names = new ArrayList<>();
    Function<String, CoqTerm> variable =
        name -> {
          names.add(name);
          return CoqTerm.named(name);
        };
    Class<?> formulas = method.getDeclaringClass();
    List<CoqTerm> components = new ArrayList<>();
    for (RecordComponent component : formulas.getRecordComponents()) {
      components.add(variable.apply(component.getName()));
    }
    List<Object> arguments = new ArrayList<>();
    for (Parameter parameter : method.getParameters()) {
      String name = parameter.getName();
      arguments.add(
          parameter.getType() == Formulas.Wait.class
              ? waitOf(name.replaceFirst("^wait", ""), variable)
              : variable.apply(name));
    }
    try {
      Object arm = formulas.getDeclaredConstructors()[0].newInstance(components.toArray());
      CoqTerm body = (CoqTerm) method.invoke(arm, arguments.toArray());
      return "Definition %s (%s : %s) : %s :=\n  %s.\n"
          .formatted(method.getName(), String.join(" ", names), field, field, body.text());
    } catch (ReflectiveOperationException e) {
      throw new AssertionError("cannot print " + method, e);
    }
  }

  /** A wait becomes three variables. The suffix tells two waits of one formula apart. */
  private static Formulas.Wait<CoqTerm> waitOf(String suffix, Function<String, CoqTerm> variable) {
    return new Formulas.Wait<>(
        variable.apply("discount" + suffix),
        variable.apply("annuity" + suffix),
        variable.apply("reached" + suffix));
  }

  /** The index rows of the published vectors, as maps from column to text. */
  static List<Map<String, String>> indexVectors() throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser rows =
        CSVParser.parse(Files.readString(Path.of("test-data/vectors.csv")), format)) {
      return rows.stream()
          .map(CSVRecord::toMap)
          .filter(row -> row.get("quantity").equals("index"))
          .toList();
    }
  }

  /** Whether Coq can afford a vector. If this were wrong, the proof would fail, not mislead. */
  static boolean isSmallEnough(Map<String, String> row) {
    Function<String, Rational> number = key -> Rational.parse(row.get(key));
    Arm arm =
        new Arm(
            ArmType.valueOf(row.get("type")),
            number.apply("rho0"),
            number.apply("rho1"),
            number.apply("p01"),
            number.apply("p10"));
    OptionalLong wait =
        ClosedForm.exact(arm, Criterion.average())
            .waitSteps(arm.afterPlay(), new Belief(number.apply("belief")));
    return arm.rho0().equals(arm.rho1()) || wait.orElse(0) <= LONGEST_WAIT;
  }

  /** The vectors that are small enough, with their numbers copied as text. */
  static String vectors() throws IOException {
    List<Map<String, String>> all = indexVectors();
    List<String> rows =
        all.stream().filter(CoqPrinter::isSmallEnough).map(CoqPrinter::row).toList();
    return """
        (* Copied from test-data/vectors.csv. %s
           These are %d of its %d index vectors: those that wait at most [longest_wait] rests. *)
        From Coq Require Import List QArith.
        Local Open Scope Q_scope.

        Definition longest_wait : nat := %d.

        Record vector := Vector
          { is_type_a : bool; rho0 : Q; rho1 : Q; p01 : Q; p10 : Q; belief : Q; beta : Q;
            expected : Q; exact : option Q }.

        Definition all : list vector :=
        %s  nil.
        """
        .formatted(WARNING, rows.size(), all.size(), LONGEST_WAIT, String.join("", rows));
  }

  private static String row(Map<String, String> row) {
    String numbers =
        Stream.of("rho0", "rho1", "p01", "p10", "belief", "beta", "expected")
            .map(row::get)
            .map(text -> text.startsWith("-") ? "(" + text + ")" : text)
            .collect(Collectors.joining(" "));
    String exact =
        row.get("exact").isEmpty()
            ? "None"
            : "(Some (" + row.get("exact").replace("/", " # ") + "))";
    return "  (* %s *) Vector %s %s %s ::\n"
        .formatted(row.get("id"), row.get("type").equals("A"), numbers, exact);
  }
}
