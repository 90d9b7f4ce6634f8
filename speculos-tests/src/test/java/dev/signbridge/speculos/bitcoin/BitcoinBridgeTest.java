package dev.signbridge.speculos.bitcoin;

import static dev.signbridge.ledger.btc.AddressType.LEGACY;
import static dev.signbridge.ledger.btc.AddressType.SEGWIT;
import static dev.signbridge.ledger.btc.AddressType.TAPROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Accounts, change and earlier signatures, through the Java API. */
class BitcoinBridgeTest {
  private static final KeyPath CHANGE = KeyPath.parse("m/84'/0'/0'/1/0");
  private static final AccountChoice ANY = AccountChoice.defaults();

  private Desk desk;

  @BeforeEach
  void sitDown(@TempDir Path home) {
    desk = new Desk(home);
  }

  @Test
  void theExampleIsClearAndRaisesNoWarning() {
    TransactionFile example =
        TransactionFile.read(Needs.checkout().resolve("examples/payment.psbt"));
    SignResult result = desk.bridge.sign(example, SignOptions.defaults(), Listener.SILENT);

    assertThat(result.signedTransaction())
        .hasValue(
            FirmwareVectors.named("bitcoin", "segwit payment with change").get("signed").asText());
    assertThat(result.review().notices()).isEmpty();
  }

  @Test
  void changeIsUnprovenUntilTheAccountIsPaired() {
    Psbt psbt = Payment.ordinary(SEGWIT).psbt();
    assertThat(Outcomes.roles(desk.review(psbt))).endsWith(Output.Role.UNPROVEN_CHANGE);
    assertThat(Outcomes.check(desk.review(psbt), "change").result())
        .isEqualTo(Check.Result.TRUSTED);

    desk.pair(ANY);
    assertThat(Outcomes.roles(desk.review(psbt))).endsWith(Output.Role.CHANGE);
    assertThat(Outcomes.check(desk.review(psbt), "change").result()).isEqualTo(Check.Result.PROVEN);
  }

  @Test
  void aForgedGlobalXpubProvesNoChange() {
    KeyPath thief = KeyPath.parse("m/84'/0'/9'");
    String xpub = desk.pair(ANY.withPath(thief)).get(0).xpub().orElseThrow();
    Bytes serialized = Bytes.copyOf(org.bitcoinj.base.Base58.decodeChecked(xpub));
    Bytes key = Payment.key(thief.append(1, 0));
    Psbt psbt =
        Payment.mainnet()
            .spend(SEGWIT, 9_000)
            .pay(Scripts.wpkh(key), 8_500)
            .claim(new Derivation(key, Payment.SEED, CHANGE))
            .psbt()
            .withXpub(new Derivation(serialized, Payment.SEED, CHANGE.prefix(3)));

    assertThat(Outcomes.roles(desk.review(psbt))).containsExactly(Output.Role.UNPROVEN_CHANGE);
    Review onDevice = desk.sign(psbt).review();
    assertThat(Outcomes.roles(onDevice)).containsExactly(Output.Role.RECIPIENT);
    assertThat(Outcomes.notice(onDevice, "false-change")).contains("output 0");
  }

  @Test
  void changeOfAnAccountThatDoesNotSignIsOwn() {
    Psbt psbt = Payment.mainnet().spend(SEGWIT, 9_000).change(TAPROOT, 8_500).psbt();
    assertThat(Outcomes.roles(desk.review(psbt))).containsExactly(Output.Role.RECIPIENT);
    assertThat(Outcomes.roles(desk.sign(psbt).review())).containsExactly(Output.Role.OWN);
  }

  @Test
  void aChosenAccountSignsAloneAndAnotherRunCompletes() {
    Psbt psbt = twoAccounts();
    SignResult first = desk.sign(psbt, Desk.ACCEPTING.withAccount(ANY.withIndex(1)));
    assertThat(first.signedTransaction()).isEmpty();
    assertThat(first.unsignedInputs())
        .isEqualTo(Map.of(0, "Its account m/84'/0'/0' was not chosen."));

    SignResult second = desk.sign(Psbt.parseBase64(first.psbt().orElseThrow()));
    assertThat(desk.ledger.prompts()).isEqualTo(2);
    assertThat(second.signedTransaction())
        .isPresent()
        .isEqualTo(desk.sign(psbt).signedTransaction());
  }

  @Test
  void aFinalizedInputIsKeptOnTrust() {
    Psbt whole = Psbt.parseBase64(desk.sign(twoAccounts()).psbt().orElseThrow()).finalizeInputs();
    SignResult result = desk.sign(twoAccounts().updateInput(1, input -> whole.inputs().get(1)));

    assertThat(result.signedTransaction()).hasValue(whole.extract().serialize().toHex());
    assertThat(result.review().txid()).isEqualTo(result.txid());
    assertThat(Outcomes.check(result.review(), "finalized-inputs").detail()).contains("input 1");
  }

  @Test
  void aBadEarlierSignatureStopsTheSigning() {
    Psbt other = Psbt.parseBase64(desk.sign(Payment.ordinary(SEGWIT).psbt()).psbt().orElseThrow());
    Psbt psbt = InputSignature.allOf(other.inputs().get(0)).get(0).addTo(twoAccounts());
    assertThat(Outcomes.failure(ErrorCode.REVIEW_FAILED, () -> desk.sign(psbt)))
        .hasMessageContaining("input 0");
  }

