package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescriptorsCommandTest {
  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void pair() {
    shell = new Shell(home);
    shell.run("pair", "btc");
  }

  @Test
  void embitReadsThemAsTheAddressesThatTheDeviceShows() throws IOException {
    List<String> descriptors = shell.run("descriptors").out().lines().toList();
    List<String> command =
        new ArrayList<>(
            List.of(
                Needs.python().toString(),
                Needs.checkout().resolve("test-support/peers/read_descriptors.py").toString()));
    command.addAll(descriptors);
    String read =
        new String(
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .start()
                .getInputStream()
                .readAllBytes(),
            UTF_8);

    List<String> expected = new ArrayList<>();
    for (JsonNode account : shell.run("descriptors", "--json").json().path("accounts")) {
      String type = account.path("addressType").asText();
      expected.add(
          checksum(account.path("receive"))
              + shell.run("address", "btc", "--type", type, "--show").out().strip());
      expected.add(
          checksum(account.path("change"))
              + shell.run("address", "btc", "--type", type, "--change", "--show").out().strip());
    }
    assertThat(read.lines()).hasSize(8).containsExactlyElementsOf(expected);
    assertThat(descriptors.get(0)).startsWith("wpkh([f5acc2fd/84h/0h/0h]xpub");
    assertThat(shell.run("descriptors", "--type", "taproot", "--multipath").out())
        .hasLineCount(1)
        .startsWith("tr([")
        .contains("/<0;1>/*)#");
  }

  @Test
  void coreGetsAnArrayThatRescansUnlessTold() {
    JsonNode requests = shell.run("descriptors", "--type", "segwit", "--core").json();

    assertThat(requests)
        .extracting(
            one -> one.path("desc").asText().contains("/1/*"),
            one -> one.path("internal").asBoolean(),
            one -> one.path("active").asBoolean(),
            one -> one.path("timestamp").toString())
        .containsExactly(tuple(false, false, true, "0"), tuple(true, true, true, "0"));
    assertThat(
            shell.run("descriptors", "--core", "--since", "now").json().at("/0/timestamp").asText())
        .isEqualTo("now");
    assertThat(
            shell
                .run("descriptors", "--core", "--since", "2024-01-01")
                .json()
                .at("/0/timestamp")
                .asLong())
        .isEqualTo(Instant.parse("2023-12-31T10:00:00Z").getEpochSecond());
    assertThat(shell.run("descriptors", "--core", "--since", "01/02/2024").status()).isEqualTo(2);
    assertThat(shell.run("descriptors", "--core", "--since", "2924-01-01").err())
        .contains("in the future");
    shell.run("descriptors", "--account", "1", "--json").assertFailed(2, "not_paired");
  }

  private static String checksum(JsonNode descriptor) {
    return descriptor.asText().substring(descriptor.asText().indexOf('#') + 1) + " ";
  }
}
