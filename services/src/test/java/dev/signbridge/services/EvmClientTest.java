package dev.signbridge.services;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.EvmNodeStandIn;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.LoopbackServer;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvmClientTest {
  private static final String KEY = "k3y0f7h3n0d3abcdef";
  private static final Bytes ADDRESS = Bytes.copyOf(new byte[20]);
  private static final EvmCall CALL = new EvmCall(ADDRESS, ADDRESS, BigInteger.ZERO, Bytes.EMPTY);
  private static final JsonNode VECTOR =
      FirmwareVectors.named("ethereum", "ether transfer, EIP-1559");
  private static final Bytes SIGNED = Bytes.parseHex(VECTOR.get("signed").asText());
  private static final Bytes TXID = Bytes.parseHex(VECTOR.get("txid").asText());
  private static final String SEND = "eth_sendRawTransaction";

  private final EvmNodeStandIn node = EvmNodeStandIn.ofChain(1);
  private final List<Duration> pauses = new ArrayList<>();
  private final EvmClient client =
      new EvmClient(
          node.server().url("/v3/" + KEY), 1, new Patience(Duration.ofSeconds(30), pauses::add));

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void asksForTheChainIdFirstAndOnce() {
    node.answer("eth_getBalance", "0x400");

    assertThat(client.balance(ADDRESS)).isEqualTo(1024);
    assertThat(client.balance(ADDRESS)).isEqualTo(1024);
    assertThat(node.methods()).containsExactly("eth_chainId", "eth_getBalance", "eth_getBalance");
  }

  @Test
  void tellsANodeOfAnotherChainNothing() {
    node.answer("eth_chainId", "0x89");

    assertFails(ErrorCode.SERVICE_WRONG_CHAIN, () -> client.balance(ADDRESS))
        .hasMessageContaining("chain 137");
    assertFails(ErrorCode.SERVICE_WRONG_CHAIN, () -> client.broadcast(SIGNED));
    assertThat(node.methods()).containsOnly("eth_chainId");
  }

  static Stream<Object> invalidQuantities() {
    return Stream.of(
        "0x",
        "0x00",
        "0x0400",
        "ff",
        "0x-1",
        "0x1 ",
        "0x1" + "0".repeat(64),
        5,
        true,
        List.of(),
        Map.of());
  }

  @ParameterizedTest
  @MethodSource("invalidQuantities")
  void refusesWhatIsNoQuantity(Object result) {
    node.answer("eth_getBalance", result);
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.balance(ADDRESS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"id\":2,\"result\":\"0x1\"}",
        "{\"id\":\"1\",\"result\":\"0x1\"}",
        "{\"id\":2,\"error\":{\"code\":3}}",
        "{\"result\":\"0x1\"}",
        "{\"id\":1}",
        "{\"id\":1,\"result\":null}",
        "{\"id\":1,\"result\":\"0x1\",\"error\":{\"code\":1}}",
        "{\"id\":1,\"result\":\"0x1\",\"error\":\"no\"}",
        "[{\"id\":1,\"result\":\"0x1\"}]",
        "<html>" + KEY,
        ""
      })
  void refusesWhatIsNoReplyToTheQuestion(String body) {
    node.server().answerNext(LoopbackServer.reply(200, body));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, client::gasPrice)
        .hasMessageNotContaining(KEY)
        .hasNoCause();
  }

  @Test
  void waitsOutARateLimitThatArrivesAsSuccess() {
    node.answer("eth_gasPrice", "0x7");
    node.server()
        .answerNext(
            LoopbackServer.reply(
                200, "{\"id\":1,\"error\":{\"code\":-32005,\"message\":\"Limit exceeded\"}}"),
            LoopbackServer.reply(
                200,
                "{\"id\":null,\"error\":{\"code\":-32000,\"message\":\"Too many requests\"}}"));

    assertThat(client.gasPrice()).isEqualTo(7);
    assertThat(pauses).hasSize(2).isSorted();
  }

  @Test
  void aFailureIsNeitherARevertNorAnAbsence() {
    node.fail("eth_call", -32005, "rate limit for " + KEY)
        .fail("eth_getTransactionReceipt", -32000, "transaction indexing is in progress");

    assertFails(ErrorCode.SERVICE_FAILED, () -> client.call(CALL))
        .hasMessageContaining("rate limit for ***");
    assertFails(ErrorCode.SERVICE_FAILED, () -> client.receipt(TXID));
  }

  static Stream<Arguments> reverts() {
    String error = "0x08c379a0%064x".formatted(32);
    return Stream.of(
        // The example of Solidity's manual.
        Arguments.of(
            error
                + "%064x".formatted(26)
                + "4e6f7420656e6f7567682045746865722070726f76696465642e000000000000",
            "\"Not enough Ether provided.\""),
        Arguments.of(
            error + "%064x".formatted(4) + "610a1b62" + "00".repeat(28), "\"a\\u{a}\\u{1b}b\""),
        Arguments.of(error + "ff".repeat(32), "\"execution reverted\""),
        Arguments.of("0x4e487b71%064x".formatted(0x11), "\"panic 0x11\""),
        Arguments.of("0xd93c0665", "\"custom error 0xd93c0665\""),
        Arguments.of("0x", "\"execution reverted\""));
  }

  @ParameterizedTest
  @MethodSource("reverts")
  void readsWhyACallReverted(String data, String reason) {
    node.revert("eth_call", data);
    assertThat(client.call(CALL)).isEqualTo(new EvmCall.Outcome<>(Optional.empty(), reason));
  }

  @ParameterizedTest
  @ValueSource(strings = {"invalid opcode: INVALID", "execution reverted: rate limit"})
  void knowsARevertByItsWords(String message) {
    node.fail("eth_estimateGas", -32000, message);

    assertThat(client.estimateGas(CALL).revertReason()).contains(message);
    assertThat(pauses).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-32000, nonce too low,                      BROADCAST_UNKNOWN",
    "-32010, OldNonce,                           BROADCAST_UNKNOWN",
    "1,      used,                               BROADCAST_UNKNOWN",
    "-32000, nonce too high,                     BROADCAST_REJECTED",
    "-32000, gas price below minimum,            BROADCAST_REJECTED",
    "-32000, tx fee exceeds the configured cap,  BROADCAST_REJECTED",
    "-32000, oversized data,                     BROADCAST_REJECTED",
    "-32000, account limit exceeded,             BROADCAST_REJECTED",
    "-32000, address already reserved,           BROADCAST_REJECTED",
    "801,    no,                                 BROADCAST_REJECTED",
    "805,    no,                                 BROADCAST_REJECTED",
    "807,    no,                                 BROADCAST_REJECTED",
    "808,    no,                                 BROADCAST_REJECTED",
    "-32000, replacement transaction underpriced, BROADCAST_REJECTED",
    "-32003, Transaction rejected,                BROADCAST_REJECTED",
    "809,    no money,                            BROADCAST_REJECTED",
    "-32000, context deadline exceeded,           SERVICE_FAILED",
    "-32000, unknown transaction error,           SERVICE_FAILED",
    "-32603, Internal error,                      SERVICE_FAILED"
  })
  void onlyADefiniteRefusalIsARejection(int code, String message, ErrorCode expected) {
    node.fail(SEND, code, message);
    assertFails(expected, () -> client.broadcast(SIGNED));
  }

  @ParameterizedTest
  @CsvSource({
    "-32000, already known",
    "-32003, transaction already imported",
    "-32010, AlreadyKnown",
    "1000, known"
  })
  void aTransactionThatTheNodeHasIsAccepted(int code, String message) {
    node.fail(SEND, code, message);
    assertThatCode(() -> client.broadcast(SIGNED)).doesNotThrowAnyException();
  }

  @Test
  void catchesAnswersAboutAnotherTransaction() {
    String other = "0x" + TXID.reversed();
    node.answer(SEND, other)
        .answer("eth_getTransactionByHash", Map.of("hash", other))
        .answer(
            "eth_getTransactionReceipt",
            Map.of("transactionHash", other, "blockNumber", "0x1", "status", "0x1"));

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.broadcast(SIGNED))
        .hasMessageContaining(other);
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.knows(TXID)).hasMessageContaining(other);
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.receipt(TXID))
        .hasMessageContaining(other);
  }

  @ParameterizedTest
  @CsvSource({"502, BROADCAST_UNKNOWN", "429, BROADCAST_REJECTED"})
  void aRefusalAfterARepeatMayBeOfOurOwnCopy(int status, ErrorCode expected) {
    node.answer("eth_gasPrice", "0x7").fail(SEND, -32000, "insufficient funds");
    client.gasPrice();
    node.server()
        .answerNext(
            LoopbackServer.reply(status, ""),
            LoopbackServer.reply(200, "{\"id\":null,\"error\":{\"code\":-32005}}"));

    assertFails(expected, () -> client.broadcast(SIGNED))
        .hasMessageContaining("insufficient funds");
  }
}
