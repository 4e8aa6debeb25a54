package org.whittleoracle.io.read.arms;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.function.IOBiFunction;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.solver.finite.FiniteArm;

/**
 * An array in NumPy's .npy format: a header that is a Python dictionary, and then the bytes of the
 * entries, which are read only when one is needed. The header is matched as text and never
 * evaluated, and pickled objects are refused.
 */
final class NpyArray implements NumberArray {
  /** The first bytes of such a file. */
  static final String SIGNATURE = "\u0093NUMPY";

  /** Enough for both matrices of the largest dense arm, in float64. */
  private static final long MAX_BYTES = 1L << 29;

  /** NumPy itself refuses headers of over 10,000 bytes unless it is told to trust the file. */
  private static final int MAX_HEADER = 10_000;

  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(\\w)(\\d{0,4})['\"]");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d,\\sL]*)\\)");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

  private final Source source;
  private final String name;
  private final char kind;
  private final int width;
  private final int size;
  private final ByteOrder order;
  private final int[] shape;
  private final int[] strides;
  private @Nullable ByteBuffer loaded;

  private NpyArray(Source source, String name, String header, long available) {
    Matcher type = TYPE.matcher(header);
    Matcher axes = SHAPE.matcher(header);
    if (!type.find() || !axes.find()) {
      throw new InputException("the .npy header does not describe a plain array of numbers");
    }
    String code = type.group(2) + type.group(3);
    if (code.startsWith("O")) {
      throw new InputException(
          "holds pickled Python objects, which are never loaded; save it with astype(float)");
    } else if (!code.matches("f[48]|[iu][1248]|b1|[US][1-9]\\d*")) {
      throw new InputException("has entries of type " + code + "; save it with astype(float)");
    }
    this.source = source;
    this.name = name;
    kind = code.charAt(0);
    width = Integer.parseInt(code.substring(1)) * (kind == 'U' ? Integer.BYTES : 1);
    order = ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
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
      throw cutShort(needed);
    } else if (needed.longValue() > MAX_BYTES) {
      throw new LimitException(
          "the array has "
              + needed
              + " bytes, past the limit of 512 MiB; a full matrix may have "
              + FiniteArm.MAX_STATES
              + " states, and a SciPy sparse matrix more");
    }
    size = needed.intValue();
    shape = lengths.stream().mapToInt(BigInteger::intValue).toArray();
    strides = new int[shape.length];
    for (int k = 0, stride = width; k < shape.length; k++) {
      int axis = FORTRAN.matcher(header).find() ? k : shape.length - 1 - k;
      strides[axis] = stride;
      stride *= shape[axis];
    }
  }

  private static InputException cutShort(Number bytes) {
    return new InputException("is cut short: its header promises " + bytes + " bytes of entries");
  }

  /**
   * The names of the arrays in a .npz file, which is a zip of .npy files; none for any other file.
   */
  static List<String> namesIn(Source source) {
    if (!source.isZip()) {
      return List.of();
    }
    try (ZipFile zip = source.zip()) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".npy"))
          .map(name -> name.replaceFirst("\\.npy$", ""))
          .toList();
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
  }

  /**
   * Reads the header of an array.
   *
   * @param name its name in a .npz file, or nothing for a .npy file
   */
  static NpyArray read(Source source, String name) {
    return open(source, name, (in, available) -> new NpyArray(source, name, header(in), available));
  }

  /** Takes an array whose header and entries are in memory. */
  static NpyArray of(Source source, String name, String header, byte[] entries) {
    NpyArray array = new NpyArray(source, name, header, entries.length);
    array.loaded = ByteBuffer.wrap(entries).order(array.order);
    return array;
  }

  private static <T> T open(
      Source source, String name, IOBiFunction<InputStream, Long, T> reading) {
    try (ZipFile zip = name.isEmpty() ? null : source.zip();
        InputStream in =
            zip == null ? Files.newInputStream(source.path()) : Source.unpack(zip, name + ".npy")) {
      ZipEntry entry = zip == null ? null : zip.getEntry(name + ".npy");
      return reading.apply(in, entry == null ? Files.size(source.path()) : entry.getSize());
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    } catch (InputException e) {
      throw name.isEmpty() ? e : ErrorContext.add(name, e);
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

  private ByteBuffer bytes() {
    ByteBuffer bytes = loaded;
    if (bytes == null) {
      source.needs(size);
      byte[] entries = new byte[size];
      if (open(
              source,
              name,
              (in, available) -> header(in).isEmpty() ? 0 : in.readNBytes(entries, 0, size))
          < size) {
        throw cutShort(size);
      }
      bytes = ByteBuffer.wrap(entries).order(order);
      loaded = bytes;
    }
    return bytes;
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public boolean isSinglePrecision() {
    return kind == 'f' && width == Float.BYTES;
  }

  @Override
  public void addTo(NumberRow.Builder row, int[] index) {
    int at = offset(index);
    if (kind == 'U' || kind == 'S') {
      throw new InputException("an array of text stands where numbers are needed");
    } else if (kind != 'f') {
      row.add(Rational.of(whole(at)));
    } else {
      // A float stands for its shortest decimal, as a double does.
      row.add(
          width == Double.BYTES ? bytes().getDouble(at) : NumberInput.parseDouble(text(at), true));
      // The entries may have been typed with few digits before they were stored.
      row.writtenTo(DecimalPrecision.COARSEST);
    }
  }

  private int offset(int... index) {
    int at = 0;
    for (int axis = 0; axis < Math.min(shape.length, index.length); axis++) {
      at += index[axis] * strides[axis];
    }
    return at;
  }

  private BigInteger whole(int at) {
    byte[] digits = new byte[width];
    for (int k = 0; k < width; k++) {
      digits[k] = bytes().get(at + (order == ByteOrder.BIG_ENDIAN ? k : width - 1 - k));
    }
    return kind == 'i' ? new BigInteger(digits) : new BigInteger(1, digits);
  }

  /**
   * Every entry as a whole number, in the order stored. One that is too large is the largest int.
   */
  int[] wholes() {
    BigInteger largest = BigInteger.valueOf(Integer.MAX_VALUE);
    return IntStream.range(0, size / width)
        .map(k -> whole(k * width).min(largest).max(largest.negate()).intValue())
        .toArray();
  }

  /** Every entry as text, in the order stored. */
  List<String> texts() {
    return IntStream.range(0, size / width).mapToObj(k -> text(k * width)).toList();
  }

  /** The entries as text, a row for each index of the first axis. Axes of length 1 may follow. */
  List<List<String>> textRows() {
    if (shape.length < 2) {
      return List.of(texts());
    } else if (Arrays.stream(shape).skip(2).anyMatch(length -> length > 1)) {
      throw new InputException("is " + shapeText() + "; give an array by arm and state");
    }
    return IntStream.range(0, shape[0])
        .mapToObj(i -> IntStream.range(0, shape[1]).mapToObj(j -> text(offset(i, j))).toList())
        .toList();
  }

  private String text(int at) {
    if (kind == 'U' || kind == 'S') {
      String charset =
          kind == 'S' ? "UTF-8" : order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE";
      return new String(bytes().array(), at, width, Charset.forName(charset)).replace("\0", "");
    } else if (kind != 'f') {
      return whole(at).toString();
    }
    return width == Double.BYTES
        ? NumberOutput.toString(bytes().getDouble(at), true)
        : NumberOutput.toString(bytes().getFloat(at), true);
  }
}
