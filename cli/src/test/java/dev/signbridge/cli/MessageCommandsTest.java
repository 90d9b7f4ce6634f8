package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.TestSeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessageCommandsTest {
  private static final String BITCOIN = TestSeed.FIRST_BITCOIN_ADDRESS;
  private static final String EVM = TestSeed.FIRST_EVM_ADDRESS;

  @TempDir Path home;

  @Test
  void everyFormOfInputSignsTheSameBytes() throws IOException {
    Shell shell = new Shell(home).input("hi");
    String signature = shell.run("sign-message", "eth", "hi").out().strip();
    Path file = Files.writeString(home.resolve("message"), "hi");
    assertThat(shell.run("sign-message", "eth", "-").out().strip()).isEqualTo(signature);
    assertThat(shell.run("sign-message", "eth", "--file", file).out().strip()).isEqualTo(signature);
    assertThat(shell.run("sign-message", "eth", "--hex", "0x6869").out().strip())
        .isEqualTo(signature);
    String bareParity = signature.substring(0, 130) + (signature.endsWith("1b") ? "00" : "01");
    assertThat(shell.run("verify-message", EVM, bareParity, "hi").status()).isZero();
    shell.run("verify-message", EVM, signature, "hi\n", "--json").assertFailed(3, "bad_signature");
    shell.run("verify-message", EVM, "0x12", "hi", "--json").assertFailed(2, "invalid_argument");
    shell.run("sign-message", "eth", "--json").assertFailed(2, "missing_argument");
  }

  @Test
  void theToolWritesTheSegwitHeaderAndElectrumsVerifiesToo() {
    Shell shell = new Shell(home);
    shell.run("pair", "btc");
    JsonNode signed =
        shell
            .run("sign_message_btc", "--wallet", BITCOIN, "--message", "immigrant", "--json")
            .json();
    byte[] signature = Base64.getDecoder().decode(signed.path("signature").asText());
    assertThat((int) signature[0]).isBetween(39, 42);
    // The headers of segwit, p2sh-segwit, a compressed key and an uncompressed one.
    for (int status : List.of(0, 3, 0, 3)) {
      String text = Base64.getEncoder().encodeToString(signature);
      assertThat(shell.run("verify-message", BITCOIN, text, "immigrant").status())
          .isEqualTo(status);
      signature[0] = (byte) (signature[0] - 4);
    }
    shell
        .run("sign_message_btc", "--wallet", BITCOIN, "--message", "I grant it", "--json")
        .assertFailed(3, "review_failed");
    shell
        .run("sign-message", "btc", "hi", "--type", "taproot", "--json")
        .assertFailed(2, "invalid_argument");
  }

  @Test
  void risksNeedConsentAndAHashIsBeyondTheLimits() throws IOException {
    Shell shell = new Shell(home);
    String signIn =
        "example.com wants you to sign in with your Ethereum account:\n0x" + "11".repeat(20);
    shell.run("sign-message", "eth", signIn, "--json").assertFailed(3, "risk_not_accepted");
    shell
        .run("sign-message", "tron", "a".repeat(231), "--review", "--json")
        .assertFailed(3, "device_would_refuse");
    Files.writeString(
        home.resolve("config.toml"), "[rules.limits.ethereum]\nETH = { per_day = '1' }");
    assertThat(shell.run("sign-message", "eth", "hi").status()).isZero();
    shell
        .run("sign-message", "eth", "--hex", "ab".repeat(32), "--accept-risk", "--json")
        .assertFailed(3, "refused_by_rules");
  }

  @Test
  void anAuthorizationPrintsItsEntry() {
    Shell.Outcome outcome =
        new Shell(home)
            .run(
                "sign-authorization",
                "--chain-id",
                1,
                "--nonce",
                16,
                "--revoke",
                "--device",
                "virtual:permissive");
    assertThat(outcome.json().path("nonce").asText()).as(outcome.err()).isEqualTo("0x10");
  }
}
