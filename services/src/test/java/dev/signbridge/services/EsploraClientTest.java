package dev.signbridge.services;

import static dev.signbridge.testsupport.LoopbackServer.reply;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.FirmwareVectors;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EsploraClientTest {
  /** Transactions that the firmware signed, by the txids recorded with them. */
  private static final Map<String, String> SIGNED =
      FirmwareVectors.cases("bitcoin").stream()
          .filter(recorded -> recorded.has("signed"))
          .collect(
              toMap(
                  recorded -> recorded.get("txid").asText(),
                  recorded -> recorded.get("signed").asText()));

  private static final String TXID = Collections.min(SIGNED.keySet());
  private static final String HEX = SIGNED.get(TXID);

  private final EsploraStandIn esplora = new EsploraStandIn();
  private final EsploraClient client = new EsploraClient(esplora.url());

  @AfterEach
  void stop() {
    esplora.close();
  }

  @Test
  void fetchesEachTransactionOnce() {
    SIGNED.forEach(esplora::serve);
    List<String> twice = Stream.concat(SIGNED.keySet().stream(), SIGNED.keySet().stream()).toList();

    Map<String, Bytes> found = client.rawTransactions(twice);

    assertThat(found.keySet()).containsExactlyElementsOf(SIGNED.keySet());
    assertThat(found).allSatisfy((txid, raw) -> assertThat(raw).hasToString(SIGNED.get(txid)));
    assertThat(esplora.server().requests()).hasSameSizeAs(SIGNED.keySet());
  }

  @Test
  void takesATrailingSlashAnUpperCaseTxidAndALineEnd() {
    esplora.serve(TXID, HEX + "\r\n");
    String upper = TXID.toUpperCase(Locale.ROOT);

    assertThat(new EsploraClient(esplora.server().url("/api/")).rawTransactions(List.of(upper)))
        .containsExactly(entry(upper, Bytes.parseHex(HEX)));
  }

  @Test
  void namesAnUnknownTransaction() {
    assertThat(failure(ErrorCode.SERVICE_NOT_FOUND, TXID))
        .hasMessageContainingAll(TXID, "127.0.0.1");
  }

  static Stream<String> lies() {
    return Stream.of(
        SIGNED.get(Collections.max(SIGNED.keySet())),
        HEX.substring(0, HEX.length() - 8) + "ffffff7f",
        HEX.substring(0, HEX.length() - 2),
        HEX + "00",
        HEX + "0",
        "",
        "02000000feffffff7f",
        "0200000001" + "00".repeat(36) + "feffffff7f",
        "02000000000101" + "00".repeat(41) + "00feffffff7f",
        "<html>Sign in to this network</html>");
  }

  @ParameterizedTest
  @MethodSource("lies")
  void refusesAnythingButTheTransaction(String lie) {
    esplora.serve(TXID, lie);

    assertThat(failure(ErrorCode.SERVICE_BAD_REPLY, TXID)).hasMessageContaining(TXID);
  }

  @Test
  void asksAgainAfterARateLimit() {
    esplora.serve(TXID, HEX).server().answerNext(reply(429, "Too Many Requests"));

    assertThat(client.rawTransactions(List.of(TXID))).containsValue(Bytes.parseHex(HEX));
  }

  @Test
  void sendsNothingForWhatIsNotATxid() {
    assertThat(failure(ErrorCode.INVALID_ARGUMENT, "../blocks")).hasMessageContaining("not a txid");
    assertThat(client.rawTransactions(List.of())).isEmpty();
    assertThat(esplora.server().requests()).isEmpty();
  }

  private SignBridgeException failure(ErrorCode code, String txid) {
    SignBridgeException failure =
        catchThrowableOfType(
            SignBridgeException.class, () -> client.rawTransactions(List.of(txid)));
    assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code);
    return failure;
  }
}
