package org.whittleoracle.io.write;

/** How results are written. */
public enum Format {
  TEXT,
  JSON,
  CSV
}
