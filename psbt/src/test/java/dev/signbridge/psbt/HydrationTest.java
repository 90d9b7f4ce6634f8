package dev.signbridge.psbt;

import static dev.signbridge.psbt.Fixtures.KEY;
import static dev.signbridge.psbt.Fixtures.assertFails;
import static dev.signbridge.psbt.Fixtures.paying;
import static dev.signbridge.psbt.Fixtures.spending;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.psbt.PsbtException.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HydrationTest {
  private static final TxOut SEGWIT = new TxOut(1_000, Scripts.wpkh(KEY));
  private static final TxOut LEGACY = new TxOut(2_000, Scripts.pkh(KEY));
  private static final TxOut TAPROOT = new TxOut(3_000, Scripts.tr(KEY.slice(1)));
  private static final TxOut NESTED = new TxOut(4_000, Scripts.sh(SEGWIT.script()));
  private static final Transaction PARENT = paying(SEGWIT, LEGACY, TAPROOT, NESTED);

  private final List<String> asked = new ArrayList<>();

  @Test
  void asksOnceForASharedParentAndGivesSegwitInputsTheirCoin() {
    Psbt bare =
        spending(PARENT, 0, 1, 2, 3).updateInput(3, in -> in.withRedeemScript(SEGWIT.script()));

    Psbt hydrated = hydrate(bare, PARENT);

    assertThat(asked).containsExactly(PARENT.txid());
    assertThat(hydrated.inputs())
        .allSatisfy(in -> assertThat(in.previousTransaction()).contains(PARENT));
    assertThat(hydrated.inputs())
        .map(in -> in.witnessUtxo().orElse(null))
        .containsExactly(SEGWIT, null, TAPROOT, NESTED);
    assertThat(bare.fee()).isEmpty();
    assertThat(hydrated.fee()).hasValue(9_400);
    assertThat(hydrated.missingPreviousTxids()).isEmpty();
  }

  @Test
  void restoresWhatLedgersClientWasGiven() {
    Psbt full = Fixtures.recorded("segwit payment with change");
    Map<String, Transaction> parents =
        full.inputs().stream()
            .collect(
                toMap(in -> in.outPoint().txid(), in -> in.previousTransaction().orElseThrow()));

    Psbt hydrated =
        full.updateInputs(in -> in.without(InputKey.NON_WITNESS_UTXO, InputKey.WITNESS_UTXO))
            .hydrate(txid -> Optional.of(parents.get(txid)));

    assertThat(hydrated.serialize()).isEqualTo(full.serialize());
  }

  @Test
  void asksForNothingWhenEveryInputIsTaproot() {
    Psbt taproot = claiming(2, TAPROOT);

    assertThat(hydrate(taproot, PARENT)).isEqualTo(taproot);
    assertThat(asked).isEmpty();
  }

  @Test
  void provesTaprootAmountsThatAnyoneCanPayLeavesUnsigned() {
    Psbt open =
        claiming(2, TAPROOT)
            .updateInput(0, in -> in.withSighashType(Sighash.ALL | Sighash.ANYONECANPAY));

    assertThat(hydrate(open, PARENT).inputs().get(0).previousTransaction()).contains(PARENT);
  }

  @Test
  void refusesAnotherTransaction() {
    assertFails(Reason.PREVIOUS_TXID_MISMATCH, () -> hydrate(spending(PARENT, 0), paying(SEGWIT)));
  }

  @Test
  void refusesAnUnderstatedAmount() {
    Psbt psbt = claiming(0, new TxOut(999, SEGWIT.script()));

    PsbtException failure =
        assertFails(Reason.PREVIOUS_AMOUNT_MISMATCH, () -> hydrate(psbt, PARENT));

    assertThat(failure).hasMessageContainingAll("input 0", "999 sat", "1000 sat");
    assertThat(failure.code()).isEqualTo(ErrorCode.PREVIOUS_TRANSACTION_MISMATCH);
  }

  @Test
  void refusesAnotherScript() {
    Psbt psbt = claiming(0, new TxOut(1_000, Scripts.wsh(KEY)));

    assertFails(Reason.PREVIOUS_SCRIPT_MISMATCH, () -> hydrate(psbt, PARENT));
  }

  @Test
  void refusesAnOutputThatIsNotThere() {
    assertThat(
            assertFails(
                    Reason.PREVIOUS_OUTPUT_ABSENT, () -> hydrate(spending(PARENT, 0, 4), PARENT))
                .input())
        .hasValue(1);
  }

  @Test
  void namesTheTransactionThatWasNotFound() {
    Psbt psbt = spending(PARENT, 0);

    assertThat(
            assertFails(
                Reason.MISSING_PREVIOUS_TRANSACTION, () -> psbt.hydrate(txid -> Optional.empty())))
        .hasMessageContaining(PARENT.txid());
  }

  @Test
  void checksAParentThatCameWithThePsbt() {
    Psbt forged =
        spending(PARENT, 0)
            .updateInput(0, in -> in.with(InputKey.NON_WITNESS_UTXO, paying(SEGWIT).serialize()));

    assertFails(Reason.PREVIOUS_TXID_MISMATCH, () -> hydrate(forged, PARENT));
    assertFails(Reason.PREVIOUS_TXID_MISMATCH, forged::checkForSigning);
    assertFails(Reason.PREVIOUS_TXID_MISMATCH, forged::fee);
  }

  private static Psbt claiming(int index, TxOut coin) {
    return spending(PARENT, index).updateInput(0, input -> input.withWitnessUtxo(coin));
  }

  private Psbt hydrate(Psbt psbt, Transaction answer) {
    return psbt.hydrate(
        txid -> {
          asked.add(txid);
          return Optional.of(answer);
        });
  }
}
