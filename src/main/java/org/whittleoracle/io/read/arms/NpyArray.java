package org.whittleoracle.io.read.arms;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;

/**
 * An array in NumPy's .npy format: a header that is a Python dictionary, and then the bytes of the
 * entries. The header is matched as text and never evaluated, and pickled objects are refused.
 */
final class NpyArray implements NumberArray {
  /** The first bytes of such a file. */
  static final String SIGNATURE = "\u0093NUMPY";

  /** Enough for both matrices of the largest dense arm, in float64. */
  private static final long MAX_BYTES = 1L << 29;

  /** The most by which deflating can shrink a file. */
  private static final long MAX_COMPRESSION = 1032;

  /** NumPy itself refuses headers of over 10,000 bytes unless it is told to trust the file. */
  private static final int MAX_HEADER = 10_000;

  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(\\w)(\\d{0,4})['\"]");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d,\\sL]*)\\)");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

  private final char kind;
  private final int width;
  private final int[] shape;
  private final int[] strides;
  private final ByteBuffer bytes;

  private NpyArray(char kind, int width, int[] shape, boolean fortran, ByteBuffer bytes) {
    this.kind = kind;
    this.width = width;
    this.shape = shape;
    this.bytes = bytes;
    strides = new int[shape.length];
    int stride = width;
    for (int k = 0; k < shape.length; k++) {
      int axis = fortran ? k : shape.length - 1 - k;
      strides[axis] = stride;
      stride *= shape[axis];
    }
  }

  /**
   * Reads an array.
   *
   * @param available the most bytes that the stream can hold, against which the header is checked
   */
  static NpyArray read(InputStream in, long available) throws IOException {
    String header = header(in);
    Matcher type = TYPE.matcher(header);
    Matcher axes = SHAPE.matcher(header);
    if (!type.find() || !axes.find()) {
      throw new InputException("the .npy header does not describe a plain array of numbers");
    }
    String code = type.group(2) + type.group(3);
    if (code.startsWith("O")) {
      throw new InputException(
          "holds pickled Python objects, which are never loaded; save it with astype(float)");
    } else if (!code.matches("f[48]|[iu][1248]|b1|U[1-9]\\d*")) {
      throw new InputException("has entries of type " + code + "; save it with astype(float)");
    }
    int width = Integer.parseInt(code.substring(1)) * (code.startsWith("U") ? Integer.BYTES : 1);
    List<BigInteger> lengths =
        Pattern.compile("\\d+")
            .matcher(String.valueOf(axes.group(1)))
            .results()
            .map(r -> new BigInteger(r.group()))
            .toList();
    BigInteger needed = lengths.stream().reduce(BigInteger.valueOf(width), BigInteger::multiply);
    if (needed.signum() == 0) {
      throw new InputException("the array is empty");
    } else if (needed.compareTo(BigInteger.valueOf(available)) > 0) {
      throw new InputException("is cut short: its header promises " + needed + " bytes of entries");
    } else if (needed.longValue() > MAX_BYTES) {
      throw new LimitException("the array has " + needed + " bytes, past the limit of 512 MiB");
    }
    byte[] entries = new byte[needed.intValue()];
    if (in.readNBytes(entries, 0, entries.length) < entries.length) {
      throw new InputException("is cut short: its header promises " + needed + " bytes of entries");
    }
    return new NpyArray(
        code.charAt(0),
        width,
        lengths.stream().mapToInt(BigInteger::intValue).toArray(),
        FORTRAN.matcher(header).find(),
        ByteBuffer.wrap(entries)
            .order(">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
  }

  /** Reads an array of a .npz file. */
  static NpyArray read(ZipFile zip, ZipEntry entry) throws IOException {
    long packed = Math.min(entry.getCompressedSize(), new File(zip.getName()).length());
    try (InputStream in = Source.unpack(zip, entry)) {
      return read(in, Math.min(entry.getSize(), packed * MAX_COMPRESSION));
    }
  }

  private static String header(InputStream in) throws IOException {
    String start = new String(in.readNBytes(SIGNATURE.length() + 2), StandardCharsets.ISO_8859_1);
    if (!start.startsWith(SIGNATURE) || start.length() < SIGNATURE.length() + 2) {
      throw new InputException("is not a .npy array");
    }
    // Version 1 gives the header's length in two bytes, and later versions in four.
    byte[] length =
        Arrays.copyOf(in.readNBytes(start.charAt(SIGNATURE.length()) == 1 ? 2 : 4), Long.BYTES);
    long size = ByteBuffer.wrap(length).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (size > MAX_HEADER) {
      throw new LimitException("the .npy header is longer than " + MAX_HEADER + " bytes");
    }
    return new String(in.readNBytes((int) size), StandardCharsets.ISO_8859_1);
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public NumberRow along(int axis, int[] index) {
    if (kind == 'U') {
      throw new InputException("an array of text stands where numbers are needed");
    }
    int offset = 0;
    for (int other = 0; other < shape.length; other++) {
      offset += other == axis ? 0 : index[other] * strides[other];
    }
    NumberRow.Builder row = new NumberRow.Builder(0);
    for (int k = 0; k < (shape.length == 0 ? 1 : shape[axis]); k++) {
      addEntry(row, offset + (k == 0 ? 0 : k * strides[axis]));
    }
    return row.build(false);
  }

  private void addEntry(NumberRow.Builder row, int at) {
    if (kind != 'f') {
      row.add(Rational.of(whole(at)));
      return;
    }
    // A float stands for its shortest decimal, as a double does.
    row.add(width == Double.BYTES ? bytes.getDouble(at) : NumberInput.parseDouble(text(at), true));
    // The entries may have been typed with few digits before they were stored.
    row.writtenTo(DecimalPrecision.COARSEST);
  }

  private BigInteger whole(int at) {
    byte[] digits = new byte[width];
    for (int k = 0; k < width; k++) {
      digits[k] = bytes.get(at + (bytes.order() == ByteOrder.BIG_ENDIAN ? k : width - 1 - k));
    }
    return kind == 'i' ? new BigInteger(digits) : new BigInteger(1, digits);
  }

  /** Every entry as text, in the order stored. */
  List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int at = 0; at < bytes.capacity(); at += width) {
      texts.add(text(at));
    }
    return texts;
  }

  /** The entries as text, a row for each index of the first axis. Axes of length 1 may follow. */
  List<List<String>> textRows() {
    if (shape.length < 2) {
      return List.of(texts());
    } else if (Arrays.stream(shape).skip(2).anyMatch(length -> length > 1)) {
      throw new InputException("is " + shapeText() + "; give an array by arm and state");
    }
    return IntStream.range(0, shape[0])
        .mapToObj(
            i ->
                IntStream.range(0, shape[1])
                    .mapToObj(j -> text(i * strides[0] + j * strides[1]))
                    .toList())
        .toList();
  }

  @Override
  public boolean isSinglePrecision() {
    return kind == 'f' && width == Float.BYTES;
  }

  private String text(int at) {
    if (kind == 'U') {
      Charset wide =
          Charset.forName(bytes.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
      return new String(bytes.array(), at, width, wide).replace("\0", "");
    } else if (kind != 'f') {
      return whole(at).toString();
    }
    return width == Double.BYTES
        ? NumberOutput.toString(bytes.getDouble(at), true)
        : NumberOutput.toString(bytes.getFloat(at), true);
  }
}
