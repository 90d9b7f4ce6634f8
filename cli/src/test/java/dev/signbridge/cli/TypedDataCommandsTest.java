package dev.signbridge.cli;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.messages.TypedDataRequest;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.testsupport.TypedJson;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypedDataCommandsTest {
  private static final Path PERMIT = Needs.checkout().resolve("examples/permit.json");
  private static final Path SAFE = Needs.checkout().resolve("examples/safe-transaction.json");
  private static final String ME = "0xDad77910DbDFdE764fC21FCD4E74D71bBACA6D8D";
  private static final String SPENDER = "0x" + "1".repeat(40);
  private static final String UNKNOWN =
      TypedJson.of("Order(uint8 n)EIP712Domain(uint256 chainId)", "{'chainId':137}", "{'n':1}");

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void openShell() {
    shell = new Shell(home).set("SIGNBRIDGE_DEVICE", "virtual:permissive");
  }

  @Test
  void bothCommandsGiveOneSignatureWhichVerifies() {
    String signature = shell.run("sign", PERMIT, "--accept-risk").out().strip();
    shell.run("pair", "eth");

    for (String signer : List.of("eth", ME)) {
      assertThat(
              shell
                  .run("sign-message", signer, "--typed-data", "--file", PERMIT, "--accept-risk")
                  .out()
                  .strip())
          .hasSize(132)
          .isEqualTo(signature);
    }
    assertThat(
            shell.run("verify-message", ME, signature, "--typed-data", "--file", PERMIT).status())
        .isZero();
    shell
        .run("verify-message", ME, signature, "--typed-data", "--file", SAFE, "--json")
        .assertFailed(3, "bad_signature");
    shell
        .run("sign-message", "btc", "--typed-data", "--file", PERMIT, "--json")
        .assertFailed(2, "conflicting_arguments");
  }

  @Test
  void itNeedsConsentTheSettingAndTheNamedAccount() {
    shell.run("sign", PERMIT, "--json").assertFailed(3, "risk_not_accepted");
    shell
        .run("sign", PERMIT, "--json", "--accept-risk", "--device=virtual")
        .assertFailed(5, "setting_off");
    sign("{\"method\":\"eth_signTypedData_v4\",\"params\":[\"%s\",%s]}".formatted(SPENDER, UNKNOWN))
        .assertFailed(3, "wrong_account");
  }

  @Test
  void textOfTheRequestCannotPassForALineOfTheReview() {
    String json =
        TypedJson.of(
            "M(string s)EIP712Domain(string name)",
            "{'name':'a\\nWhat is proven'}",
            "{'s':'b\\nWhat is proven\\u001b[2J'}");

    String review = shell.input(json).run("review", "-").out();

    assertThat(review.lines()).containsOnlyOnce("What is proven");
    assertThat(review).doesNotContain("\u001b");
  }

  @Test
  void permitsAndSafePaymentsCountTowardsLimits() throws IOException {
    configure("[rules.limits.ethereum]\nUSDC = { per_day = \"30\" }");
    String permit = Files.readString(PERMIT);

    assertThat(sign(permit).status()).isZero();
    assertThat(sign(permit).status()).isZero();
    for (String json :
        List.of(
            permit.replace("\"nonce\": 0", "\"nonce\": 1"),
            Files.readString(SAFE),
            UNKNOWN,
            permit.replace("{ \"name\": \"chainId\", \"type\": \"uint256\" },", ""))) {
      sign(json).assertFailed(3, "refused_by_rules");
    }
  }

  @Test
  void aListOfRecipientsHoldsSpendersAndKeepsOutWhatIsNotUnderstood() throws IOException {
    assertThat(sign(UNKNOWN).status()).isZero();
    configure("[rules]\nallowed_recipients = [\"%s\"]".formatted(SPENDER));

    assertThat(sign(Files.readString(PERMIT)).status()).isZero();
    sign(Files.readString(SAFE)).assertFailed(3, "refused_by_rules");
    sign(UNKNOWN).assertFailed(3, "refused_by_rules");
  }

  @Test
  void anAgentNeedsTheOwnersLeave() throws IOException {
    assertFails(
        ErrorCode.REFUSED_BY_RULES,
        () -> agent().typedData().sign(new TypedDataRequest(UNKNOWN), Listener.SILENT));
    assertFails(
        ErrorCode.REFUSED_BY_RULES,
        () -> agent().sign(TransactionFile.of(UNKNOWN), SignOptions.defaults(), Listener.SILENT));
    configure("[rules]\nmcp_tools = [\"typed-data\"]");

    assertThat(agent().typedData().sign(new TypedDataRequest(UNKNOWN), Listener.SILENT).address())
        .isEqualTo(ME);
  }

  private SignBridge agent() {
    return SignBridge.builder(VirtualLedger.permissive())
        .home(home)
        .environment(Map.of())
        .caller(Caller.AGENT)
        .build();
  }

  private void configure(String toml) throws IOException {
    Files.writeString(home.resolve("config.toml"), toml);
  }

  private Shell.Outcome sign(String json) {
    return shell.input(json).run("sign", "-", "--accept-risk", "--json");
  }
}
