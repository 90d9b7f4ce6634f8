package dev.signbridge.speculos.harness;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.signbridge.apdu.Exchange;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a scenario did on a device. Those made on Speculos are committed as JSON. */
record Recording(List<List<String>> pages, Map<String, String> results, List<Exchange> exchanges) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The Bitcoin app asks the host for data with this, as often as it sees fit. */
  private static final int INTERRUPTED_EXECUTION = 0xe000;

  private record Stored(
      List<List<String>> pages, Map<String, String> results, List<String> exchanges) {}

  static Path file(Scenario scenario) {
    return Needs.checkout()
        .resolve("speculos-tests/src/test/resources/recordings")
        .resolve(slug(scenario.ui().app()))
        .resolve(slug(scenario.name()) + ".json");
  }

  static Recording read(Scenario scenario) {
    assertThat(file(scenario)).as("the recording, which `./test record` writes").exists();
    try {
      Stored stored = JSON.readValue(file(scenario).toFile(), Stored.class);
      return new Recording(
          stored.pages(),
          stored.results(),
          stored.exchanges().stream().map(Recording::exchange).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(Scenario scenario) {
    List<String> lines = exchanges.stream().map(e -> e.command() + " " + e.reply()).toList();
    String json =
        "{\n\"pages\": %s,\n\"results\": %s,\n\"exchanges\": %s\n}\n"
            .formatted(onePerLine(pages), JSON.valueToTree(results), onePerLine(lines));
    try {
      Files.createDirectories(file(scenario).getParent());
      Files.writeString(file(scenario), json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the status word that ended each command, leaving out success. */
  List<String> failures() {
    return exchanges.stream()
        .map(exchange -> Reply.read(exchange.reply()).status())
        .filter(status -> status != StatusWord.OK && status != INTERRUPTED_EXECUTION)
        .map(StatusWord::format)
        .toList();
  }

  private static Exchange exchange(String line) {
    int gap = line.indexOf(' ');
    return new Exchange(
        Bytes.parseHex(line.substring(0, gap)), Bytes.parseHex(line.substring(gap + 1)));
  }

  private static String onePerLine(List<?> items) {
    return items.stream()
        .map(item -> "\n " + JSON.valueToTree(item))
        .collect(joining(",", "[", "\n]"));
  }

  private static String slug(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
  }
}
