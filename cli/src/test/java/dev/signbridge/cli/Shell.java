package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Runs command lines in this process, with a home of their own and the virtual device. */
final class Shell {
  record Outcome(int status, String out, String err) {
    /** Fails unless stdout is exactly one JSON document. */
    JsonNode json() {
      return Json.parse(out);
    }

    void assertFailed(int expectedStatus, String code) {
      assertThat(json().at("/error/code").asText()).as(err).isEqualTo(code);
      assertThat(status).isEqualTo(expectedStatus);
      assertThat(json().at("/error/message").asText()).isNotBlank();
      assertThat(json().at("/error/fix").asText()).isNotBlank();
      assertThat(err).doesNotContain("\tat ");
    }
  }

  private final Map<String, String> environment = new HashMap<>();
  private byte[] input = new byte[0];
  private Set<Terminal.Channel> attached = Set.of();

  Shell(Path home) {
    set("SIGNBRIDGE_HOME", home.toString()).set("SIGNBRIDGE_DEVICE", "virtual");
  }

  Shell set(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  Shell input(String text) {
    return input(text.getBytes(UTF_8));
  }

  Shell input(byte[] bytes) {
    input = bytes.clone();
    return this;
  }

  Shell atTerminal(Terminal.Channel... channels) {
    attached = Set.of(channels);
    return this;
  }

  Outcome run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            environment,
            attached);
    int status =
        Main.run(terminal, Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
