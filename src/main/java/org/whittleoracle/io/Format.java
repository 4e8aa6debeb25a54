package org.whittleoracle.io;

/** How results are written. */
public enum Format {
  TEXT,
  JSON,
  CSV
}
