package dev.signbridge.psbt;

import static dev.signbridge.psbt.Fixtures.KEY;
import static dev.signbridge.psbt.Fixtures.assertFails;
import static dev.signbridge.psbt.Fixtures.ecdsa;
import static dev.signbridge.psbt.Fixtures.paying;
import static dev.signbridge.psbt.Fixtures.spending;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the roles refuse, where the BIPs have no vector. */
class RolesTest {
  private static final TxOut COIN = new TxOut(1_000, Scripts.wpkh(KEY));
  private static final Psbt UNSIGNED = withCoin(COIN, 0);

  @Test
  void signerRefusesACoinSpentTwice() {
    assertThat(assertFails(Reason.DUPLICATE_INPUT, withCoin(COIN, 0, 0)::checkForSigning).input())
        .hasValue(1);
  }

  @Test
  void signerRefusesMoreBitcoinThanExists() {
    assertFails(
        Reason.TOTAL_TOO_LARGE,
        withCoin(new TxOut(TxOut.MAX_AMOUNT, COIN.script()), 0, 1)::checkForSigning);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4, 0x41, 0x80, 0x101, -1})
  void signerRefusesAnUndefinedSighash(int type) {
    assertFails(
        Reason.INVALID_SIGHASH,
        UNSIGNED.updateInputs(in -> in.withSighashType(type))::checkForSigning);
  }

  @Test
  void updaterRefusesAMalformedFieldAndOneOfTheOtherVersion() {
    PsbtInput input = UNSIGNED.inputs().get(0);

    assertFails(Reason.INVALID_VALUE, () -> input.withTaprootInternalKey(KEY));
    assertFails(Reason.INVALID_KEY, () -> input.withPartialSignature(KEY.slice(1), ecdsa(1, 1)));
    assertFails(
        Reason.FIELD_NOT_ALLOWED, () -> input.with(InputKey.SEQUENCE, Bytes.of(0, 0, 0, 0)));
    assertThat(
            assertFails(
                    Reason.INVALID_VALUE,
                    () -> UNSIGNED.outputs().get(0).with(OutputKey.TAP_TREE, Bytes.of(1, 0xc0, 0)))
                .output())
        .hasValue(0);
  }

  /** BIP 370: bit 0 allows more inputs, bit 1 more outputs, and bit 2 marks a SINGLE signature. */
  @ParameterizedTest
  @CsvSource({"0x01, 0", "0x02, 2", "0x03, 4", "0x81, 1", "0x82, 3", "0x83, 5"})
  void aSignatureClosesWhatItCovers(int sighash, int flags) {
    Psbt plain = UNSIGNED.toVersion2();
    Psbt open =
        new Psbt(
            plain.global().with(GlobalKey.TX_MODIFIABLE, Bytes.of(3)),
            plain.inputs(),
            plain.outputs());

    Psbt signed = signed(open, ecdsa(1, sighash));

    assertThat(signed.global().get(GlobalKey.TX_MODIFIABLE)).contains(Bytes.of(flags));
    assertThat(open.combine(signed)).isEqualTo(signed);
  }

  @Test
  void combinerRefusesAnotherTransactionAndAnotherAmount() {
    assertFails(Reason.DIFFERENT_TRANSACTIONS, () -> UNSIGNED.combine(withCoin(COIN, 1)));
    assertFails(
        Reason.CONFLICTING_FIELD,
        () -> UNSIGNED.combine(withCoin(new TxOut(999, COIN.script()), 0)));
  }

  @Test
  void combinerKeepsTheFirstOfTwoSignaturesByOneKey() {
    Psbt first = signed(UNSIGNED, ecdsa(1, Sighash.ALL));

    assertThat(first.combine(signed(UNSIGNED, ecdsa(2, Sighash.ALL)))).isEqualTo(first);
  }

  @Test
  void finalizerSaysWhatIsMissing() {
    Psbt otherSighash =
        signed(
            UNSIGNED.updateInputs(in -> in.withSighashType(Sighash.ALL)), ecdsa(1, Sighash.NONE));
    Psbt otherKey =
        signed(withCoin(new TxOut(1, Scripts.wpkh(KEY.reversed())), 0), ecdsa(1, Sighash.ALL));

    assertFails(Reason.MISSING_UTXO, spending(paying(), 0)::finalizeInputs);
    assertFails(Reason.MISSING_SCRIPT, withCoin(new TxOut(1, Scripts.sh(KEY)), 0)::finalizeInputs);
    assertFails(Reason.MISSING_SIGNATURE, otherKey::finalizeInputs);
    assertFails(Reason.SIGHASH_MISMATCH, otherSighash::finalizeInputs);
    assertFails(Reason.NOT_FINALIZED, signed(UNSIGNED, ecdsa(1, Sighash.ALL))::extract);
  }

  @Test
  void finalizerTakesBothLengthsOfTaprootSignatureButNoSpeltOutDefault() {
    Psbt taproot = withCoin(new TxOut(1_000, Scripts.tr(KEY.slice(1))), 0);
    Bytes bare = Fixtures.random(new Random(341), 64);
    Function<Bytes, Psbt> signed =
        signature -> taproot.updateInputs(in -> in.withTaprootKeySignature(signature));

    for (Bytes signature : List.of(bare, Bytes.concat(bare, Bytes.of(Sighash.ALL)))) {
      assertThat(
              signed
                  .apply(signature)
                  .updateInputs(Finalizer::finalizeInput)
                  .extract()
                  .inputs()
                  .get(0)
                  .witness())
          .containsExactly(signature);
    }
    assertFails(
        Reason.INVALID_SIGHASH, signed.apply(Bytes.concat(bare, Bytes.of(0)))::finalizeInputs);
  }

  @ParameterizedTest
  @CsvSource({
    "76a914, 20, 88ac, P2PKH",
    "a914, 20, 87, P2SH",
    "0014, 20, '', P2WPKH",
    "0020, 32, '', P2WSH",
    "5120, 32, '', P2TR",
    "51024e73, 0, '', OTHER_WITNESS",
    "6028, 40, '', OTHER_WITNESS",
    "6029, 41, '', NONSTANDARD",
    "0014, 21, '', NONSTANDARD",
    "76a914, 20, 88ad, NONSTANDARD",
    "6a, 0, '', OP_RETURN",
    "'', 0, '', NONSTANDARD"
  })
  void classifiesScripts(String start, int payload, String end, ScriptType type) {
    assertThat(ScriptType.of(Bytes.parseHex(start + "07".repeat(payload) + end))).isEqualTo(type);
  }

  @Test
  void readsDataOutputs() {
    Bytes memo = Bytes.parseHex("07".repeat(80));

    assertThat(Scripts.opReturn(memo)).hasToString("6a4c50" + memo);
    assertThat(Scripts.opReturnData(Bytes.parseHex("6a4c50" + memo))).contains(List.of(memo));
    assertThat(Scripts.opReturnData(Bytes.parseHex("6a4effffffff"))).isEmpty();
  }

  private static Psbt withCoin(TxOut coin, int... indexes) {
    return spending(paying(), indexes).updateInputs(input -> input.withWitnessUtxo(coin));
  }

  private static Psbt signed(Psbt psbt, Bytes signature) {
    return psbt.updateInputs(input -> input.withPartialSignature(KEY, signature));
  }
}
