package org.whittleoracle.solver.grid;

/** The nodes of a grid from one to another, both included. */
record Span(int first, int last) {
  static final Span NONE = new Span(-1, -1);

  boolean holds(int node) {
    return node <= last && first <= node;
  }
}
