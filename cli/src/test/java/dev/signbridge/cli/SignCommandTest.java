package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SignCommandTest {
  private static final JsonNode PAYMENT =
      FirmwareVectors.named("bitcoin", "segwit payment with change");
  private static final JsonNode RISKY =
      FirmwareVectors.named("bitcoin", "segwit payment without previous transactions");
  private static final String SIGNED = PAYMENT.get("signed").asText();

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void pipeThePayment() {
    shell = new Shell(folder.resolve("home")).input(PAYMENT.get("unsigned").asText());
  }

  static Stream<Named<JsonNode>> signedByTheFirmware() {
    return Stream.of("bitcoin", "ethereum", "tron")
        .flatMap(file -> FirmwareVectors.cases(file).stream())
        .filter(vector -> vector.get("status").asText().equals("0x9000"))
        // The bridge always sends a descriptor that it has.
        .filter(vector -> !vector.get("name").asText().startsWith("USDC transfer without"))
        .map(vector -> Named.of(vector.get("name").asText(), vector));
  }

  @ParameterizedTest
  @MethodSource("signedByTheFirmware")
  void jsonHasTheFirmwaresScreensAndResult(JsonNode vector) {
    shell.set("SIGNBRIDGE_DEVICE", "virtual:permissive").input(vector.get("unsigned").asText());
    shell.run("pair", "eth"); // An EVM transaction does not name its sender.
    JsonNode reviewed = shell.run("review", "-", "--json").json();
    Shell.Outcome outcome = shell.run("sign", "-", "--json", "--accept-risk");

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.err()).contains("public test seed");
    assertThat(reviewed.toString()).contains("public test seed");
    for (String key : List.of("deviceFields", "deviceWarnings")) {
      String shown = vector.get(key).toString();
      assertThat(outcome.json().get(key).toString()).isEqualToIgnoringWhitespace(shown);
      assertThat(reviewed.get(key).toString()).isEqualToIgnoringWhitespace(shown);
    }
    for (String key : List.of("txid", "signingHash", "signature")) {
      if (vector.hasNonNull(key)) {
        assertThat(outcome.json().get(key)).as(key).isEqualTo(vector.get(key));
      }
    }
    boolean schnorr = vector.get("name").asText().contains("taproot");
    if (vector.hasNonNull("signed") && !schnorr) {
      assertThat(outcome.json().get("signedTransaction")).isEqualTo(vector.get("signed"));
    }
  }

  @Test
  void stdoutHoldsOnlyTheSignedTransactionAndNothingIsStored() {
    Shell.Outcome outcome = shell.run("sign", "-");
    assertThat(outcome.out()).isEqualTo(SIGNED + "\n");
    assertThat(outcome.err()).contains("What happens", "0.0000209 BTC", "test seed");
  }

  @Test
  void amountsInJsonAreStringsOfBaseUnits() {
    JsonNode json = shell.run("sign", "-", "--json").json();
    assertThat(json.get("fee").textValue()).isEqualTo("2090");
    assertThat(json.at("/outputs/0/amount").textValue()).isEqualTo("2000000");
    assertThat(json.get("outputs").findValuesAsText("role")).containsExactly("recipient", "change");
  }

  /** Large PSBTs overflow a command line: https://github.com/bitcoin-core/HWI/issues/720. */
  @Test
  void largePsbtComesFromAFileOrStandardInput() throws IOException {
    List<JsonNode> load = FirmwareVectors.cases("bitcoin-load");
    byte[] binary = Base64.getDecoder().decode(load.get(load.size() - 1).get("unsigned").asText());
    Path file = Files.write(folder.resolve("large.psbt"), binary);

    Shell.Outcome fromFile = shell.run("sign", file);
    assertThat(fromFile.status()).as(fromFile.err()).isZero();
    assertThat(fromFile.err()).contains("100 of 100");
    assertThat(shell.input(binary).run("sign", "-").out()).isEqualTo(fromFile.out());
  }

  @Test
  void riskNeedsTheFlagAndTheRefusalCarriesTheReview() {
    shell.input(RISKY.get("unsigned").asText());
    Shell.Outcome refused = shell.run("sign", "-", "--json");
    refused.assertFailed(3, "risk_not_accepted");
    assertThat(refused.json().get("deviceWarnings")).isEqualTo(RISKY.get("deviceWarnings"));
    assertThat(refused.json().has("signedTransaction")).isFalse();
    assertThat(shell.run("sign", "-", "--accept-risk").out())
        .startsWith(RISKY.get("signed").asText());
  }

  @Test
  void onlyAYesAtATerminalAcceptsARisk() throws IOException {
    Path file = Files.writeString(folder.resolve("risky.psbt"), RISKY.get("unsigned").asText());
    assertThat(shell.input("yes\n").run("sign", file).status()).isEqualTo(3);
    shell.atTerminal(Terminal.Channel.IN, Terminal.Channel.ERR);
    assertThat(shell.input("yes\n").run("sign", file).status()).isZero();
    for (String answer : List.of("no\n", "\n", "", "yesterday\n")) {
      assertThat(shell.input(answer).run("sign", file).status()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ethereum, 'contract call with value, 900 bytes of data', Blind signing",
    "tron, small contract call, Custom contracts",
    "tron, SunSwap swap by hash, Sign by Hash"
  })
  void settingThatIsOffIsNamed(String file, String name, String setting) {
    Shell.Outcome outcome =
        shell
            .input(FirmwareVectors.named(file, name).get("unsigned").asText())
            .run("sign", "-", "--json", "--accept-risk");
    outcome.assertFailed(5, "setting_off");
    assertThat(outcome.json().at("/error/fix").asText()).contains(setting);
  }

  @ParameterizedTest
  @CsvSource({
    "ethereum, 'contract call with value, 900 bytes of data'",
    "tron, SunSwap swap by hash"
  })
  void blindHashStandsAloneOnALine(String file, String name) {
    JsonNode vector = FirmwareVectors.named(file, name);
    String hash =
        vector.get("deviceFields").findValuesAsText("value").stream()
            .filter(value -> value.length() >= 64)
            .findFirst()
            .orElseThrow();
    assertThat(shell.input(vector.get("unsigned").asText()).run("review", "-").out().lines())
        .contains(hash);
  }

  @Test
  void outTakesItsFormatFromItsName() throws IOException {
    for (String name : List.of("signed.hex", "signed.psbt", "signed.json")) {
      assertThat(shell.run("sign", "-", "--out", folder.resolve(name)).out()).isEmpty();
    }
    assertThat(folder.resolve("signed.hex")).hasContent(SIGNED);
    JsonNode json = Json.parse(Files.readString(folder.resolve("signed.json")));
    assertThat(json.get("signedTransaction").asText()).isEqualTo(SIGNED);
    assertThat(folder.resolve("signed.psbt"))
        .hasBinaryContent(Base64.getDecoder().decode(json.get("psbt").asText()));
    assertThat(folder.toFile().list())
        .containsOnly("home", "signed.hex", "signed.json", "signed.psbt");
  }

  @Test
  void failureLeavesAnEarlierOutFileAlone() throws IOException {
    Path out = Files.writeString(folder.resolve("signed.hex"), "earlier");
    assertThat(shell.input(RISKY.get("unsigned").asText()).run("sign", "-", "--out", out).status())
        .isEqualTo(3);
    assertThat(out).hasContent("earlier");
    assertThat(folder.toFile().list()).containsOnly("home", "signed.hex");
  }

  @Test
  void outFollowsALink() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "earlier");
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    shell.run("sign", "-", "--out", link);
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent(SIGNED);
  }

  @Test
  void unusableOutStopsBeforeTheDevice() {
    for (Path out : List.of(folder, folder.resolve("missing/signed.hex"))) {
      Shell.Outcome outcome = shell.run("sign", "-", "--json", "--out", out);
      outcome.assertFailed(2, "output_not_writable");
      assertThat(outcome.err()).doesNotContain("Ledger");
    }
  }

  @Test
  void signatureSurvivesAFullDisk() {
    Needs.require(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
    Shell.Outcome outcome = shell.run("sign", "-", "--json", "--out", "/dev/full");
    outcome.assertFailed(2, "output_not_writable");
    assertThat(outcome.json().get("signedTransaction").asText()).isEqualTo(SIGNED);
  }

  @Test
  void everyExampleSigns() throws IOException {
    try (Stream<Path> examples = Files.list(Needs.checkout().resolve("examples"))) {
      assertThat(
              examples
                  .filter(Files::isRegularFile)
                  .filter(file -> !file.toString().endsWith(".md")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(
                          shell
                              .run("sign", file, "--device=virtual:permissive", "--accept-risk")
                              .err())
                      .contains("Signed and verified"));
    }
  }
}
