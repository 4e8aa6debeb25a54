package org.whittleoracle.io.read;

import java.util.List;

/** A table in one file format, seen as headings and rows of typed cells. */
interface Records {
  List<String> headings();

  /** Starts at the first row. Every row has one cell for each heading. */
  Lines open();

  /**
   * Returns csv, tsv or json if the file holds nothing but the table in that format; else nothing.
   */
  String plainFormat();
}
