package dev.signbridge.base.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Strict JSON: a repeated key or trailing text is an error, and numbers keep every digit. */
public final class Json {
  private static final int MAX_NESTING = 64;

  /** A token of two characters can cost a hundred bytes of memory. */
  private static final int MAX_TOKENS = 2_000_000;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_NESTING)
                          .maxTokenCount(MAX_TOKENS)
                          .maxStringLength(Integer.MAX_VALUE)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Writes a document indented and in ASCII, so that direction marks show as escapes. */
  public static String print(JsonNode document) {
    return write(MAPPER.writerWithDefaultPrettyPrinter(), document);
  }

  /** Writes a document on one line and in ASCII. */
  public static String line(JsonNode document) {
    return write(MAPPER.writer(), document);
  }

  private static String write(ObjectWriter writer, JsonNode document) {
    try {
      return writer.with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(document);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads one document.
   *
   * @throws SignBridgeException {@code unreadable_input}, with the line and column
   */
  public static JsonNode parse(String text) {
    try (JsonParser parser = MAPPER.createParser(text)) {
      return read(parser);
    } catch (IOException e) {
      throw new UncheckedIOException("Reading a string cannot fail", e);
    }
  }

  private static JsonNode read(JsonParser parser) throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw new JsonParseException(parser, "it is empty");
      }
      return MAPPER.readTree(parser);
    } catch (StreamConstraintsException e) {
      throw invalid(parser.currentLocation(), "it is too deep or too long", e);
    } catch (JsonProcessingException e) {
      // The rest of Jackson's message is advice for programmers.
      String cause =
          String.valueOf(e.getOriginalMessage())
              .replaceFirst(
                  "(?s)^Unexpected character \\('[}\\]]'.*",
                  "a value is missing, or a comma follows the last one")
              .replaceFirst("(?s)( \\(|: enable `).*", "");
      throw invalid(
          Objects.requireNonNullElse(e.getLocation(), parser.currentLocation()), cause, e);
    } catch (NumberFormatException e) {
      throw invalid(parser.currentTokenLocation(), "a number is out of range", e);
    }
  }

  private static SignBridgeException invalid(JsonLocation at, String problem, Exception cause) {
    return new SignBridgeException(
        ErrorCode.UNREADABLE_INPUT,
        "The JSON is not valid at line %d, column %d: %s."
            .formatted(at.getLineNr(), at.getColumnNr(), problem),
        "Correct it there, or export it again.",
        cause);
  }
}
