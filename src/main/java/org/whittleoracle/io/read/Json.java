package org.whittleoracle.io.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.InputException;

/**
 * The one reader of JSON, as people save it: with comments, trailing commas, and the NaN and bare
 * keys that Python writes. A caller takes one value at a time, and every number keeps the digits of
 * the file.
 */
public final class Json implements AutoCloseable {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Lines.MAX_LENGTH).build())
          .build();

  /** The most values that are held at once, as all are in a table that is stored by column. */
  private static final int MAX_HELD = 4_000_000;

  private static final Cell ZERO = new Cell(Cell.Kind.NUMBER, "0");

  /** What can come next. The end is that of a list, an object or the file. */
  public enum Token {
    OBJECT,
    LIST,
    CELL,
    END
  }

  private final Source source;
  private final JsonParser parser;
  private Token current = Token.END;
  private @Nullable Token ahead;
  private String key = "";
  private int held;

  /** Starts before the first value of a file. */
  public Json(Source source) {
    this.source = source;
    parser = source.reading(() -> FACTORY.createParser(source.open()));
  }

  /** Tells whether a file is strict JSON that lists objects of text, numbers and nulls alone. */
  static boolean isFlatList(Source source) {
    try (JsonParser strict = new JsonFactory().createParser(source.open())) {
      int depth = 0;
      for (JsonToken token = strict.nextToken(); token != null; token = strict.nextToken()) {
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (token.isBoolean()
            || token.isStructStart() && depth != (token == JsonToken.START_ARRAY ? 1 : 2)) {
          return false;
        }
      }
      return true;
    } catch (IOException lenient) {
      return false;
    }
  }

  /** Moves to the next value, or into a list or an object that has just been reached. */
  public Token next() {
    Token token = peek();
    current = token;
    ahead = null;
    return token;
  }

  /** Tells what {@link #next} will reach. */
  public Token peek() {
    Token known = ahead;
    if (known != null) {
      return known;
    }
    try {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.FIELD_NAME) {
        key = Cells.trim(parser.currentName());
        token = parser.nextToken();
      }
      known =
          token == null || token.isStructEnd()
              ? Token.END
              : token.isScalarValue()
                  ? Token.CELL
                  : token == JsonToken.START_ARRAY ? Token.LIST : Token.OBJECT;
    } catch (IOException e) {
      throw failure(e);
    }
    ahead = known;
    return known;
  }

  /** Returns what has been reached. */
  public Token current() {
    return current;
  }

  /** Returns the last key that was passed. */
  public String key() {
    return key;
  }

  /** Returns the line that has been reached. */
  public long line() {
    return parser.currentTokenLocation().getLineNr();
  }

  /** Returns the cell that has been reached. */
  public Cell cell() {
    try {
      if (!parser.currentToken().isNumeric()) {
        return parser.currentToken() == JsonToken.VALUE_NULL
            ? Cell.BLANK
            : Cell.of(parser.getText());
      }
      // Most entries of a large matrix are zeros, for which nothing is allocated.
      return parser.getTextLength() == 1 && parser.getIntValue() == 0
          ? ZERO
          : new Cell(Cell.Kind.NUMBER, parser.getText());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Reads the whole of what has been reached: a cell, a list, or a map by key. */
  public Object value() {
    if (++held > MAX_HELD) {

      throw source.limit(
          MAX_HELD + " values in one JSON object; save it as CSV, or as a list of rows");
    } else if (current != Token.OBJECT) {
      return current == Token.LIST ? rest() : cell();
    }
    Map<String, Object> object = new LinkedHashMap<>();
    while (next() != Token.END) {
      object.put(key, value());
    }
    return object;
  }

  /** Reads the values up to the end of the list or the file. */
  public List<Object> rest() {
    List<Object> list = new ArrayList<>();
    while (next() != Token.END) {
      list.add(value());
    }
    return list;
  }

  /** Says that the values read so far are no longer held. */
  public void release() {
    held = 0;
  }

  /** Passes over what has been reached. */
  public void skip() {
    if (current == Token.LIST || current == Token.OBJECT) {
      skipRest();
    }
  }

  /** Passes over the values up to the next end, and counts them. */
  public int skipRest() {
    int count = 0;
    for (; next() != Token.END; count++) {
      skip();
    }
    return count;
  }

  /** Runs a step, and puts the line reached and some context before any error in its input. */
  public <T> T placing(String context, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw source.placed(source.place(line()) + context, e);
    }
  }

  private InputException failure(IOException e) {

    return e instanceof JsonProcessingException syntax
        ? source.error(
            parser.currentLocation().getLineNr(),
            "not valid JSON: "
                + syntax
                    .getOriginalMessage()
                    .replaceAll("(?s)( \\(start marker| \\(for |, from `).*", ""))
        : Source.failure(source.name(), e);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(parser);
  }
}
