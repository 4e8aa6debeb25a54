package org.whittleoracle.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import org.whittleoracle.io.read.Cells;

/** The streams of one run of the command line. */
final class Console {
  /** Input is quoted in messages, and may be of any length. */
  private static final int MAX_MESSAGE = 600;

  final InputStream in;
  final OutputStream out;
  final PrintStream err;

  /** Whether a person is watching the error stream, so that progress is worth drawing. */
  final boolean terminal;

  private final Set<String> noted = new HashSet<>();

  Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  /** Prints a message as one line. */
  void say(String message) {
    err.print("whittle: " + Cells.oneLine(Cells.shortened(message, MAX_MESSAGE)) + "\n");
  }

  /** Prints a note, once however many rows call for it. */
  synchronized void note(String message) {
    if (noted.add(message)) {
      say("note: " + message);
    }
  }

  synchronized void warn(String message) {
    if (noted.add(message)) {
      say("warning: " + message);
    }
  }
}
