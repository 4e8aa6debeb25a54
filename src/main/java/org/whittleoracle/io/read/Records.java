package org.whittleoracle.io.read;

import java.io.IOException;
import java.util.List;

/** One file format, seen as headings and rows of text. */
interface Records {
  /** Longer rows are refused, so that a stray quote cannot pull a whole file into memory. */
  int MAX_ROW_LENGTH = 1 << 20;

  /** Takes the rows in order, each with its place as {@link Source#place} takes it. */
  interface Visitor {
    void row(long line, List<String> cells);
  }

  List<String> headings();

  /** Reads the file from its start; every row has one cell for each heading. */
  void read(Visitor visitor) throws IOException;
}
