package dev.signbridge.bridge.bitcoin;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.psbt.OutPoint;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.testsupport.CoreInterpreter;
import dev.signbridge.verify.Notice;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitcoinBumpTest extends BitcoinBench {
  @ParameterizedTest
  @ValueSource(strings = {"legacy", "p2sh-segwit", "segwit", "taproot"})
  void takesTheFeeOfAPaymentFromTwoAddressesOutOfChange(String type) {
    chain.fund(address(type, false, 0), 500_000);
    chain.fund(address(type, false, 1), 500_000);
    PreparedBitcoin payment = tools.prepareSend(pay("0.008").addressType(type));
    PreparedBitcoin bump = tools.prepareBump(bump(send(payment), "20.5"));
    chain.judgeWith(new CoreInterpreter());

    assertThat(List.of(send(bump))).isEqualTo(chain.mempool());
    assertThat(unsigned(bump).inputs()).isEqualTo(unsigned(payment).inputs());
    assertThat(amounts(bump)).containsExactly(800_000L, 200_000 - (payment.vsize() * 41 + 1) / 2);
    assertThat(status(payment).state()).contains(HandleState.REPLACED);
  }

  @Test
  void theLowestRateThatItNamesIsAccepted() {
    String txid = sent("0.001");

    assertFails(ErrorCode.FEE_TOO_LOW, () -> tools.prepareBump(bump(txid, "10.992")))
        .hasFieldOrPropertyWithValue("fix", "Ask for at least 10.993 sat/vB.");
    PreparedBitcoin bump = tools.prepareBump(bump(txid, "10.993").wallet(receive(0)));

    assertThat(fee(bump)).isEqualTo(1_410 + 141);
    assertThat(List.of(send(bump))).isEqualTo(chain.mempool());
  }

  @Test
  void paysForDescendantsAndSaysThatTheyGo() {
    String txid = sent("0.001");
    send(tools.prepareSend(pay("0.001")));
    send(tools.prepareSend(pay("0.001")));

    assertFails(ErrorCode.FEE_TOO_LOW, () -> tools.prepareBump(bump(txid, "30.9")))
        .hasMessageContaining(3 * 1_410 + 141 + " sat");
    PreparedBitcoin bump = tools.prepareBump(bump(txid, "31"));

    assertThat(notices(bump)).contains("evicts-descendants");
    assertThat(notices(bump)).doesNotContain("descendants-unchecked");
    assertThat(bump.prepared().review().notices())
        .map(Notice::message)
        .anyMatch(text -> text.contains("again only once the replacement is confirmed"));
    assertThat(List.of(send(bump))).isEqualTo(chain.mempool());
  }

  @Test
  void aSweepPaysForEachOfItsBumps() {
    PreparedBitcoin first = tools.prepareBump(bump(sent("max"), "20"));
    chain.fund(receive(1), 1_000_000);
    PreparedBitcoin second = tools.prepareBump(bump(send(first), "30"));
    send(second);

    assertThat(notices(second)).contains("payment-reduced");
    assertThat(chain.balance(STRANGER)).isEqualTo(1_000_000 - 110 * 30);
  }

  @Test
  void aFixedAmountShrinksOnlyWhenTheCallerSaysSo() {
    String txid = sent("0.009989");
    chain.fundUnconfirmed(receive(1), 1_000_000);

    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> tools.prepareBump(bump(txid, "20")));
    assertFails(
        ErrorCode.INVALID_ARGUMENT, () -> tools.prepareBump(bump(txid, "20").reduceOutput(1)));
    assertThat(amounts(tools.prepareBump(bump(txid, "20").reduceOutput(0))))
        .containsExactly(1_000_000 - 110 * 20L);
  }

  @Test
  void addsAndReservesACoinWhereThereIsNoChange() {
    String txid = sent("0.009989");
    chain.fund(receive(1), 50_000);

    PreparedBitcoin bump = tools.prepareBump(bump(txid, "20"));

    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> tools.prepareSend(pay("0.0001")));
    assertThat(amounts(bump)).containsExactly(998_900L, 51_100 - 209 * 20L);
    assertThat(List.of(send(bump))).isEqualTo(chain.mempool());
  }

  @Test
  void shrinksChangeBeforeAPaymentToItsOwnSource() {
    chain.fund(receive(0), 1_000_000);
    String txid = send(tools.prepareSend(new BitcoinSendRequest(receive(0), "0.009")));

    assertThat(amounts(tools.prepareBump(bump(txid, "20"))))
        .containsExactly(900_000L, 100_000 - 141 * 20L);
  }

  @Test
  void dropsChangeThatWouldBeDust() {
    PreparedBitcoin bump = tools.prepareBump(bump(sent("0.00997"), "21"));

    assertThat(amounts(bump)).containsExactly(997_000L);
    assertThat(List.of(send(bump))).isEqualTo(chain.mempool());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void keepsTheMemoOrderAndLockTimeOfAnotherWalletsTransaction(boolean changeToTheSource) {
    TxIn input = TxIn.unsigned(new OutPoint(chain.fund(receive(0), 1_000_000), 0), 0xfffffffdL);
    List<TxOut> outputs =
        List.of(
            new TxOut(599_000, script(changeToTheSource ? receive(0) : change(4))),
            new TxOut(0, Scripts.opReturn(Bytes.of(7, 7, 7))),
            new TxOut(400_000, script(STRANGER)));
    String txid =
        chain.inject(new Transaction(1, List.of(input), outputs, 799_999).serialize().toHex());

    PreparedBitcoin bump = tools.prepareBump(bump(txid, "20"));

    assertThat(unsigned(bump))
        .isEqualTo(
            new Transaction(
                1,
                List.of(input),
                List.of(
                    new TxOut(600_000 - 155 * 20, outputs.get(0).script()),
                    outputs.get(1),
                    outputs.get(2)),
                799_999));
    assertThat(List.of(send(bump))).isEqualTo(chain.mempool());
  }

  @Test
  void onlyOneBumpIsLiveAndNothingSpendsTheChangeThatItReplaces() {
    String txid = sent("0.001");
    PreparedBitcoin first = tools.prepareBump(bump(txid, "20"));

    assertFails(ErrorCode.NOT_REPLACEABLE, () -> tools.prepareBump(bump(txid, "30")))
        .hasMessageContaining(first.prepared().handle());
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> tools.prepareSend(pay("0.001")));
    cancel(first);
    assertThat(fee(tools.prepareBump(bump(txid, "30")))).isEqualTo(141 * 30);
  }

  @Test
  void asksForNoSignatureOnceTheOriginalIsMined() {
    String txid = sent("0.001");
    PreparedBitcoin bump = tools.prepareBump(bump(txid, "20"));
    chain.mine();

    assertFails(ErrorCode.HANDLE_STALE, () -> send(bump));
    assertFails(ErrorCode.NOT_REPLACEABLE, () -> tools.prepareBump(bump(txid, "20")))
        .hasMessageContaining("confirmed");
    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void refusesWhatIsFinalUnknownSharedOrTooDear() {
    String txid = sent("0.001");
    String isFinal = send(tools.prepareSend(pay("0.001").rbf(false)));
    List<TxIn> inputs =
        Stream.of(receive(1), STRANGER)
            .map(owner -> TxIn.unsigned(new OutPoint(chain.fund(owner, 9_000), 0), 0))
            .toList();
    String shared =
        chain.inject(
            new Transaction(2, inputs, List.of(new TxOut(17_000, script(change(9)))), 0)
                .serialize()
                .toHex());

    assertFails(ErrorCode.NOT_REPLACEABLE, () -> tools.prepareBump(bump(isFinal, "20")))
        .hasMessageContaining("does not signal BIP 125");
    assertFails(ErrorCode.NOT_REPLACEABLE, () -> tools.prepareBump(bump("ab".repeat(32), "20")))
        .hasMessageContaining("does not know");
    assertFails(ErrorCode.NOT_REPLACEABLE, () -> tools.prepareBump(bump(shared, "20")))
        .hasMessageContaining("not of the account");
    assertFails(ErrorCode.FEE_TOO_HIGH, () -> tools.prepareBump(bump(txid, "500")));
    assertFails(ErrorCode.INVALID_ARGUMENT, () -> tools.prepareBump(bump("../tx", "20")));
  }

  /** Pays from one coin of 1,000,000 sat at 10 sat/vB. */
  private String sent(String amount) {
    chain.fund(receive(0), 1_000_000);
    return send(tools.prepareSend(pay(amount)));
  }

  private static BumpRequest bump(String txid, String rate) {
    return new BumpRequest(txid, new BigDecimal(rate));
  }

  private static Bytes script(String address) {
    return BitcoinAddress.parse(address, Network.MAINNET).script();
  }

  private static List<Long> amounts(PreparedBitcoin payment) {
    return unsigned(payment).outputs().stream().map(TxOut::amount).toList();
  }
}
