package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file gives the same review however it was saved, and a clear error otherwise. */
class InputFormsTest {
  @TempDir Path home;

  static Stream<Named<byte[]>> transactions() {
    return Stream.of(
        Named.of("bitcoin", Base64.getDecoder().decode(first("bitcoin", "unsigned"))),
        Named.of("ethereum", Bytes.parseHex(first("ethereum", "unsigned")).toArray()),
        Named.of(
            "legacy EVM",
            Bytes.parseHex(FirmwareVectors.cases("ethereum").get(1).get("unsigned").asText())
                .toArray()),
        Named.of("tron", Bytes.parseHex(first("tron", "unsigned")).toArray()));
  }

  @ParameterizedTest
  @MethodSource("transactions")
  void everySavedFormGivesTheSameReview(byte[] binary) {
    Shell.Outcome expected = review(binary);
    assertThat(expected.status()).as(expected.err()).isZero();
    String hex = HexFormat.of().formatHex(binary);
    for (String text :
        List.of(
            hex,
            "0x" + hex,
            "0X" + hex.toUpperCase(Locale.ROOT),
            Base64.getEncoder().encodeToString(binary))) {
      for (String form :
          List.of(text, '"' + text + "\"\r\n", text.replaceAll("(.{64})", "$1\r\n"))) {
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
          assertThat(review(form.getBytes(charset)).out()).isEqualTo(expected.out());
          assertThat(review(("\ufeff" + form).getBytes(charset)).out()).isEqualTo(expected.out());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("transactions")
  void cutFileIsUnreadableInput(byte[] binary) {
    for (int length : List.of(0, 1, 6, binary.length / 2, binary.length - 1)) {
      Shell.Outcome outcome = review(Arrays.copyOf(binary, length));
      assertThat(outcome.status()).as(length + " bytes: " + outcome.err()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bitcoin", "ethereum", "tron"})
  void ownResultIsNamedAsSigned(String file) {
    Shell shell = new Shell(home);
    JsonNode result = shell.input(first(file, "unsigned")).run("sign", "-", "--json").json();
    shell
        .input(result.get("signedTransaction").asText())
        .run("sign", "-", "--json")
        .assertFailed(2, "already_signed");
    shell.input(result.toString()).run("sign", "-", "--json").assertFailed(2, "already_signed");
  }

  @ParameterizedTest
  @CsvSource({
    "examples/ether-payment.json, '', review -",
    "examples/tron-transfer.json, '', review -",
    "examples/permit.json, '', review -",
    "examples/permit.json, '', sign-message eth --typed-data - --review",
    "cli/src/test/resources/backups/version-1.json, '', restore -",
    "cli/src/test/resources/backups/version-1.json, /policies/0, policy import -"
  })
  void everySavedFormOfJsonGivesTheSameResult(String file, String part, String command)
      throws IOException {
    String json = Json.print(Json.parse(Files.readString(Needs.checkout().resolve(file))).at(part));
    Object[] words = command.split(" ", -1);
    Shell shell = new Shell(home);
    // A first restore reports what it added, and later ones what is there.
    shell.input(json).run(words);
    Shell.Outcome expected = shell.run(words);
    assertThat(expected.status()).as(expected.err()).isZero();
    for (byte[] form :
        List.of(
            ("\ufeff\ufeff" + json + "\r\n\032").getBytes(UTF_8),
            ("\ufeff" + json.replace("\n", "\r\n")).getBytes(UTF_16LE),
            json.getBytes(UTF_16BE),
            ("```json\n// from the wallet\n" + json + "\n```\n").getBytes(UTF_8))) {
      assertThat(shell.input(form).run(words)).isEqualTo(expected);
    }
  }

  /** Replacing the broken letter would sign other words than the file's. */
  @Test
  void typedDataInAWindowsCodePageIsRefused() throws IOException {
    String permit = Files.readString(Needs.checkout().resolve("examples/permit.json"));
    new Shell(home)
        .input(permit.replace("Coin", "Caf\u00e9").getBytes(StandardCharsets.ISO_8859_1))
        .run("sign-message", "eth", "--typed-data", "-", "--review", "--json")
        .assertFailed(2, "unreadable_input");
  }

  @Test
  void trailingCommaIsNamed() {
    assertThat(review("{\"to\": [1,]}".getBytes(UTF_8)).err()).contains("a comma follows the last");
    assertThat(review("{\"to\": 1,}".getBytes(UTF_8)).err()).contains("a comma follows the last");
  }

  @Test
  void strayCharacterIsLocated() {
    Shell.Outcome outcome = review("70736274ff01\n00zz".getBytes(UTF_8));
    outcome.assertFailed(2, "unreadable_input");
    assertThat(outcome.err()).contains("line 2, column 3");
  }

  @Test
  void missingFileAndFolderAreNamed() {
    new Shell(home)
        .run("review", home.resolve("nothing.psbt"), "--json")
        .assertFailed(2, "unreadable_input");
    new Shell(home).run("review", home, "--json").assertFailed(2, "unreadable_input");
  }

  private Shell.Outcome review(byte[] content) {
    return new Shell(home).input(content).run("review", "-", "--json");
  }

  private static String first(String file, String key) {
    return FirmwareVectors.cases(file).get(0).get(key).asText();
  }
}
