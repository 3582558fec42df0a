package io.smartcd.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.io.internal.file.Encodings;
import io.smartcd.io.internal.file.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes a {@link Document} with Jackson's streaming layer, which starts quickly. */
public final class Json {
  private static final int DEEPEST = 64;
  private static final int LARGEST = 1 << 30;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private Json() {}

  public static Document read(Source source) {
    return source.readText(text -> read(text, source.name()));
  }

  /** Writes an object and a newline. A number that is not finite is written as null. */
  public static void write(Document document, Writer out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
    try (JsonGenerator generator = FACTORY.createGenerator(out)) {
      generator.setPrettyPrinter(new DefaultPrettyPrinter(separators));
      write(document, generator);
      generator.writeRaw('\n');
    }
  }

  private static Document read(InputStream text, String name) throws IOException {
    // Decoding holds the text four times over.
    int room = (int) Math.min(LARGEST, Runtime.getRuntime().maxMemory() / 4);
    byte[] bytes = text.readNBytes(room + 1);
    Require.that(bytes.length <= LARGEST, "%s: a JSON file may hold at most 1 GiB", name);
    Require.that(
        bytes.length <= room, "%s: it does not fit the heap; check it, or raise -Xmx", name);
    try (JsonParser parser = FACTORY.createParser(Encodings.decode(bytes, 0, bytes.length))) {
      try {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
          throw new JsonParseException(parser, "expected an object, which starts with {");
        }
        Document document = readObject(parser);
        if (parser.nextToken() != null) {
          throw new JsonParseException(parser, "more follows the closing }");
        }
        return document;
      } catch (JsonProcessingException e) {
        JsonLocation where = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
        String cause =
            e.getOriginalMessage()
                .replaceAll("(?s)( \\(start marker| \\(for |: enable `|, from `).*", "");
        throw new InvalidInputException(
            name + ": line " + where.getLineNr() + ": not valid JSON: " + cause, e);
      }
    }
  }

  private static Document readObject(JsonParser parser) throws IOException {
    Document.Builder document = Document.builder();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      document.put(key, readValue(parser));
    }
    return document.build();
  }

  private static @Nullable Object readValue(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> readArray(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> readNumber(parser);
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  /** Returns a {@code double[]} if every item is a number, else a list. */
  private static Object readArray(JsonParser parser) throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (parser.nextToken().isNumeric()) {
      numbers.add(readNumber(parser));
    }
    if (parser.currentToken() == JsonToken.END_ARRAY) {
      return numbers.build().toArray();
    }
    List<@Nullable Object> items = new ArrayList<>(numbers.build().boxed().toList());
    do {
      items.add(readValue(parser));
    } while (parser.nextToken() != JsonToken.END_ARRAY);
    return items;
  }

  private static double readNumber(JsonParser parser) throws IOException {
    double number = parser.getDoubleValue();
    if (!Double.isFinite(number)) {
      throw new JsonParseException(parser, "a number is too large for double precision");
    }
    return number;
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Document document) {
      out.writeStartObject();
      for (String key : document.keys()) {
        out.writeFieldName(key);
        write(document.value(key), out);
      }
      out.writeEndObject();
    } else if (value instanceof double[] numbers) {
      out.writeStartArray();
      for (double number : numbers) {
        writeNumber(number, out);
      }
      out.writeEndArray();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Double number) {
      writeNumber(number, out);
    } else {
      out.writeObject(value);
    }
  }

  private static void writeNumber(double number, JsonGenerator out) throws IOException {
    if (Double.isFinite(number)) {
      out.writeNumber(number);
    } else {
      out.writeNull();
    }
  }
}
