package org.whittleoracle.cli;

import org.whittleoracle.cli.view.SolutionView;
import org.whittleoracle.io.read.FiniteArmFile;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.finite.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Decides whether a finite arm is indexable, and gives the Whittle index of every state.",
      "States are numbered from 0. Without P0 and R0 the arm is rested, and these are Gittins indices."
    },
    footer = {
      "  whittle solve test-data/machine.json --beta 0.9",
      "  whittle solve test-data/machine.json --average --exact",
      "  whittle solve test-data/not-indexable.json --beta 0.9 --format json"
    })
final class SolveCommand extends Subcommand {
  /** Rows nearer to 1 than this were only printed from doubles, which needs no note. */
  private static final double NOTABLE = 1e-12;

  @Parameters(
      paramLabel = "FILE",
      description =
          "JSON with matrices P0 (rest) and P1 (play) and rewards R0 and R1; up to 5,000 states.")
  private String file = "-";

  @Mixin private CriterionOptions criterionFlags = new CriterionOptions();

  @Option(names = "--exact", description = "Solve in fractions, for up to 60 states.")
  private boolean exact;

  SolveCommand(Console console) {
    super(console);
  }

  @Override
  int run(Output output) {
    Criterion criterion = criterionFlags.required();
    FiniteArmFile read = FiniteArmFile.read(Source.of(file, console.in));

    if (read.rowSumError() > NOTABLE) {
      console.note(
          "rows miss 1 by up to "
              + FormattedNumber.rounded(read.rowSumError(), 2)
              + ", which the rounding of their digits explains; each was scaled to sum to 1");
    }
    Solution solution =
        exact
            ? FiniteSolver.exactly(read.arm(), criterion)
            : FiniteSolver.solve(read.arm(), criterion);
    SolutionView.write(solution, read, exact, output);
    if (solution instanceof Solution.Undecided open) {
      console.say("undecided: " + open.reason());
      return Status.UNDECIDED;
    }
    return Status.FINE;
  }
}
