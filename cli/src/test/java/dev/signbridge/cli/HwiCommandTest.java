package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.testsupport.ChildJvm;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code signbridge hwi} as a program. Its replies are compared with HWI's in speculos-tests. */
class HwiCommandTest {
  private static final JsonNode PAYMENT = FirmwareVectors.cases("bitcoin").get(0);
  private static final String PSBT = PAYMENT.get("unsigned").asText();

  @TempDir Path home;

  @Test
  void answersCoresSigningCallOnOneLineAsAProcess() {
    Map<String, String> environment =
        Map.of("SIGNBRIDGE_HOME", home.toString(), "SIGNBRIDGE_DEVICE", "virtual");
    try (ChildJvm signer =
        ChildJvm.start(
            environment,
            Main.class,
            "hwi",
            "--stdin",
            "--fingerprint",
            "f5acc2fd",
            "--chain",
            "main")) {
      signer.tell("signtx " + PSBT);
      signer.endInput();

      String psbt = Json.parse(signer.readLine()).get("psbt").asText();

      assertThat(Psbt.parseBase64(psbt).finalizeInputs().extract().serialize().toHex())
          .isEqualTo(PAYMENT.get("signed").asText());
      assertThat(signer.readAll()).isEmpty();
      assertThat(signer.exitStatus()).isZero();
    }
  }

  @Test
  void givesKeysWithoutMakingADatabase() {
    Shell shell = new Shell(home);

    assertThat(shell.run("hwi", "enumerate").json().at("/0/path").asText()).isEqualTo("virtual");
    assertThat(
            shell
                .run("hwi", "-f", "f5acc2fd", "--chain", "regtest", "getdescriptors")
                .json()
                .get("internal"))
        .hasSize(4);
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void takesOurOwnOptionsBeforeItsName() {
    Shell shell = new Shell(home).set("SIGNBRIDGE_DEVICE", "no such device");

    assertThat(
            shell
                .run("--device", "virtual:permissive", "hwi", "--debug", "enumerate")
                .json()
                .at("/0/path")
                .asText())
        .isEqualTo("virtual:permissive");
    assertFails(shell.run("--device", "virtual", "hwi", "enumerate", "--json"), 2, -2);
    assertFails(shell.run("--device", "virtual", "hwi", "-h"), 0, -17);
  }

  @Test
  void putsHelpAndTheReasonForStatus2OnStderr() {
    assertThat(new Shell(home).run("hwi", "getkeypool", "--help").err())
        .contains("--nokeypool", "START END");
    assertThat(new Shell(home).run("hwi", "signtx").err().lines().findFirst().orElseThrow())
        .startsWith("signtx needs PSBT");
  }

  @Test
  void showsTheReviewOnStderrAndRecordsIt() {
    Shell shell = new Shell(home);

    Shell.Outcome signed = shell.run("hwi", "-t", "ledger", "signtx", PSBT);

    assertThat(signed.err())
        .contains("What the Ledger shows", "bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7");
    assertThat(shell.run("history", "--json").out())
        .contains("\"hwi\"", "Sign a payment of 0.02 BTC");
  }

  @Test
  void addsNothingButSignaturesToAVersion2Psbt() {
    Psbt given = Psbt.parseBase64(PSBT).toVersion2();

    Psbt signed =
        Psbt.parseBase64(
            new Shell(home)
                .run("hwi", "-t", "ledger", "signtx", given.toBase64())
                .json()
                .get("psbt")
                .asText());

    assertThat(signed.updateInputs(input -> input.without(InputKey.PARTIAL_SIG))).isEqualTo(given);
    assertThat(signed.finalizeInputs().extract().serialize().toHex())
        .isEqualTo(PAYMENT.get("signed").asText());
  }

  @Test
  void returnsWhatIsSignedAlreadyUnchanged() {
    Shell shell = new Shell(home);
    String signed = shell.run("hwi", "-t", "ledger", "signtx", PSBT).json().get("psbt").asText();

    Shell.Outcome again = shell.run("hwi", "-t", "ledger", "signtx", signed);

    assertThat(again.json()).isEqualTo(Json.object().put("psbt", signed).put("signed", false));
    assertThat(again.err()).contains("already signed");
  }

  @Test
  void holdsTheOwnersRules() throws IOException {
    Files.writeString(
        home.resolve("config.toml"),
        "[rules.limits.bitcoin]\nBTC = { per_transaction = \"0.01\" }");

    Shell.Outcome refused = new Shell(home).run("hwi", "-t", "ledger", "signtx", PSBT);

    assertFails(refused, 0, -9);
    assertThat(refused.json().get("error").asText()).contains("the limit is 0.01 BTC");
  }

  @Test
  void signsAnOpenSighashOnlyIfTheOwnerAllowsIt() throws IOException {
    String open = Psbt.parseBase64(PSBT).updateInputs(input -> input.withSighashType(2)).toBase64();
    Shell shell = new Shell(home).atTerminal(Terminal.Channel.values()).input("yes\n");

    Shell.Outcome refused = shell.run("hwi", "-t", "ledger", "signtx", open);
    assertFails(refused, 0, -9);
    assertThat(refused.json().get("error").asText()).contains("rules.hwi_opaque");

    Files.writeString(home.resolve("config.toml"), "[rules]\nhwi_opaque = true");
    assertThat(shell.run("hwi", "-t", "ledger", "signtx", open).json().get("signed").asBoolean())
        .isTrue();
  }

  @Test
  void signsNoMessageThatWasMisread() {
    assertFails(
        new Shell(home)
            .run("hwi", "-t", "ledger", "signmessage", "Gr\ufffd\ufffde", "m/44h/0h/0h/0/0"),
        0,
        -7);
    byte[] latin1 = "signmessage Grüße m/44h/0h/0h/0/0".getBytes(StandardCharsets.ISO_8859_1);
    assertFails(new Shell(home).input(latin1).run("hwi", "--stdin", "-t", "ledger"), 2, -2);
  }

  @Test
  void writesTheUdevRuleIntoAFolder() {
    Needs.require(System.getProperty("os.name").equals("Linux"), "udev is Linux's");
    Shell shell = new Shell(home);

    assertThat(shell.run("hwi", "installudevrules", "--location", home).out())
        .isEqualTo("{\"success\": true}\n");
    assertThat(home.resolve("20-ledger.rules"))
        .content(UTF_8)
        .contains("hidraw", "2c97", "uaccess");
    assertFails(shell.run("hwi", "installudevrules", "--location", home.resolve("absent")), 0, -13);
  }

  private static void assertFails(Shell.Outcome outcome, int status, int code) {
    assertThat(outcome.out()).hasLineCount(1);
    assertThat(outcome.json().get("code").asInt()).as(outcome.out()).isEqualTo(code);
    assertThat(outcome.status()).isEqualTo(status);
  }

  @Test
  void standardInputIsLimitedInWords() {
    byte[] words = "a ".repeat(1_001).getBytes(StandardCharsets.US_ASCII);

    assertThat(new Shell(home).input(words).run("hwi", "--stdin").out()).contains("1,000 words");
  }
}
