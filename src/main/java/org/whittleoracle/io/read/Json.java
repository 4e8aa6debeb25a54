package org.whittleoracle.io.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;

/** JSON as people save it: with comments, trailing commas, and the NaN that Python writes. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Records.MAX_ROW_LENGTH).build())
          .build();

  private Json() {}

  /** Reads from a parser. */
  public interface Reading {
    void from(JsonParser parser) throws IOException;
  }

  /** Reads a file, and words any syntax error for a user. */
  public static void read(Source source, Reading reading) throws IOException {
    try (JsonParser parser = FACTORY.createParser(source.open())) {
      try {
        reading.from(parser);
      } catch (JsonProcessingException e) {
        String cause =
            e.getOriginalMessage().replaceAll("(?s)( \\(start marker| \\(for |, from `).*", "");
        throw source.error(parser.currentLocation().getLineNr(), "not valid JSON: " + cause);
      }
    }
  }

  /** Returns the line on which the current token starts. */
  public static long line(JsonParser parser) {
    JsonLocation location = parser.currentTokenLocation();
    return location.getLineNr();
  }
}