  @Test
  void eachUnsignedInputHasItsReason() {
    Derivation foreign = new Derivation(Payment.key(KeyPath.of(7)), Payment.OTHER_SEED, CHANGE);
    Psbt psbt =
        Payment.mainnet()
            .spend(SEGWIT, 9_000)
            .spend(Payment.STRANGER, 1)
            .input(input -> input.withDerivation(foreign))
            .spend(KeyPath.parse("m/84'/0'/101'/0/0"), 1)
            .spend(KeyPath.parse("m/84'/1'/0'/0/0"), 1)
            .spend(Payment.STRANGER, 1)
            .input(input -> input.withDerivation(Payment.origin(CHANGE)))
            .pay(8_500)
            .psbt();
    Map<Integer, String> reasons = desk.sign(psbt).unsignedInputs();

    assertThat(reasons).containsOnlyKeys(1, 2, 3, 4);
    assertThat(reasons.get(1)).contains("0badc0de");
    assertThat(reasons.get(2)).contains("outside the standard accounts");
    assertThat(reasons.get(3)).contains("not one of mainnet");
    assertThat(reasons.get(4)).contains("does not give the script");
    assertThat(Outcomes.notice(desk.review(psbt), "assumed-signer")).contains("f5acc2fd");
  }

  @Test
  void whatCannotBeSignedIsRefusedBeforeAPrompt() {
    Payment coinless =
        Payment.ordinary(SEGWIT)
            .spend(Payment.STRANGER, 1)
            .without(InputKey.WITNESS_UTXO, InputKey.NON_WITNESS_UTXO);
    assertThat(desk.refusal(ErrorCode.DEVICE_WOULD_REFUSE, coinless.psbt())).contains("Input 1");
    desk.refusal(ErrorCode.REVIEW_FAILED, Payment.mainnet().spend(SEGWIT, 9_000).psbt());
    desk.refusal(ErrorCode.NOTHING_TO_SIGN, Payment.mainnet().pay(1).psbt());
    desk.refusal(
        ErrorCode.NOTHING_TO_SIGN, twoAccounts(), Desk.ACCEPTING.withAccount(ANY.withIndex(2)));
    desk.refusal(
        ErrorCode.NOTHING_TO_SIGN,
        twoAccounts(),
        Desk.ACCEPTING.withAccount(ANY.withNetwork("signet")));
  }

  @Test
  void signedAndRawTransactionsAreNamed() {
    Psbt psbt = Payment.ordinary(SEGWIT).psbt();
    SignResult result = desk.sign(psbt);
    Psbt signed = Psbt.parseBase64(result.psbt().orElseThrow());

    Outcomes.failure(ErrorCode.ALREADY_SIGNED, () -> desk.review(signed));
    Outcomes.failure(ErrorCode.ALREADY_SIGNED, () -> desk.review(signed.finalizeInputs()));
    assertThat(
            Outcomes.failure(
                ErrorCode.ALREADY_SIGNED, () -> review(result.signedTransaction().orElseThrow())))
        .hasMessageContaining(result.txid().orElseThrow());
    Outcomes.failure(
        ErrorCode.UNSUPPORTED_TRANSACTION,
        () -> review(psbt.unsignedTransaction().serialize().toHex()));
  }

  @Test
  void aLegacyInputLeavesTheTxidOpen() {
    assertThat(desk.review(Payment.ordinary(LEGACY).psbt()).txid()).isEmpty();
  }

  @Test
  void thePairingTellsTheTestNetworksApart() {
    Psbt psbt = Payment.ordinary(SEGWIT, Network.REGTEST).psbt();
    assertThat(desk.review(psbt).outputs().get(0).address()).startsWith("tb1");
    desk.pair(ANY.withNetwork("regtest"));
    assertThat(desk.review(psbt).outputs().get(0).address()).startsWith("bcrt1");
  }

  @Test
  void impossibleChoicesAreUsageErrors() {
    Outcomes.failure(ErrorCode.INVALID_PATH, () -> desk.pair(ANY.withIndex(101)));
    Outcomes.failure(ErrorCode.INVALID_PATH, () -> desk.pair(ANY.withPath(CHANGE)));
    Outcomes.failure(ErrorCode.USAGE, () -> desk.pair(ANY.withNetwork("moon")));
    Outcomes.failure(ErrorCode.USAGE, () -> desk.pair(ANY.withAddressType("moon")));
    Outcomes.failure(
        ErrorCode.USAGE, () -> desk.pair(ANY.withPath(CHANGE.prefix(3)).withNetwork("signet")));
    desk.pair(ANY);
    Outcomes.failure(
        ErrorCode.USAGE, () -> desk.bridge.address(ChainFamily.BITCOIN, ANY, false, 50_001));
  }

  @Test
  void aDamagedPsbtGivesAReviewOrAnErrorOfOurs() {
    Random random = new Random(174);
    byte[] sound =
        Payment.ordinary(TAPROOT)
            .spend(AddressType.NESTED_SEGWIT, 500)
            .psbt()
            .serialize()
            .toArray();
    desk.pair(ANY);
    int reviewed = 0;
    for (int i = 0; i < 600; i++) {
      byte[] damaged = sound.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
      try {
        assertThat(review(Bytes.copyOf(damaged).toHex()).prompts()).isNotEmpty();
        reviewed++;
      } catch (SignBridgeException e) {
        assertThat(e.code().exitStatus()).as(e.getMessage()).isIn(2, 3);
      }
    }
    assertThat(reviewed).isBetween(100, 599);
  }

  private Review review(String text) {
    return desk.bridge.review(TransactionFile.of(text), SignOptions.defaults());
  }

  private static Psbt twoAccounts() {
    return Payment.ordinary(SEGWIT).spend(KeyPath.parse("m/49'/0'/1'/0/0"), 500).psbt();
  }
}
