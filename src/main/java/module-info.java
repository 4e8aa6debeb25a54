/**
 * The true Whittle index of a hidden-Markov restless bandit arm. The exported packages are the API;
 * the rest serve the command line.
 */
// Commons Math 3 and two of the command line's libraries have no module descriptor of their own.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module org.whittleoracle {
  requires transitive commons.math3;
  requires static org.checkerframework.checker.qual;

  // Only the command line needs these, and it runs from its own jar on the class path.
  requires static com.fasterxml.aalto;
  requires static com.fasterxml.jackson.core;
  requires static info.picocli;
  requires static java.desktop;
  requires static java.xml;
  requires static me.tongfei.progressbar;
  requires static org.apache.commons.compress;
  requires static org.apache.commons.csv;
  requires static org.apache.commons.io;
  requires static org.jfree.jfreechart;
  requires static VectorGraphics2D;

  exports org.whittleoracle.conformance;
  exports org.whittleoracle.formula;
  exports org.whittleoracle.learning;
  exports org.whittleoracle.model;
  exports org.whittleoracle.number;
  exports org.whittleoracle.playlist;
  exports org.whittleoracle.solver;
  exports org.whittleoracle.solver.finite;
}
