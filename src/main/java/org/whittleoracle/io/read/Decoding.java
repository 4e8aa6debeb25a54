package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Turns bytes into text: by the byte-order mark, else UTF-16 by its zeros, else UTF-8. */
final class Decoding {
  private static final int SAMPLE_BYTES = 256;

  /** What to say of a file that is no text, by a pattern for its first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "MATLAB \\d|# Created by Octave",
          "a MATLAB or Octave file; save each matrix as CSV, or in Python numpy.savez('arm.npz', **scipy.io.loadmat('arm.mat', squeeze_me=True))",
          "%%MatrixMarket",
          "a Matrix Market file; save it with scipy.sparse.save_npz",
          "\\x93NUMPY",
          "a NumPy array, not a table with headings; save it as CSV",
          "\\x80[\\x02-\\x05]",
          "a Python pickle, which is never loaded; save it as CSV, JSON or .npz",
          "RD[XA]\\d\n|X\n\\x00\\x00",
          "an R data file; save it with write.csv",
          "\\xd0\\xcf\\x11\\xe0",
          "an old or an encrypted workbook; save it as CSV or xlsx",
          "PAR1[\\x00-\\x1f]|ARROW1|\\x89HDF|SQLite format",
          "a Parquet, Arrow, HDF5 or SQLite file; save it as CSV",
          "PK\\x03\\x04|\\x1f\\x8b|BZh\\d1AY|\\xfd7zXZ|\\(\\xb5/\\xfd|7z\\xbc\\xaf",
          "an archive; unpack it, or save it as CSV");

  private Decoding() {}

  /** Opens bytes as text, in any encoding given, and runs an action if it has to guess at one. */
  static Reader reader(InputStream bytes, @Nullable Charset given, Runnable onGuess)
      throws IOException {
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    if (marked.hasBOM() && !marked.hasBOM(ByteOrderMark.UTF_8)) {
      return new InputStreamReader(marked, marked.getBOMCharsetName());
    }
    PushbackInputStream in = new PushbackInputStream(marked, SAMPLE_BYTES);
    byte[] sample = in.readNBytes(SAMPLE_BYTES);
    in.unread(sample);
    int evenZeros = 0;
    int oddZeros = 0;
    for (int i = 0; i < sample.length; i++) {
      evenZeros += sample[i] == 0 && i % 2 == 0 ? 1 : 0;
      oddZeros += sample[i] == 0 && i % 2 == 1 ? 1 : 0;
    }
    for (Map.Entry<String, String> kind : FOREIGN.entrySet()) {
      if (Pattern.compile(kind.getKey())
          .matcher(new String(sample, StandardCharsets.ISO_8859_1))
          .lookingAt()) {
        in.close();
        throw new IOException("is " + kind.getValue());
      }
    }
    if (given != null && !marked.hasBOM()) {
      return new InputStreamReader(in, given.newDecoder());
    } else if (Math.abs(evenZeros - oddZeros) > sample.length / 4) {
      return new InputStreamReader(
          in, oddZeros > evenZeros ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }
    return new Utf8OrWindows(in, onGuess);
  }

  /** UTF-8, with each byte that is not valid UTF-8 read as Windows-1252. */
  private static final class Utf8OrWindows extends Reader {
    private static final int BUFFER = 1 << 16;

    private final InputStream in;
    private final Runnable onGuess;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);

    /** This has room for one character for every byte, so decoding never overflows it. */
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);

    Utf8OrWindows(InputStream in, Runnable onGuess) {
      this.onGuess = onGuess;
      this.in = in;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      while (!chars.hasRemaining()) {
        if (!refill()) {
          return -1;
        }
      }
      int count = Math.min(length, chars.remaining());
      chars.get(target, offset, count);
      return count;
    }

    private boolean refill() throws IOException {
      byte[] more = in.readNBytes(BUFFER / 2);
      bytes.compact().put(more).flip();
      chars.clear();
      CoderResult result = utf8.decode(bytes, chars, more.length == 0);
      if (result.isError()) {
        onGuess.run();
      }
      while (result.isError()) {
        chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
        result = utf8.decode(bytes, chars, more.length == 0);
      }
      return chars.flip().hasRemaining() || more.length != 0;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
