package org.whittleoracle.cli.view;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.whittleoracle.io.read.arms.StoredArm;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.Solution;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.bounds.Range;
import org.whittleoracle.solver.finite.certificate.Guess;
import org.whittleoracle.solver.finite.certificate.Guesses;
import org.whittleoracle.solver.finite.exact.IntegerRow;

/**
 * Writes a discounted arm, what {@code solve} printed for it, and a proof of that, as one Coq file.
 * The model and the checker are the same for every arm, and are kept as resources.
 */
public final class CertificateView {
  /** The characters that cannot open or close a comment or a string in Coq. */
  private static final String HARMLESS = " _-+=<>.,:;/%#&!?@[]";

  private final StoredArm stored;
  private final Rational beta;
  private final Guesses guesses;

  /**
   * Prepares for an arm.
   *
   * @throws LimitException if it is too large for a certificate
   */
  public CertificateView(StoredArm stored, Rational beta) {
    this.stored = stored;
    this.beta = beta;
    guesses = new Guesses(stored.arm(), beta);
  }

  /**
   * Writes the file for a solution that is not undecided.
   *
   * @throws UndecidedException if no proof is found
   */
  public void write(BoundedSolution found, Output output) {
    output.text(resource("certificate-model.v"));
    output.text("\n(** * 2. The arm *)\n\nLocal Open Scope Q_scope.\n");

    output.text(
        "Definition the_arm : arm := Arm " + number(beta) + " " + byState(this::state) + ".\n");
    output.text("\n(** * 3. The claim, which the theorem at the end proves *)\n\n");
    if (found.solution() instanceof Solution.NotIndexable witness) {
      writeWitness(witness, output);
    } else {
      writeIndices(found.indices(), output);
    }
  }

  private void writeIndices(List<Bounds> indices, Output output) {
    List<Range> printed =
        indices.stream()
            .map(index -> new Range(read(BoundsView.lower(index)), read(BoundsView.upper(index))))
            .toList();
    output.text(
        "Definition the_bounds : list (Q * Q) := "
            + byState(
                state ->
                    "("
                        + number(printed.get(state).from())
                        + ", "
                        + number(printed.get(state).to())
                        + ")")
            + ".\n\n");
    output.text(
        "Definition claim : Prop := indexable the_arm /\\ indices_within the_arm the_bounds.\n");
    String all =
        guesses.along(printed).stream()
            .map(CertificateView::guess)
            .collect(Collectors.joining(";\n  ", "[\n  ", "]"));
    writeProof("Definition guesses := " + all + ".", "check_indices_sound _ _ guesses", output);
  }

  private void writeWitness(Solution.NotIndexable witness, Output output) {
    output.text(
        "Definition the_state : nat := " + witness.state() + ". " + label(witness.state()) + "\n");
    output.text("Definition rest_at : Q := " + number(witness.restAt()) + ".\n");
    output.text("Definition play_at : Q := " + number(witness.playAt()) + ".\n\n");
    output.text(
        """
        Definition claim : Prop := (Q2R rest_at < Q2R play_at)%R /\\
          rests the_arm (Q2R rest_at) the_state /\\ plays the_arm (Q2R play_at) the_state /\\
          ~ indexable the_arm.
        """);
    writeProof(
        "Definition resting := "
            + guess(guesses.at(witness.restAt()))
            + ".\nDefinition playing := "
            + guess(guesses.at(witness.playAt()))
            + ".",
        "check_witness_sound _ _ _ _ resting playing",
        output);
  }

  private static void writeProof(String values, String lemma, Output output) {
    output.text("\nLocal Open Scope R_scope.\n\n" + resource("certificate-checker.v"));
    output.text("\n(** * 5. The values that the checker is given, and the theorem *)\n\n");
    output.text(values + "\n\nTheorem certificate : claim.\n");
    output.text(
        "Proof. apply (" + lemma + "). vm_cast_no_check (eq_refl true). Qed.\nPrint claim.\n");
  }

  private String byState(IntFunction<String> entry) {
    return IntStream.range(0, guesses.arm.states)
        .mapToObj(state -> label(state) + " " + entry.apply(state))
        .collect(Collectors.joining(";\n  ", "[\n  ", "]"));
  }

  /** A comment that names a state. Any other character of its name is written as its code point. */
  private String label(int state) {
    String name =
        stored.names().isEmpty()
            ? ""
            : stored
                .names()
                .get(state)
                .codePoints()
                .mapToObj(
                    code ->
                        Character.isLetterOrDigit(code) || HARMLESS.indexOf(code) >= 0
                            ? Character.toString(code)
                            : "{U+" + Integer.toHexString(code).toUpperCase(Locale.ROOT) + "}")
                .collect(Collectors.joining("", ": ", ""));
    return "(* state " + state + name + " *)";
  }

  private String state(int state) {
    return "State\n    " + action(ArmData.REST, state) + "\n    " + action(ArmData.PLAY, state);
  }

  private String action(int action, int state) {
    IntegerRow row = guesses.arm.rows[action][state];
    return IntStream.range(0, row.columns().length)
        .mapToObj(k -> "to " + row.columns()[k] + " " + row.weights()[k])
        .collect(
            Collectors.joining(
                "; ", "(Action " + number(guesses.arm.rewards[action].get(state)) + " [", "])"));
  }

  private static String guess(Guess guess) {
    Rational scale = Rational.of(guess.values().bottom());
    return "guess_of "
        + Stream.of(Rational.ONE, guess.subsidy(), guess.residual())
            .map(number -> whole(number.multiply(scale).numerator()))
            .collect(Collectors.joining(" "))
        + Arrays.stream(guess.values().tops())
            .map(CertificateView::whole)
            .collect(Collectors.joining("; ", " [", "]%digits"));
  }

  /** Coq reads long numbers much faster in base 16. */
  private static String whole(BigInteger number) {
    return number.signum() < 0 ? "(-" + whole(number.negate()) + ")" : "0x" + number.toString(16);
  }

  /** A decimal where one ends, and otherwise a fraction. Coq takes either exactly. */
  private static String number(Rational value) {
    String plain = value.toPlainString().replace("/", " # ");
    return plain.matches("[0-9.]+") ? plain : "(" + plain + ")";
  }

  private static Rational read(Object bound) {
    if (bound instanceof Double infinite) {
      throw new LimitException("a certificate needs finite bounds, and one is " + infinite);
    }
    return Rational.parse(Fields.text(bound));
  }

  private static String resource(String name) {
    try (InputStream in = CertificateView.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(name + " is missing from the jar");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
