package org.whittleoracle.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.program.ExternalProgram;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Source;

/** The streams of one run of the command line. */
final class Console {
  /** Input is quoted in messages, and may be of any length. */
  private static final int MAX_MESSAGE = 600;

  /** The note on a log names every column, and an export has dozens. */
  private static final int MAX_NOTE = 3000;

  final InputStream in;
  final OutputStream out;
  final PrintStream err;

  /** Whether a person is watching the error stream, so that progress is worth drawing. */
  final boolean terminal;

  /** Whether the results go to a terminal too. */
  final boolean screen;

  /** The files that have been opened. */
  final List<Source> inputs = new ArrayList<>();

  /** What runs a user's program. */
  Programs programs = ExternalProgram::run;

  private final Set<String> noted = new HashSet<>();

  /** The notes that wait for some work to succeed, while there is such work. */
  private @Nullable List<String> held;

  /** Runs a command on some input, within a time limit. */
  interface Programs {
    ExternalProgram.Result run(String command, String input, Duration limit);
  }

  Console(InputStream in, OutputStream out, PrintStream err, boolean terminal, boolean screen) {
    this.screen = screen;
    this.in = in;
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  /** Prints a message as one line. */
  void say(String message) {
    say(message, MAX_MESSAGE);
  }

  private void say(String message, int limit) {
    err.print("whittle: " + Cells.oneLine(Cells.shortened(message, limit)) + "\n");
  }

  /** Prints a note, once however many rows call for it. */
  synchronized void note(String message) {
    if (held != null) {
      held.add(message);
    } else if (noted.add(message)) {
      say("note: " + message, MAX_NOTE);
    }
  }

  /** Does some work, and prints its notes only if it succeeds, so that a refusal stays one line. */
  <T> T holdingNotes(Supplier<T> work) {
    List<String> notes = new ArrayList<>();
    held = notes;
    T result;
    try {
      result = work.get();
    } finally {
      held = null;
    }
    notes.forEach(this::note);
    return result;
  }

  synchronized void warn(String message) {
    if (noted.add(message)) {
      say("warning: " + message);
    }
  }
}
