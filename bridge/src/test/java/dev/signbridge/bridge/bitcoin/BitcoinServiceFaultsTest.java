package dev.signbridge.bridge.bitcoin;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.handles.History;
import dev.signbridge.bridge.handles.HistoryRequest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BitcoinServiceFaultsTest extends BitcoinBench {
  /** A segwit signature covers only its own input's amount, so a lie here would become a fee. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/address/.*/utxo | :1000000, | :900000,",
        "/address/.*/utxo | \"vout\":0 | \"vout\":1",
        "/address/.*/utxo | ^\\[(.*)]$ | [$1,$1]",
        "/tx/.*/hex | 40420f00 | a0bb0d00",
      })
  void catchesALieAboutACoin(String paths, String truth, String lie) {
    chain.fund(address("taproot", false, 0), 1_000_000);
    chain.lie(paths, reply -> reply.replaceAll(truth, lie));

    assertFails(
        ErrorCode.SERVICE_BAD_REPLY, () -> tools.prepareSend(pay("0.001").addressType("taproot")));
    assertThat(bridge.handles().history(new HistoryRequest())).isEqualTo(new History(List.of()));
  }

  @Test
  void catchesSomebodyElsesCoin() {
    String ours = chain.fund(receive(0), 1_000_000);
    String theirs = chain.fund(STRANGER, 1_000_000);
    chain.lie("/address/.*/utxo", reply -> reply.replace(ours, theirs));

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> tools.prepareSend(pay("0.001")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/address/[^/]*", "/address/.*/utxo", "/tx/.*/hex", ".*fee.*"})
  void aFailingServiceIsExitStatusSix(String paths) {
    chain.fund(receive(0), 1_000_000);
    chain.fail(paths, 403, "Forbidden");

    assertThatThrownBy(() -> tools.prepareSend(pay("0.001")))
        .isInstanceOfSatisfying(
            SignBridgeException.class, e -> assertThat(e.code().exitStatus()).isEqualTo(6));
  }

  @ParameterizedTest
  @CsvSource({
    "/tx, 200, 4a5e1e4baab89f3a32518a88c31bc87f618f76673e2cc77ab2127b7afdeda33b, SERVICE_BAD_REPLY",
    "/tx, 400, mempool min fee not met, BROADCAST_REJECTED",
    "/tx, 403, Forbidden, BROADCAST_UNKNOWN",
    "/tx/.*/outspends, 403, Forbidden, SERVICE_FAILED",
  })
  void aFailedSendLeavesTheHandleToBeSentAgain(
      String paths, int status, String body, ErrorCode code) {
    chain.fund(receive(0), 1_000_000);
    PreparedBitcoin payment = tools.prepareSend(pay("0.001"));
    chain.fail(paths, status, body);

    assertFails(code, () -> send(payment));
    chain.heal();

    assertThat(List.of(send(payment))).isEqualTo(chain.mempool());
    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void asksForNoSignatureOnceACoinIsSpentOrGone() {
    String waiting = chain.fundUnconfirmed(receive(0), 1_000_000);
    chain.fund(receive(1), 1_000_000);
    PreparedBitcoin spent = tools.prepareSend(pay("0.001"));
    PreparedBitcoin gone = tools.prepareSend(pay("0.001"));
    spendElsewhere(spent);
    chain.evict(waiting);

    assertFails(ErrorCode.HANDLE_STALE, () -> send(spent));
    assertFails(ErrorCode.HANDLE_STALE, () -> send(gone));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void aPaymentAndItsChildAreReplacedOnlyOnceARivalIsMined() {
    chain.fund(receive(0), 1_000_000);
    PreparedBitcoin payment = tools.prepareSend(pay("0.001"));
    send(payment);
    PreparedBitcoin child = tools.prepareSend(pay("0.001"));
    send(child);
    spendElsewhere(payment);
    assertThat(Stream.of(payment, child))
        .map(each -> status(each).state().orElseThrow())
        .containsOnly(HandleState.BROADCAST);

    chain.mine();

    assertThat(Stream.of(payment, child))
        .map(each -> status(each).state().orElseThrow())
        .containsOnly(HandleState.REPLACED);
  }
}
