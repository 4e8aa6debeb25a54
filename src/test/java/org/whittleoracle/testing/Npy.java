package org.whittleoracle.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes arrays in NumPy's formats. */
public final class Npy {
  private Npy() {}

  /** A header alone, with any type and shape. */
  public static byte[] header(String type, boolean fortran, String shape) {
    String text =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': ("
            + shape
            + "), }\n";
    return ByteBuffer.allocate(10 + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) text.length())
        .put(text.getBytes(StandardCharsets.ISO_8859_1))
        .array();
  }

  /** An array of floats, such as those of type {@code <f8}, whose entries are given in C order. */
  public static byte[] of(String type, boolean fortran, int[] shape, double... entries) {
    byte[] header =
        header(
            type,
            fortran,
            Arrays.stream(shape).mapToObj(n -> n + ",").collect(Collectors.joining()));
    int width = type.endsWith("8") ? Double.BYTES : Float.BYTES;
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length + width * entries.length)
            .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
            .put(header);
    for (int k = 0; k < entries.length; k++) {
      int place = fortran ? 0 : k;
      for (int axis = shape.length - 1, rest = k; fortran && axis >= 0; rest /= shape[axis--]) {
        place = place * shape[axis] + rest % shape[axis];
      }
      if (width == Double.BYTES) {
        bytes.putDouble(header.length + width * place, entries[k]);
      } else {
        bytes.putFloat(header.length + width * place, (float) entries[k]);
      }
    }
    return bytes.array();
  }

  /** A zip of files by name, as a .npz file or a workbook is. */
  public static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
