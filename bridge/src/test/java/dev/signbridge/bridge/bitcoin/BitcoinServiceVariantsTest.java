package dev.signbridge.bridge.bitcoin;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.HandleState;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Services that have Esplora's API only in part, or limit it. */
class BitcoinServiceVariantsTest extends BitcoinBench {
  private static final String OUTSPENDS = "/tx/.*/outspends";

  @BeforeEach
  void fund() {
    chain.fund(receive(0), 1_000_000);
  }

  @Test
  void aTransactionThatTheServiceCannotFindIsNotItsOwnReplacement() {
    PreparedBitcoin payment = tools.prepareSend(pay("0.001"));
    String txid = send(payment);
    chain.mine();
    chain.fail("/tx/" + txid + ".*", 404, "Transaction not found");

    assertThat(status(payment).state()).contains(HandleState.BROADCAST);
  }

  @Test
  void anUnnamedSpenderStopsASignature() {
    PreparedBitcoin payment = tools.prepareSend(pay("0.001"));
    spendElsewhere(payment);
    nameNoSpender();

    assertFails(ErrorCode.HANDLE_STALE, () -> send(payment));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void anUnnamedSpenderIsNoReplacement() {
    nameNoSpender();
    PreparedBitcoin payment = tools.prepareSend(pay("0.001"));
    send(payment);
    spendElsewhere(payment);
    chain.mine();

    assertThat(status(payment).state()).contains(HandleState.BROADCAST);
  }

  @Test
  void anUnnamedSpenderIsTheOriginalOfABumpOnlyWhileThatWaits() {
    nameNoSpender();
    String txid = send(tools.prepareSend(pay("0.001")));
    send(tools.prepareSend(pay("0.001")));
    PreparedBitcoin first = bump(txid, 30);
    PreparedBitcoin second = bump(send(first), 40);
    chain.mine();

    assertThat(notices(first)).contains("descendants-unchecked");
    assertThat(notices(second)).doesNotContain("descendants-unchecked");
    assertFails(ErrorCode.HANDLE_STALE, () -> send(second));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ",\"status\":{\"confirmed\":true}"})
  void aSpendWithNoHeightIsLookedUp(String status) {
    chain.lie(OUTSPENDS, reply -> reply.replaceAll(",\"status\":\\{[^}]*}", status));
    PreparedBitcoin payment = tools.prepareSend(pay("0.001"));
    send(payment);
    spendElsewhere(payment);

    assertThat(status(payment).state()).contains(HandleState.BROADCAST);
    chain.mine();
    assertThat(status(payment).state()).contains(HandleState.REPLACED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Not Found", "endpoint does not exist"})
  void paysAndBumpsWithoutOutspends(String words) {
    chain.fail(OUTSPENDS, 404, words);
    PreparedBitcoin bump = bump(send(tools.prepareSend(pay("0.001"))), 20);

    assertThat(notices(bump)).contains("descendants-unchecked");
    assertThat(List.of(send(bump))).isEqualTo(chain.mempool());
  }

  @ParameterizedTest
  @CsvSource({
    "/utxo, Too many unspent transaction outputs (>500)",
    "/utxo, Too many history entries",
    "(/utxo)?, Too many history entries"
  })
  void aFloodedAddressIsLeftOut(String endpoints, String words) {
    String other = chain.fund(receive(20), 500_000);
    chain.fail("/address/" + receive(0) + endpoints, 400, words);

    assertFails(ErrorCode.SERVICE_FAILED, () -> tools.prepareSend(pay("max")))
        .hasMessageContainingAll("max", receive(0));
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> tools.prepareSend(pay("0.006")))
        .hasMessageContaining(receive(0));
    PreparedBitcoin payment = tools.prepareSend(pay("0.001"));
    assertThat(parents(payment)).containsExactly(other);
    assertThat(notices(payment)).contains("address-left-out");
  }

  @Test
  void aFloodedAddressNeverMakesASmallerBalance() {
    chain.fail("/address/" + receive(0), 400, "Too many history entries");

    assertFails(ErrorCode.SERVICE_FAILED, () -> tools.accountBalance(new AccountBalanceRequest()))
        .hasMessageContaining(receive(0));
  }

  /** As mempool answers when it has only Bitcoin Core to ask. */
  private void nameNoSpender() {
    chain.lie(OUTSPENDS, reply -> reply.replaceAll(",\"txid\":[^}]*}", ""));
  }

  private PreparedBitcoin bump(String txid, int rate) {
    return tools.prepareBump(new BumpRequest(txid, BigDecimal.valueOf(rate)));
  }
}
