package dev.signbridge.services;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.testsupport.TronHex;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The replies are in the forms that java-tron's servlets write. */
class TronGridClientTest {
  private static final Bytes ADDRESS = Bytes.parseHex(TronHex.OWNER);
  private static final String RATE_LIMIT =
      "{\"Error\":\"request rate exceeded the allowed_rps(3), and the query server is suspended for 5 s\"}";
  private static final Bytes TXID = Bytes.parseHex("ab".repeat(32));

  private final TronGridStandIn node = new TronGridStandIn();
  private final List<Duration> pauses = new ArrayList<>();
  private final TronGridClient client =
      new TronGridClient(
          node.url(), Optional.empty(), new Patience(Duration.ofSeconds(30), pauses::add));

  @AfterEach
  void stop() {
    node.close();
  }

  private void answer(String method, String json) {
    node.fail(
        method,
        200,
        json.replace('\'', '"').replace("ADDRESS", ADDRESS.toHex()).replace("TXID", TXID.toHex()));
  }

  private TronGridClient.DryRun dryRun() {
    return client.dryRun(ADDRESS, ADDRESS, 0, Bytes.of(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "null",
        "<html>",
        "{'balance': 1}",
        "{'address': '41'}",
        "{'address': 'ADDRESS', 'balance': -1}",
        "{'address': 'ADDRESS', 'balance': 1.5}",
        "{'address': 'ADDRESS', 'balance': '1'}",
        "{'address': 'ADDRESS', 'balance': 9223372036854775808}"
      })
  void aMalformedAccount_isABadReply(String json) {
    answer("getaccount", json);

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.account(ADDRESS));
  }

  @Test
  void aKeyBelowTheThreshold_doesNotSignAlone() {
    answer(
        "getaccount",
        "{'address': 'ADDRESS', 'owner_permission': {'threshold': 2, 'keys': [{'address': 'ADDRESS', 'weight': 1}]}}");

    assertThat(client.account(ADDRESS)).contains(new TronGridClient.Account(0, false, false));
  }

  @Test
  void aPoolThatIsOverdrawn_hasNothingLeft() {
    answer(
        "getaccountresource",
        "{'freeNetLimit': 600, 'freeNetUsed': 268, 'NetLimit': 5, 'EnergyUsed': 9}");

    assertThat(client.resources(ADDRESS)).isEqualTo(new TronGridClient.Resources(5, 332, 0));
  }

  @Test
  void aMissingPrice_isNeverTakenAsZero() {
    answer(
        "getchainparameters", "{'chainParameter': [{'key': 'getTransactionFee', 'value': 1000}]}");

    assertFails(ErrorCode.SERVICE_BAD_REPLY, client::prices).hasMessageContaining("getEnergyFee");
  }

