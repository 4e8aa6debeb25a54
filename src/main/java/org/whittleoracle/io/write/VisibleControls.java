package org.whittleoracle.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;

/** Shows as text the characters that a terminal would obey, in the form that JSON has for them. */
final class VisibleControls extends Writer {
  private final Writer out;

  VisibleControls(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] text, int from, int count) throws IOException {
    for (int k = from; k < from + count; k++) {
      if (Character.isISOControl(text[k]) && text[k] != '\n' && text[k] != '\t') {
        out.write("\\u" + HexFormat.of().toHexDigits(text[k]));
      } else {
        out.write(text[k]);
      }
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
