package org.whittleoracle.io.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Writes {@link Fields} as JSON, with one row of a list to a line. */
public final class JsonWriter {
  private static final JsonFactory FACTORY = new JsonFactory();

  private JsonWriter() {}

  /** Returns an object with one key to a line, and its lists of objects with one to a line. */
  public static String document(Fields fields) {
    StringBuilder json = new StringBuilder("{");
    String separator = "\n  ";
    for (String key : fields.keys()) {
      json.append(separator).append(line(key)).append(": ");
      Object value = fields.get(key);
      if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Fields) {
        List<String> lines = list.stream().map(JsonWriter::line).toList();
        json.append("[\n    ").append(String.join(",\n    ", lines)).append("\n  ]");
      } else {
        json.append(line(value));
      }
      separator = ",\n  ";
    }
    return json.append("\n}\n").toString();
  }

  /** Returns any value on one line. */
  static String line(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeString(number.toString());
    } else if (value instanceof Number || value instanceof FormattedNumber) {
      json.writeNumber(Fields.text(value));
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof Fields fields) {
      json.writeStartObject();
      for (String key : fields.keys()) {
        json.writeFieldName(key);
        write(json, fields.get(key));
      }
      json.writeEndObject();
    } else {
      json.writeString(value.toString());
    }
  }
}
