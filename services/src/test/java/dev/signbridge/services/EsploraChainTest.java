package dev.signbridge.services;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.LoopbackServer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EsploraChainTest {
  private static final String ADDRESS = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
  private static final String TXID = "ab".repeat(32);

  private final EsploraStandIn chain = new EsploraStandIn();
  private final EsploraClient client = new EsploraClient(chain.url());

  @AfterEach
  void stop() {
    chain.close();
  }

  @Test
  void pagesThroughAHistoryNewestFirst() {
    List<String> txids = new ArrayList<>();
    IntStream.range(0, 50).forEach(i -> txids.add(0, chain.fund(ADDRESS, 1_000)));
    txids.add(0, chain.fundUnconfirmed(ADDRESS, 1_000));

    assertThat(client.history(ADDRESS, 100)).map(Esplora.Tx::txid).isEqualTo(txids);
    assertThat(client.history(ADDRESS, 30)).map(Esplora.Tx::txid).isEqualTo(txids.subList(0, 30));
  }

  @Test
  void stopsWhenAServiceRepeatsAPage() {
    IntStream.range(0, 25).forEach(i -> chain.fund(ADDRESS, 1_000));
    AtomicReference<String> first = new AtomicReference<>();
    chain.lie("/address/.*", page -> first.updateAndGet(kept -> kept == null ? page : kept));

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.history(ADDRESS, 100));
  }

  /** Esplora answers /status with "not confirmed" for a txid that it has never seen. */
  @Test
  void tellsAnUnknownTransactionFromAWaitingOne() {
    assertThat(client.status(TXID)).isEmpty();
    assertThat(client.status(chain.fundUnconfirmed(ADDRESS, 1_000)).orElseThrow().isConfirmed())
        .isFalse();
    assertThat(client.status(chain.fund(ADDRESS, 1_000)).orElseThrow().blockHeight())
        .hasValue(client.tipHeight());
  }

  @Test
  void doesNotTakeAProxysPageForAnUnknownTransaction() {
    chain.fail(".*", 404, "<h1>404 Not Found</h1>");

    assertFails(ErrorCode.SERVICE_FAILED, () -> client.status(TXID));
  }

  @Test
  void fallsBackToTheEstimatesByTarget() {
    chain
        .fail("/v1/.*", 200, "<html>")
        .fail("/fee-estimates", 200, "{\"2\":87.882,\"5\":81.129,\"144\":1.0270000000000001}");

    assertThat(client.feeEstimates())
        .isEqualTo(
            new Esplora.FeeEstimates(
                new BigDecimal("87.882"),
                new BigDecimal("87.882"),
                new BigDecimal("81.129"),
                new BigDecimal("1.027"),
                new BigDecimal("1.027")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "{}",
        "[{}]",
        "{\"error\":\"busy\"}",
        "<html>",
        "-1",
        "{\"1\":1e999999999}"
      })
  void neverReadsAnOddReplyAsEmpty(String body) {
    chain.fail(".*", 200, body);

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.stats(List.of(ADDRESS)));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.utxos(List.of(ADDRESS)));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.history(ADDRESS, 1));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.status(TXID));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.outspends(List.of(TXID)));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, client::tipHeight);
    assertThatThrownBy(client::feeEstimates).isInstanceOf(SignBridgeException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1.5", "\"1000\"", "2100000000000001", "18446744073709552616"})
  void refusesAnAmountThatCannotBe(String value) {
    chain.fund(ADDRESS, 1_000);
    chain.lie(".*", reply -> reply.replace("\"value\":1000", "\"value\":" + value));

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.utxos(List.of(ADDRESS)))
        .hasMessageContaining("no valid value");
  }

  @Test
  void namesAServiceOfAnotherNetwork() {
    assertFails(
        ErrorCode.SERVICE_WRONG_CHAIN,
        () -> client.stats(List.of("mipcBbFg9gMiCh81Kj8tqqdgoZub1ZJRfn")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BROADCAST_REJECTED | 400 | sendrawtransaction RPC error: {\"code\":-26,\"message\":\"non-final\"}",
        "BROADCAST_REJECTED | 400 | sendrawtransaction RPC error -26: too-long-mempool-chain",
        "BROADCAST_REJECTED | 400 | min relay fee not met",
        "SERVICE_FAILED | 400 | sendrawtransaction RPC error: {\"code\":-28,\"message\":\"Loading block index\"}",
        "SERVICE_FAILED | 400 | Connection error: disconnected from daemon",
        "SERVICE_FAILED | 403 | dust",
        "SERVICE_BAD_REPLY | 200 | ok",
      })
  void callsOnlyTheNodesVerdictARefusal(ErrorCode code, int status, String body) {
    chain.fail("/tx", status, body);

    assertFails(code, () -> client.broadcast(Bytes.of(1), TXID))
        .hasMessageContaining(body.substring(0, 2));
  }

  @ParameterizedTest
  @CsvSource({"502, BROADCAST_UNKNOWN", "429, BROADCAST_REJECTED"})
  void aRefusalAfterARepeatMayBeOfOurOwnCopy(int status, ErrorCode code) {
    chain
        .fail("/tx", 400, "bad-txns-inputs-missingorspent")
        .server()
        .answerNext(LoopbackServer.reply(status, ""));

    assertFails(code, () -> client.broadcast(Bytes.of(1), TXID))
        .hasMessageContaining("missingorspent");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "txn-already-known",
        "txn-already-in-mempool",
        "Transaction already in block chain"
      })
  void acceptsThatTheNodeAlreadyHasIt(String words) {
    chain.fail("/tx", 400, "sendrawtransaction RPC error -26: " + words);

    assertThatCode(() -> client.broadcast(Bytes.of(1), TXID)).doesNotThrowAnyException();
  }
}
