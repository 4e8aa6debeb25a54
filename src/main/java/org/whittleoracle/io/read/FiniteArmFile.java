package org.whittleoracle.io.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;
import org.whittleoracle.solver.finite.FiniteArm;

/**
 * A finite arm read from JSON with the keys P0, P1, R0 and R1.
 *
 * @param arm the arm, with each row scaled to sum to 1
 * @param rested whether P0 and R0 were left out, so that resting changes and earns nothing
 * @param rowSumError the furthest that any row was from summing to 1
 */
public record FiniteArmFile(FiniteArm arm, boolean rested, double rowSumError) {
  /** Reads a file. */
  public static FiniteArmFile read(Source source) {
    Map<String, List<JsonNumberList>> parts = new HashMap<>();
    try {
      Json.read(source, parser -> readParts(source, parser, parts));
    } catch (IOException e) {
      throw Source.failure(source.name(), e);
    }
    boolean rested = !parts.containsKey("P0") && !parts.containsKey("R0");
    try {
      List<JsonNumberList> p1 = part(parts, "P1");
      int n = p1.size();
      List<JsonNumberList> p0 =
          rested
              ? IntStream.range(0, n).mapToObj(i -> JsonNumberList.unit(n, i)).toList()
              : part(parts, "P0");
      JsonNumberList r0 = rested ? JsonNumberList.unit(n, -1) : part(parts, "R0").get(0);
      JsonNumberList r1 = part(parts, "R1").get(0);
      double error = Math.max(normalise("P1", p1, n), normalise("P0", p0, n));
      FiniteArm arm =
          p0.size() == n && n <= FiniteArm.MAX_EXACT_STATES && r0.size() == n && r1.size() == n
              ? FiniteArm.of(fractions(p0), fractions(p1), r0.fractions(), r1.fractions())
              : FiniteArm.of(doubles(p0), doubles(p1), r0.doubles(), r1.doubles());
      return new FiniteArmFile(arm, rested, error);
    } catch (InputException e) {
      throw ErrorContext.add(source.name(), e);
    }
  }

  private static List<JsonNumberList> part(Map<String, List<JsonNumberList>> parts, String key) {
    List<JsonNumberList> part = parts.get(key);
    if (part == null) {
      throw new InputException(
          key + ": missing; give P0, P1, R0 and R1, or only P1 and R1 for a rested arm");
    }
    return part;
  }

  private static double normalise(String key, List<JsonNumberList> rows, int n) {
    double error = 0;
    for (int i = 0; i < rows.size(); i++) {
      String where = key + " row " + i;
      if (rows.get(i).size() != n) {
        throw new InputException(
            where + ": has " + rows.get(i).size() + " entries, but P1 has " + n + " rows");
      }
      error = Math.max(error, rows.get(i).normalise(where));
    }
    return error;
  }

  private static Rational[][] fractions(List<JsonNumberList> rows) {
    return rows.stream().map(JsonNumberList::fractions).toArray(Rational[][]::new);
  }

  private static double[][] doubles(List<JsonNumberList> rows) {
    return rows.stream().map(JsonNumberList::doubles).toArray(double[][]::new);
  }

  private static void readParts(
      Source source, JsonParser parser, Map<String, List<JsonNumberList>> parts)
      throws IOException {
    try {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InputException("expected a JSON object with P0, P1, R0 and R1");
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String given = Cells.trim(parser.currentName()).toUpperCase(Locale.ROOT).replace("_", "");
        String key = given.matches("[PR]") ? given + "1" : given;
        parser.nextToken();
        if (!key.matches("[PR][01]")) {
          parser.skipChildren();
        } else if (parts.put(
                key,
                key.startsWith("P")
                    ? matrix(key, parser)
                    : List.of(JsonNumberList.read(key, parser)))
            != null) {
          throw new InputException(key + ": is given twice");
        }
      }
      if (parser.nextToken() != null) {
        throw new InputException("there is more after the arm; give one arm to a file");
      }
    } catch (InputException e) {
      throw ErrorContext.add(source.place(Json.line(parser)), e);
    }
  }

  private static List<JsonNumberList> matrix(String key, JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw new InputException(key + ": expected a list of rows");
    }
    List<JsonNumberList> rows = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      JsonNumberList.requireRoom(key, rows.size());
      rows.add(JsonNumberList.read(key + " row " + rows.size(), parser));
    }
    return rows;
  }
}
