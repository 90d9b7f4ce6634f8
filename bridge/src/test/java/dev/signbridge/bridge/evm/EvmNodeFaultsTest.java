package dev.signbridge.bridge.evm;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.testsupport.TestToken;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvmNodeFaultsTest extends OnAnvil {
  private static final String SEND = "eth_sendRawTransaction";

  @Test
  void aNodeOfAnotherChainIsCaughtBeforeAnyPrompt() {
    assertFails(
        ErrorCode.SERVICE_WRONG_CHAIN,
        () -> evm.prepareNativeSend(new NativeSendRequest(BOB, "1").chain("base")));

    PreparedEvm prepared = pay("1");
    node.answer("eth_chainId", "0xa");
    assertFails(ErrorCode.SERVICE_WRONG_CHAIN, () -> send(id(prepared)));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void aChainWhoseIdWasChangedInTheSettingsTakesNoOldHandle() throws IOException {
    String chain = "[evm.mine]\nrpc_url = \"%s\"\nchain_id = ".formatted(node.server().url("/"));
    configure(chain + 1);
    PreparedEvm prepared = evm.prepareNativeSend(new NativeSendRequest(BOB, "1").chain("mine"));
    configure(chain + 5);
    node.answer("eth_chainId", "0x5");

    assertFails(ErrorCode.SERVICE_WRONG_CHAIN, () -> send(id(prepared)));
    assertFails(ErrorCode.SERVICE_WRONG_CHAIN, () -> refresh(prepared));
  }

  @Test
  void falseDecimalsOfAKnownTokenAreCaught() {
    TestToken.install(anvil, TestToken.USDC, "USDC", 8);
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> pay("USDC", "1"))
        .hasMessageContaining("8 decimals, but it has 6");

    // This one has no descriptor, so the device would not show the amount either.
    TestToken.install(anvil, "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913", "USDC", 18);
    node.answer("eth_chainId", "0x2105");
    assertFails(
        ErrorCode.SERVICE_BAD_REPLY,
        () -> evm.prepareTokenSend(new TokenSendRequest("USDC", BOB, "1").chain("base")));
  }

  @Test
  void aFalseTxidIsCaughtAndTheSameBytesGoOutLater() {
    PreparedEvm prepared = pay("1");
    node.answer(SEND, "0x" + "ab".repeat(32));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> send(id(prepared)));

    node.restore(SEND);
    mine(id(prepared));
    assertThat(anvil.balance(BOB)).isEqualTo(ETHER);
    assertThat(ledger.prompts()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "eth_chainId,             SERVICE_FAILED,    PREPARED",
    "eth_getTransactionCount, SERVICE_FAILED,    PREPARED",
    "eth_call,                SERVICE_FAILED,    PREPARED",
    "eth_estimateGas,         SERVICE_FAILED,    PREPARED",
    "eth_sendRawTransaction,  BROADCAST_UNKNOWN, BROADCAST"
  })
  void aFailingNodeLeavesTheHandleIntact(String method, ErrorCode code, HandleState left) {
    PreparedEvm prepared = pay("USDC", "1");
    node.fail(method, -32603, "Internal error");

    assertFails(code, () -> send(id(prepared)));
    assertThat(code.exitStatus()).isEqualTo(6);
    assertThat(state(prepared)).isEqualTo(left);
    node.restore(method);
    mine(id(prepared));
    send(id(prepared));
    assertThat(usdc.balance(BOB)).isEqualTo(1_000_000);
    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void whatChangedSinceTheReviewIsCaughtBeforeAnyPrompt() {
    PreparedEvm prepared = pay("USDC", "1");

    node.answer("eth_getBlockByNumber", Map.of("baseFeePerGas", "0xe8d4a51000"));
    assertFails(ErrorCode.HANDLE_STALE, () -> send(id(prepared))).hasMessageContaining("base fee");
    node.answer("eth_estimateGas", "0xf4240");
    assertFails(ErrorCode.HANDLE_STALE, () -> send(id(prepared)))
        .hasMessageContaining("1000000 gas");
    TestToken.install(anvil, TestToken.USDC, "USDC", 6, TestToken.Quirk.PAUSED);
    assertFails(ErrorCode.WOULD_REVERT, () -> send(id(prepared)));
    anvil.setBalance(me, BigInteger.ONE);
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> send(id(prepared)));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void aNodeThatSuggestsNoTipIsAskedForItsGasPrice() {
    node.fail("eth_maxPriorityFeePerGas", -32601, "Method not found")
        .answer("eth_getBlockByNumber", Map.of("baseFeePerGas", "0x3b9aca00"))
        .answer("eth_gasPrice", "0xb2d05e00");

    assertThat(pay("1").pinned().maxPriorityFeePerGas())
        .contains(BigInteger.valueOf(2_000_000_000));
  }

  @Test
  void theKeyInTheUrlIsNeverShownOrStored() throws IOException {
    PreparedEvm prepared = pay("USDC", "1");
    node.fail(SEND, -32003, "The plan of " + KEY + " forbids this");
    assertFails(ErrorCode.BROADCAST_REJECTED, () -> send(id(prepared)))
        .hasMessageContaining("The plan of ***");
    node.server().answerNext(LoopbackServer.reply(401, "Unknown key " + KEY));
    assertFails(ErrorCode.SERVICE_FAILED, () -> pay("1")).hasMessageContaining("Unknown key ***");

    assertThat(node.server().requests()).allMatch(request -> request.contains(KEY));
    assertThat(ResultJson.of(prepared).json().toString()).doesNotContain(KEY);
    StringBuilder stored = new StringBuilder();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        stored.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(stored.toString()).contains("The plan of ***").doesNotContain(KEY);
  }
}
