package org.whittleoracle.solver.lines;

import org.checkerframework.dataflow.qual.Pure;

/** A line in the belief, by its value in each hidden state: an alpha vector. */
record Line(double inState0, double inState1) {
  /** The line with a slope that is 0 at a belief. */
  static Line through(double belief, double slope) {
    return new Line((1 - belief) * slope, -belief * slope);
  }

  double at(double belief) {
    return belief * inState0 + (1 - belief) * inState1;
  }

  @Pure
  double slope() {
    return inState0 - inState1;
  }

  Line plus(Line other) {
    return new Line(inState0 + other.inState0, inState1 + other.inState1);
  }

  Line plus(double constant) {
    return new Line(inState0 + constant, inState1 + constant);
  }

  Line times(double factor) {
    return new Line(factor * inState0, factor * inState1);
  }

  /** The belief from which a steeper line is the higher of the two. */
  double crossing(Line steeper) {
    return (inState1 - steeper.inState1) / (steeper.slope() - slope());
  }
}
