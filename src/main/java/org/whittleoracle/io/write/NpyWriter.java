package org.whittleoracle.io.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;

/** Collects one column of results, and writes it in NumPy's .npy format as float64. */
final class NpyWriter {
  /** NumPy pads a header so that the entries start at a multiple of this. */
  private static final int ALIGNMENT = 64;

  private static final String SIGNATURE = "\u0093NUMPY\1\0";

  private final String column;
  private final OutputStream entries;

  /** How many rows each arm has, for the results of a file of many arms. */
  private final Map<Integer, Integer> rowsByArm = new HashMap<>();

  private long count;

  NpyWriter(String column, OutputStream entries) {
    this.column = column;
    this.entries = new BufferedOutputStream(entries);
  }

  /** Adds a row. Where there is no number, the entry is NaN. */
  void add(Fields row) {
    if (!row.keys().contains(column)) {
      throw new InputException(
          "the result has no " + column + " to write as .npy; write it as .json to see why");
    }
    String text = Fields.text(row.get(column)).replaceFirst("^(-?)inf$", "$1Infinity");
    double value = text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    if (row.get("arm") instanceof Integer arm) {
      rowsByArm.merge(arm, 1, Integer::sum);
    }
    count++;
    try {
      entries.write(
          ByteBuffer.allocate(Double.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putDouble(value)
              .array());
    } catch (IOException e) {
      throw Source.failure("the temporary directory", e);
    }
  }

  /** Ends the entries, and returns the header that goes before them. */
  byte[] finish() throws IOException {
    entries.flush();
    if (Set.copyOf(rowsByArm.values()).size() > 1) {
      throw new InputException(
          "the arms have different numbers of states, so they make no .npy array; write .csv or .json");
    }
    String shape =
        rowsByArm.isEmpty() ? count + "," : rowsByArm.size() + ", " + count / rowsByArm.size();
    String dictionary = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
    int before = SIGNATURE.length() + Short.BYTES;
    String padded =
        dictionary
            + " ".repeat(Math.floorMod(-(before + dictionary.length() + 1), ALIGNMENT))
            + "\n";
    return ByteBuffer.allocate(before + padded.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(SIGNATURE.getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) padded.length())
        .put(padded.getBytes(StandardCharsets.ISO_8859_1))
        .array();
  }
}
