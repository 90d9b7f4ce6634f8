package dev.signbridge.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The framing of MCP on stdio: one JSON document a line. */
final class Wire {
  /** Numbers keep every digit, and the output is ASCII, in which only a line feed ends a line. */
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  static final McpJsonMapper SDK_MAPPER = new JacksonMcpJsonMapper(MAPPER);

  private static final int MAX_LINE_BYTES = 1 << 20;

  private final InputStream in;
  private final PrintStream out;

  Wire(InputStream in, PrintStream out) {
    this.in = new BufferedInputStream(in);
    this.out = out;
  }

  /**
   * Returns the next document, or nothing at the end of the input.
   *
   * @throws SignBridgeException for a line that is not JSON, after which reading can go on
   */
  Optional<JsonNode> read() throws IOException {
    Optional<String> line;
    do {
      line = readLine();
    } while (line.filter(String::isBlank).isPresent());
    return line.map(Json::parse);
  }

  private Optional<String> readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int next = in.read();
    if (next < 0) {
      return Optional.empty();
    }
    for (; next >= 0 && next != '\n'; next = in.read()) {
      if (line.size() <= MAX_LINE_BYTES) {
        line.write(next);
      }
    }
    if (line.size() > MAX_LINE_BYTES) {
      throw new SignBridgeException(
          ErrorCode.INPUT_TOO_LARGE,
          "The line is longer than %d bytes.".formatted(MAX_LINE_BYTES),
          "Send one message a line.");
    }
    return Optional.of(line.toString(UTF_8));
  }

  /** Returns false if the client no longer reads. */
  synchronized boolean write(Object message) {
    try {
      out.print(MAPPER.writeValueAsString(message) + "\n");
      return !out.checkError();
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
