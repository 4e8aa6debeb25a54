package org.whittleoracle.cli;

import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.cli.view.ArmReport;
import org.whittleoracle.cli.view.CertificateView;
import org.whittleoracle.cli.view.ManyArmsView;
import org.whittleoracle.cli.view.OptimalValuesView;
import org.whittleoracle.cli.view.SolutionView;
import org.whittleoracle.conformance.internal.finite.FiniteNoise;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.arms.FiniteArmFile;
import org.whittleoracle.io.read.arms.StoredArm;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.report.FinitePicture;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.finite.OptimalValues;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Decides whether finite arms are indexable, and bounds the Whittle index of every state.",
      "States are numbered from 0. Without P0 and R0 the arm is rested, and these are Gittins indices."
    },
    footer = {
      "  whittle solve test-data/machine.json --beta 0.9",
      "  whittle solve test-data/machine.json --average --exact",
      "  whittle solve test-data/machine.json --beta 0.9 --subsidy 1",
      "  whittle solve test-data/not-indexable.json --beta 0.9 --format json"
    })
final class SolveCommand extends ReadingCommand {
  /** The indices of an arm with more states take over a few seconds, even if it is sparse. */
  private static final int MANY_STATES = 10_000;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "JSON or .npz with matrices P0 (rest) and P1 (play) and rewards R0 and R1, a list of such arms, or one array of chances (.npy, JSON or CSV).")
  private @Nullable String file;

  @Mixin private CriterionOptions criterionFlags = new CriterionOptions();
  @Mixin private ArmFileOptions reading = new ArmFileOptions();

  @Option(names = "--exact", description = "Solve in fractions, for up to 60 states.")
  private boolean exact;

  @Option(
      names = "--subsidy",
      paramLabel = "S",
      description = "Give the optimal values and policy when each rest earns S, not the indices.")
  private @Nullable String subsidy;

  @Option(
      names = "--certificate",
      paramLabel = "FILE.v",
      description =
          "Also write a proof of the result that coqc checks, for one discounted arm of up to 200 states and 7,200 chances.")
  private @Nullable String certificateName;

  @Option(
      names = "--denoise",
      description =
          "Take an entry such as 0.30000000000000004 as the simple fraction that it stands for.")
  private boolean denoise;

  @Spec private @Nullable CommandSpec spec;

  private Optional<String> noCertificate = Optional.empty();
  private final FinitePicture picture = new FinitePicture();
  private int undecided;
  private String firstReason = "";

  SolveCommand(Console console) {
    super(console);
  }

  SolveCommand(Console console, boolean exact) {
    super(console);
    this.exact = exact;
  }

  @Override
  String arrayColumn() {
    return subsidy == null ? "index" : "value";
  }

  @Override
  boolean draws() {
    return true;
  }

  @Override
  int run(Output output) {
    String text = subsidy;
    Rational paid =
        text == null ? null : Row.of(Map.of(Column.SUBSIDY, text)).number(Column.SUBSIDY);
    return solve(reading.open(file, this), paid, output);
  }

  /** Writes the indices of some arms, or their values at a subsidy, and returns the exit status. */
  int solve(FiniteArmFile arms, @Nullable Rational paid, Output output) {
    CertificateFile certificate = certificateFile(arms.isBatch());
    ManyArmsView many = arms.isBatch() ? new ManyArmsView(output) : null;
    ArmFileOptions.forEach(
        arms,
        criterionFlags,
        console,
        task -> paid == null ? indices(task, certificate) : values(task, paid),
        (task, report) -> {
          report.notes().forEach(console::note);
          if (report.undecided().isPresent() && undecided++ == 0) {
            firstReason =
                (many == null ? "" : "arm " + task.number() + ": ") + report.undecided().get();
          }
          if (many == null) {
            report.write(output);
          } else {
            many.add(task.number(), report);
          }
        });
    if (many != null) {
      many.finish();
    }
    if (output.isPicture()) {
      picture.finish(arms.count(), paid).write(output);
    }
    if (undecided > 0) {
      console.say(
          "undecided: "
              + (undecided > 1 ? undecided + " arms, the first being " : "")
              + firstReason);
    }
    noCertificate.ifPresent(reason -> console.say("no certificate was written: " + reason));
    return undecided > 0 || noCertificate.isPresent() ? Status.UNDECIDED : Status.FINE;
  }

  private @Nullable CertificateFile certificateFile(boolean manyArms) {
    String name = certificateName;
    if (name == null) {
      return null;
    } else if (manyArms || subsidy != null) {
      throw new InputException(
          "--certificate proves the indices of one arm, so it takes "
              + (manyArms ? "no file of many arms" : "no --subsidy"));
    }
    String target = spec == null ? "-" : spec.findOption("--output").getValue();
    return new CertificateFile(name, String.valueOf(target), console.inputs);
  }

  private StoredArm stored(ArmFileOptions.Task task) {
    StoredArm given = task.stored();
    return denoise
        ? new StoredArm(
            FiniteNoise.removed(given.arm()),
            given.rested(),
            given.rowSumError(),
            given.singlePrecision(),
            given.names(),
            given.beta())
        : given;
  }

  private ArmReport indices(ArmFileOptions.Task task, @Nullable CertificateFile certificate) {
    StoredArm stored = stored(task);
    FiniteArm arm = stored.arm();
    if (certificate != null && task.criterion().isAverage()) {
      throw new InputException("--certificate needs a beta below 1, not average reward");
    }
    CertificateView proof =
        certificate == null ? null : new CertificateView(stored, task.criterion().beta());
    if (arm.states() > MANY_STATES && !exact) {
      console.note(
          "time grows with the square of the states, so " + arm.states() + " may take minutes");
    }
    BoundedSolution found =
        exact
            ? FiniteSolver.exactlyWithBounds(arm, task.criterion())
            : FiniteSolver.withBounds(arm, task.criterion());
    if (certificate != null && proof != null) {
      noCertificate = certificate.write(proof, found);
    }
    picture.add(task.number(), stored, task.criterion(), found, null);
    return SolutionView.of(
        found, FiniteNoise.solvedWithout(arm, task.criterion(), found), stored, exact);
  }

  private ArmReport values(ArmFileOptions.Task task, Rational paid) {
    FiniteArm arm = stored(task).arm();
    try {
      OptimalValues found =
          exact
              ? FiniteSolver.exactValues(arm, task.criterion(), paid)
              : FiniteSolver.values(arm, task.criterion(), paid);
      picture.add(task.number(), task.stored(), task.criterion(), null, found);
      return OptimalValuesView.of(found, task.stored(), paid, exact);
    } catch (UndecidedException open) {
      picture.add(task.number(), task.stored(), task.criterion(), null, null);
      return OptimalValuesView.undecided(
          String.valueOf(open.getMessage()), task.stored(), paid, exact);
    }
  }
}
