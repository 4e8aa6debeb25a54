package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.arms.FiniteArmFile;
import org.whittleoracle.io.read.arms.StoredArm;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;
import picocli.CommandLine.Option;

/** The flags that say how to read a file of finite arms, and the work of going through its arms. */
final class ArmFileOptions {
  /** Arms are solved side by side until their states, squared, add up to this. */
  private static final long BATCH_SIZE = 20_000;

  /** What each arm counts for besides, so that the results of a batch of tiny arms stay small. */
  private static final long ARM_OVERHEAD = 50;

  /** Rows nearer to 1 than this were only printed from doubles, which needs no note. */
  private static final double NOTABLE = 1e-12;

  @Option(
      names = "--layout",
      paramLabel = "AXES",
      description =
          "The axes of an array of chances, such as arm,state,action,next. Action 0 rests. With good in place of next, each entry is the chance of state 1.")
  private @Nullable String layout;

  @Option(
      names = "--reward-layout",
      paramLabel = "AXES",
      description = "The same for the rewards, such as state,action or action,state,next.")
  private @Nullable String rewardLayout;

  @Option(
      names = "--rest",
      paramLabel = "FILE",
      description =
          "The chances under a rest, as one matrix: CSV, xlsx, JSON, .npy, or .npz from SciPy.")
  private @Nullable String rest;

  @Option(
      names = "--play",
      paramLabel = "FILE",
      description = "The same under a play. Alone, it gives a rested arm.")
  private @Nullable String play;

  @Option(
      names = "--rewards",
      paramLabel = "LIST",
      description = "The reward of each state under both actions, such as 0,1.")
  private @Nullable String rewards;

  /** Whether any flag is given that only a file of arms can use. */
  boolean describesFile() {
    return layout != null || rewardLayout != null || namesFiles();
  }

  /** Returns the rewards that the flag lists, or none. */
  List<Rational> rewards() {
    return rewards == null ? List.of() : Cells.listed("rewards", rewards);
  }

  /** Whether the flags name files of chances, so that no other is needed. */
  boolean namesFiles() {
    return rest != null || play != null;
  }

  FiniteArmFile open(@Nullable String file, ReadingCommand command) {
    return FiniteArmFile.open(
        source(file, command),
        new FiniteArmFile.Hints(
            layout, rewardLayout, rewards, source(rest, command), source(play, command)),
        command.console::note);
  }

  private static @Nullable Source source(@Nullable String file, ReadingCommand command) {
    return file == null ? null : command.source(file);
  }

  /**
   * One arm of a file, with the criterion that applies to it.
   *
   * @param number its place in the file, from 0
   * @param stored the arm
   * @param criterion that of the flags, or else of the file
   */
  record Task(int number, StoredArm stored, Criterion criterion) {}

  /** Works on the arms of a file on all cores, and hands over the results in the file's order. */
  static <R extends @NonNull Object> void forEach(
      FiniteArmFile file,
      CriterionOptions flags,
      Console console,
      Function<Task, R> work,
      BiConsumer<Task, R> done) {
    Criterion given = flags.given().orElse(null);
    try (Progress progress = Progress.evenIfPiped(console, "arms", file.count())) {
      Batch<R> batch = new Batch<>(file.isBatch(), work, done, progress);
      file.forEach(stored -> batch.add(stored, criterion(stored, given, console)));
      batch.finish();
      if (batch.rowSumError > NOTABLE) {
        console.note(
            "rows miss 1 by up to "
                + FormattedNumber.rounded(batch.rowSumError, 2)
                + ", which the rounding of their digits explains; each was scaled to sum to 1");
      }
    }
  }

  private static Criterion criterion(StoredArm stored, @Nullable Criterion given, Console console) {
    if (given == null) {
      return new Criterion(
          stored
              .beta()
              .orElseThrow(
                  () ->
                      new InputException(
                          "beta: missing; give --beta or --average, or a key beta in the file")));
    } else if (stored.beta().filter(beta -> !beta.equals(given.beta())).isPresent()) {
      console.warn("the file has another beta, but the flag is used");
    }
    return given;
  }

  private static final class Batch<R extends @NonNull Object> {
    private final boolean namesArms;
    private final Function<Task, R> work;
    private final BiConsumer<Task, R> done;
    private final Progress progress;
    private final List<Task> waiting = new ArrayList<>();
    private int count;
    private long size;
    private double rowSumError;

    Batch(boolean namesArms, Function<Task, R> work, BiConsumer<Task, R> done, Progress progress) {
      this.namesArms = namesArms;
      this.work = work;
      this.done = done;
      this.progress = progress;
    }

    void add(StoredArm stored, Criterion criterion) {
      waiting.add(new Task(count++, stored, criterion));
      rowSumError = Math.max(rowSumError, stored.rowSumError());
      size += (long) stored.arm().states() * stored.arm().states() + ARM_OVERHEAD;
      if (size >= BATCH_SIZE) {
        finish();
      }
    }

    void finish() {
      List<R> results = waiting.parallelStream().map(this::result).toList();
      for (int k = 0; k < results.size(); k++) {
        done.accept(waiting.get(k), results.get(k));
      }
      waiting.clear();
      size = 0;
    }

    private R result(Task task) {
      try {
        return work.apply(task);
      } catch (InputException e) {
        throw namesArms ? ErrorContext.add("arm " + task.number(), e) : e;
      } finally {
        progress.step();
      }
    }
  }
}
