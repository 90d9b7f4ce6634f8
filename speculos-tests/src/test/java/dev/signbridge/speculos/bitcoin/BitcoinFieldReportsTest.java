package dev.signbridge.speculos.bitcoin;

import static dev.signbridge.ledger.btc.AddressType.SEGWIT;
import static dev.signbridge.ledger.btc.AddressType.TAPROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.verify.Check;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What went wrong for people with other signers. The firmware's side is in the scenarios: UTXO
 * fields and change in {@link BitcoinSigningScenariosTest}, origins and paths in {@link
 * BitcoinKeyScenariosTest}, and the limits in {@link BitcoinRefusalScenariosTest}.
 */
class BitcoinFieldReportsTest {
  @TempDir Path home;

  /** The device warned about a wallet's own inputs: wizardsardine/liana#133. */
  @Test
  void unverifiedInputsAreNamedAndNeedConsent() {
    Desk desk = new Desk(home);
    Psbt segwit =
        Payment.ordinary(SEGWIT).spend(SEGWIT, 500).without(InputKey.NON_WITNESS_UTXO).psbt();
    Psbt taproot = Payment.ordinary(TAPROOT).without(InputKey.NON_WITNESS_UTXO).psbt();

    assertThat(desk.review(segwit).deviceWarnings())
        .containsExactly(DeviceWarning.UNVERIFIED_INPUTS);
    assertThat(Outcomes.check(desk.review(segwit), "fee").detail())
        .contains("Unverified", "input 1");
    desk.refusal(ErrorCode.RISK_NOT_ACCEPTED, segwit, SignOptions.defaults());
    assertThat(desk.review(taproot).isRisky()).isFalse();
    assertThat(Outcomes.check(desk.review(taproot), "fee").result()).isEqualTo(Check.Result.PROVEN);
  }

  /** A wallet's UTXO fields did not suit the app: spesmilo/electrum#8039. */
  @Test
  void utxoFieldsAreCorrectedForTheDeviceAlone() {
    Psbt given =
        Payment.ordinary(SEGWIT)
            .without(InputKey.WITNESS_UTXO)
            .input(input -> input.with(InputKey.PROPRIETARY, Bytes.of(1, 'x', 0), Bytes.of(9)))
            .psbt();
    Psbt signed = Psbt.parseBase64(new Desk(home).sign(given).psbt().orElseThrow());

    assertThat(signed.inputs().get(0).partialSignatures()).hasSize(1);
    assertThat(signed.updateInput(0, input -> input.without(InputKey.PARTIAL_SIG)).serialize())
        .isEqualTo(given.serialize());
  }

  /**
   * An old app failed on taproot only after every screen was approved: sparrowwallet/sparrow#578.
   */
  @Test
  void anOldAppIsRefusedBeforeItsReview() {
    assertThat(running("2.0.6").refusal(ErrorCode.APP_TOO_OLD, Payment.ordinary(TAPROOT).psbt()))
        .contains("2.1.0");
  }

  @ParameterizedTest
  @CsvSource({"0, 64", "1, 65"})
  void bothLengthsOfTaprootSignatureAreKept(int sighash, int length) {
    SignResult result = new Desk(home).sign(Payment.ordinary(TAPROOT).sighash(sighash).psbt());
    Transaction signed =
        Transaction.parse(Bytes.parseHex(result.signedTransaction().orElseThrow()));
    assertThat(signed.inputs().get(0).witness()).extracting(Bytes::size).containsExactly(length);
  }

  /** A PSBT from elsewhere gave no prompt and no error: sparrowwallet/sparrow#883. */
  @Test
  void aBarePsbtFailsAndSaysWhatIsMissing() {
    Psbt bare =
        Payment.ordinary(TAPROOT)
            .sighash(0x83)
            .without(
                InputKey.TAP_BIP32_DERIVATION, InputKey.WITNESS_UTXO, InputKey.NON_WITNESS_UTXO)
            .psbt();
    Desk desk = new Desk(home);
    assertThat(desk.refusal(ErrorCode.NOTHING_TO_SIGN, bare))
        .contains("Input 0", "no witness UTXO", "no key derivation");
    assertThat(desk.review(bare).refusal()).isPresent();
  }

  /** A multisig PSBT came back unchanged: bitcoin-core/HWI#671. */
  @Test
  void aMultisigInputSaysThatItNeedsAPolicy() {
    KeyPath path = KeyPath.parse("m/48'/0'/0'/2'/0/0");
    Bytes script = Bytes.concat(Bytes.of(0x51, 33), Payment.key(path), Bytes.of(0x51, 0xae));
    Derivation origin = new Derivation(Payment.key(path), Payment.SEED, path);
    Psbt psbt =
        Payment.mainnet()
            .spend(Scripts.wsh(script), 9_000)
            .input(input -> input.withWitnessScript(script).withDerivation(origin))
            .pay(8_000)
            .psbt();
    assertThat(new Desk(home).refusal(ErrorCode.NOTHING_TO_SIGN, psbt))
        .contains("registered wallet policy");
  }

  /** Newer apps put such a sighash behind a setting: LedgerHQ/app-bitcoin#123. */
  @Test
  void aSighashIsExplainedAndNeverAltered() {
    SignResult result = running("2.5.0").sign(Payment.ordinary(SEGWIT).sighash(0x83).psbt());

    assertThat(Outcomes.notice(result.review(), "sighash"))
        .contains("SINGLE|ANYONECANPAY", "replace any output");
    assertThat(Outcomes.notice(result.review(), "sighash-setting")).contains("2.5.0");
    assertThat(result.review().mode()).as("the change is not covered").isEqualTo(Mode.OPAQUE);
    Transaction signed =
        Transaction.parse(Bytes.parseHex(result.signedTransaction().orElseThrow()));
    assertThat(signed.inputs().get(0).witness().get(0).toHex()).endsWith("83");
  }

  /** With many inputs, minutes passed with no sign of life: spesmilo/electrum#7516. */
  @Test
  void progressIsReportedBeforeAndAfterThePrompt() {
    Desk desk = new Desk(home);
    List<String> reports = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void onProgress(String stage, int done, int total) {
            reports.add("%s %d/%d after %d".formatted(stage, done, total, desk.ledger.prompts()));
          }
        };
    String psbt = Payment.ordinary(SEGWIT).spend(SEGWIT, 500).base64();
    desk.bridge.sign(TransactionFile.of(psbt), SignOptions.defaults(), listener);

    assertThat(reports)
        .containsExactly(
            "Reading inputs 1/2 after 0", "Reading inputs 2/2 after 0",
            "Signing inputs 1/2 after 1", "Signing inputs 2/2 after 1");
  }

  private Desk running(String version) {
    return new Desk(
        home,
        Map.of(),
        exchange -> {
          String reply = new String(exchange.reply().toArray(), StandardCharsets.ISO_8859_1);
          return Bytes.copyOf(
              reply.replace("2.4.6", version).getBytes(StandardCharsets.ISO_8859_1));
        });
  }
}
