package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.testsupport.McpClient;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.message.MessageNotices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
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

  /** The test cases of ERC-2098, one of each parity. */
  @Test
  void compactSignaturesVerify() {
    String signer = "0x2e988A386a799F506693793c6A5AF6B54dfAaBfB";
    String even =
        "0x68a020a209d3d56c46f38cc50a33f704f4a9a10a59377f8dd762ac66910e9b90"
            + "7e865ad05c4035ab5792787d4a0297a43617ae897930a6fe4d822b8faea52064";
    String odd =
        "0x9328da16089fcba9bececa81663203989f2df5fe1faa6291a45381c81bd17f76"
            + "939c6d6b623b42da56557e5e734a43dc83345ddfadec52cbe24d0cc64f550793";
    Shell shell = new Shell(home);
    assertThat(shell.run("verify-message", signer, even, "Hello World").status()).isZero();
    assertThat(shell.run("verify-message", signer, odd, "It's a small(er) world").status())
        .isZero();
    shell
        .run("verify-message", signer, odd, "Hello World", "--json")
        .assertFailed(3, "bad_signature");
  }

  /** A Safe checks an owner's signature on its hash behind the prefix of a 32-byte message. */
  @Test
  void textOfThirtyTwoBytesMayBeAnOrder() throws IOException {
    Shell shell = new Shell(home);
    String text = "k#9 Zq~1]Lw/0eP@x7&Vb;T2(mY^4r+H";
    shell.run("sign-message", "eth", text, "--json").assertFailed(3, "risk_not_accepted");
    assertThat(shell.run("sign-message", "eth", text, "--accept-risk").status()).isZero();
    Files.writeString(
        home.resolve("config.toml"), "[rules]\nallowed_recipients = ['%s']".formatted(EVM));
    for (String chain : List.of("eth", "tron")) {
      shell
          .run("sign-message", chain, text, "--accept-risk", "--json")
          .assertFailed(3, "refused_by_rules");
    }
    assertThat(shell.run("sign-message", "eth", text + ".").status()).isZero();
    assertThat(shell.run("sign-message", "btc", text).status()).isZero();
  }

  @Test
  void aWordOfConsentIsFoundByItsStem() {
    assertThat(
            List.of(
                "I TRANSFER it",
                "safeTransferFrom",
                "transferee",
                "preauthorised",
                "the grantee",
                "a custodian",
                "re-release",
                "my_consent"))
        .allMatch(text -> MessageNotices.wordOfConsent(text).isPresent());
    assertThat(List.of("immigrant", "FRAGRANT", "the author", "a lease"))
        .allMatch(text -> MessageNotices.wordOfConsent(text).isEmpty());
  }

  /** The entry, the bytes and the hash are those of ethers 6.17. */
  @Test
  void aDelegationFromEthersReadsAlikeAsJsonAndAsHex() {
    String authority = "0x2e988A386a799F506693793c6A5AF6B54dfAaBfB";
    String r = "e6b708b4bc09109234757f52370515c55f3bd6ab10c3c0e1b912f68683bda98c";
    String s = "6690afed83b36530e8f387076ff082eb699b5dea468f4c7e86e33ec711147827";
    String json =
        """
        {"type": 4, "chainId": "1", "nonce": 0, "to": "%s", "gasLimit": "100000",
         "maxFeePerGas": "9000000000", "maxPriorityFeePerGas": "1", "authorizationList": [
          {"address": "0x4Cd241E8d1510e30b2076397afc7508Ae59C66c9", "nonce": "7", "chainId": "1",
           "signature": {"_type": "signature", "networkV": null, "r": "0x%s", "s": "0x%s", "v": 27}}]}"""
            .formatted(authority, r, s);
    String start = "018001850218711a00830186a0942e988a386a799f506693793c6a5af6b54dfaabfb8080c0";
    String hex =
        "0x04f883"
            + start
            + "f85cf85a01944cd241e8d1510e30b2076397afc7508ae59c66c90780a0"
            + r
            + "a0"
            + s;
    Shell shell = new Shell(home);
    for (String input : List.of(json, hex)) {
      JsonNode review = shell.input(input).run("review", "-", "--json").json();
      assertThat(review.path("signingHash").asText())
          .isEqualTo("0xd112e1b5c87869b69a26cdbedda3c42087933adec82e0f83c147549c38ac53f2");
      assertThat(review.at("/details/authorization1").asText()).startsWith(authority);
      assertThat(review.path("mode").asText()).isEqualTo("opaque");
    }
    // EIP-7702 makes a transaction with an empty list invalid.
    shell
        .input("0x04e6" + start + "c0")
        .run("review", "-", "--json")
        .assertFailed(2, "invalid_transaction");
  }

  @Test
  void anMcpClientSignsWithinTheOwnersRules() throws IOException {
    new Shell(home).run("pair", "btc");
    Path config =
        Files.writeString(
            home.resolve("config.toml"),
            "[rules]\nmcp_tools = ['delegation', 'typed-data']\nmcp_blind = false\nallowed_delegates = []");
    Map<String, String> environment =
        Map.of("SIGNBRIDGE_HOME", home.toString(), "SIGNBRIDGE_DEVICE", "virtual:permissive");
    String message = "{'wallet': '" + BITCOIN + "', 'message': '%s', 'acceptRisk': true}";
    String revoking = "{'chainId': 1, 'nonce': 16, 'revoke': true}";
    String delegating =
        "{'chainId': 1, 'nonce': 16, 'delegate': '0x4Cd241E8d1510e30b2076397afc7508Ae59C66c9'}";
    String permit =
        JsonNodeFactory.instance
            .objectNode()
            .put("typedData", Files.readString(Needs.checkout().resolve("examples/permit.json")))
            .toString();
    try (McpClient client = McpClient.connect(environment, Main.class, "mcp")) {
      String signature =
          client
              .call("sign_message_btc", message.formatted("mine"))
              .json()
              .path("signature")
              .asText();
      assertThat(new Shell(home).run("verify-message", BITCOIN, signature, "mine").status())
          .isZero();
      assertThat(client.call("sign_message_btc", message.formatted("I consent")).errorCode())
          .isEqualTo("review_failed");
      assertThat(client.call("sign_message_btc", message.formatted("a".repeat(641))).errorCode())
          .isEqualTo("refused_by_rules");
      assertThat(
              client
                  .call("sign_authorization", revoking)
                  .json()
                  .at("/authorization/nonce")
                  .asText())
          .isEqualTo("0x10");
      assertThat(client.call("sign_authorization", delegating).errorCode())
          .isEqualTo("refused_by_rules");
      assertThat(client.call("sign_typed_data", permit).errorCode()).isEqualTo("refused_by_rules");

      Files.writeString(config, "[rules]\nmcp_tools = ['delegation', 'typed-data']");
      assertThat(client.call("sign_authorization", delegating).json().path("authority").asText())
          .isEqualTo(EVM);
      assertThat(client.call("sign_typed_data", permit).json().path("address").asText())
          .isEqualTo(EVM);

      Files.delete(config);
      assertThat(client.call("sign_authorization", revoking).errorCode())
          .isEqualTo("refused_by_rules");
      assertThat(client.call("sign_typed_data", permit).errorCode()).isEqualTo("refused_by_rules");
    }
  }
}