  @Test
  void aBlockThatIsMissingOrMisnamed_isABadReply() {
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.block(client.latestBlock().number() + 1));
    node.lie("getblock", reply -> reply.put("blockID", TXID.toHex()));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, client::latestBlock);
  }

  @ParameterizedTest
  @CsvSource({
    "SIGERROR, BROADCAST_REJECTED", "TAPOS_ERROR, BROADCAST_REJECTED",
        "BANDWITH_ERROR, BROADCAST_REJECTED",
    "SERVER_BUSY, SERVICE_FAILED", "NOT_ENOUGH_EFFECTIVE_CONNECTION, SERVICE_FAILED",
        "OTHER_ERROR, SERVICE_FAILED",
    "DUP_TRANSACTION_ERROR, SERVICE_FAILED"
  })
  void aBroadcast_isRejectedOnlyIfThatIsCertain(String code, ErrorCode expected) {
    answer(
        "broadcasthex",
        "{'result': false, 'code': '%s', 'message': '%s', 'txid': 'TXID'}"
            .formatted(code, TronHex.text("In words")));

    assertFails(expected, () -> client.broadcast(Bytes.of(1), TXID))
        .hasMessageContainingAll(code, "In words");
  }

  @ParameterizedTest
  @CsvSource({
    "CONTRACT_VALIDATE_ERROR, this node does not support constant",
    "OTHER_ERROR, class org.tron.core.vm.program.Program$OutOfTimeException : CPU timeout"
  })
  void aNodeThatCannotRunACall_isNoRevert(String code, String message) {
    answer(
        "triggerconstantcontract",
        "{'result': {'code': '%s', 'message': '%s'}}".formatted(code, TronHex.text(message)));

    assertFails(ErrorCode.SERVICE_FAILED, this::dryRun).hasMessageContaining(message);
  }

  @Test
  void anInvalidInstruction_isTheCallsFailure() {
    answer(
        "triggerconstantcontract",
        "{'result': {'code': 'OTHER_ERROR', 'message': '%s'}}"
            .formatted(
                TronHex.text(
                    "class org.tron.core.vm.program.Program$IllegalOperationException : fe")));

    assertThat(dryRun().failure()).get().asString().contains("IllegalOperation");
  }

  @Test
  void aRevertReason_isReadNoFurtherThanItsData() {
    String reason = "08c379a0" + "%064x".formatted(32) + "ff".repeat(32) + TronHex.text("no");
    answer(
        "triggerconstantcontract",
        "{'result': {'result': true}, 'constant_result': ['%s'], 'transaction': {'ret': [{'ret': 'FAILED'}]}}"
            .formatted(reason));

    assertThat(dryRun().failure()).contains("\"no\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id': 'ADDRESS', 'blockNumber': 5}",
        "{'id': 'TXID'}",
        "{'id': 'TXID', 'blockNumber': 5, 'receipt': {'result': 'a b'}}"
      })
  void aReceiptOfAnotherTransactionOrNoBlock_isABadReply(String json) {
    answer("gettransactioninfobyid", json);

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.receipt(TXID));
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 403, 429})
  void theRateLimit_isWaitedOutAndThenAsksForAKey(int status) {
    node.server().answerNext(LoopbackServer.reply(status, RATE_LIMIT));
    assertThat(client.account(ADDRESS)).isEmpty();
    assertThat(pauses).containsExactly(Duration.ofSeconds(5));

    node.fail("getaccount", status, RATE_LIMIT);
    assertFails(ErrorCode.SERVICE_FAILED, () -> client.account(ADDRESS))
        .extracting("fix")
        .asString()
        .contains("TRON_API_KEY");
    assertThat(pauses).hasSize(4);
  }

  @Test
  void aLongSuspension_isNotSatOut() {
    node.fail("getaccount", 429, RATE_LIMIT.replace("5 s", "600 s"));
    assertFails(ErrorCode.SERVICE_FAILED, () -> client.account(ADDRESS))
        .extracting("fix")
        .asString()
        .contains("TRON_API_KEY");
    assertThat(pauses).isEmpty();
  }

  @Test
  void aLiteNode_isNamedWithItsSetting() {
    answer("gettransactioninfobyid", "this API is closed because this node is a lite fullnode\n");
    assertFails(ErrorCode.SERVICE_FAILED, () -> client.receipt(TXID))
        .hasMessageContaining("lite full node")
        .extracting("fix")
        .asString()
        .contains("node.openHistoryQueryWhenLiteFN");
  }

  @ParameterizedTest
  @CsvSource({"502, BROADCAST_UNKNOWN", "403, BROADCAST_REJECTED"})
  void aRefusalAfterARepeat_mayBeOfOurOwnCopy(int status, ErrorCode expected) {
    node.server().answerNext(LoopbackServer.reply(status, status == 403 ? RATE_LIMIT : ""));
    answer("broadcasthex", "{'code': 'CONTRACT_VALIDATE_ERROR'}");
    assertFails(expected, () -> client.broadcast(Bytes.of(1), TXID));
  }
}
