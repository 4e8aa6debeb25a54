package org.whittleoracle.cli;

/** The exit statuses. */
final class Status {
  static final int FINE = 0;
  static final int DISAGREEMENT = 1;
  static final int BAD_INPUT = 2;
  static final int UNDECIDED = 3;

  private Status() {}
}
