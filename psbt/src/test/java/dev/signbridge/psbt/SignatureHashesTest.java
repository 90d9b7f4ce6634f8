package dev.signbridge.psbt;

import static dev.signbridge.psbt.Fixtures.KEY;
import static dev.signbridge.psbt.Fixtures.assertFails;
import static dev.signbridge.psbt.Fixtures.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.testsupport.FirmwareVectors;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bitcoinj.base.Coin;
import org.bitcoinj.crypto.ECKey;
import org.bouncycastle.crypto.signers.BIP340Signer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SignatureHashesTest {
  private static final int[] TYPES = {0x01, 0x02, 0x03, 0x81, 0x82, 0x83};

  @TestFactory
  Stream<DynamicTest> firmwareSignaturesVerifyAndGiveTheRecordedTransaction() {
    return FirmwareVectors.cases("bitcoin").stream()
        .flatMap(
            recorded -> {
              Psbt psbt = Psbt.parseBase64(recorded.get("unsigned").asText());
              return Stream.of(psbt, psbt.toVersion2())
                  .map(
                      form ->
                          dynamicTest(
                              recorded.get("name").asText() + ", version " + form.version(),
                              () -> assertCompletes(form, recorded)));
            });
  }

  @Test
  void taprootKeyPathMatchesTheSignatureInBip371() {
    Psbt psbt = Fixtures.psbt(Fixtures.bip("bip371").get("valid").get(1));
    PsbtInput input = psbt.inputs().get(0);
    Bytes outputKey = ScriptType.P2TR.payload(input.spentOutput().orElseThrow().script());

    assertSchnorr(
        outputKey,
        SignatureHashes.of(psbt).forInput(input, Sighash.DEFAULT),
        input.taprootKeySignature().orElseThrow());
  }

  @Test
  void taprootScriptPathMatchesTheSignaturesInBip371() {
    Psbt psbt = Fixtures.psbt(Fixtures.bip("bip371").get("valid").get(5));
    SignatureHashes hashes = SignatureHashes.of(psbt);

    assertThat(psbt.inputs().get(0).fields().all(InputKey.TAP_SCRIPT_SIG))
        .hasSize(3)
        .allSatisfy(
            (keyAndLeaf, signature) ->
                assertSchnorr(
                    keyAndLeaf.slice(0, 32),
                    hashes.taprootScriptPath(0, keyAndLeaf.slice(32), Sighash.DEFAULT),
                    signature));
    assertThat(psbt.finalizeInputs().extract().inputs().get(0).witness()).hasSize(3);
  }

  @Test
  void legacyAndSegwitAgreeWithBitcoinj() {
    Random random = new Random(143);
    for (int round = 0; round < 100; round++) {
      Transaction ours = RandomPsbts.unsignedTransaction(random);
      var theirs = org.bitcoinj.core.Transaction.read(ours.serialize().asBuffer());
      TxOut coin = new TxOut(random.nextLong(TxOut.MAX_AMOUNT), Scripts.wpkh(KEY));
      Bytes script = Bytes.concat(Bytes.of(0xab), Scripts.pkh(Fixtures.random(random, 33)));
      int index = random.nextInt(ours.inputs().size());
      SignatureHashes hashes = new SignatureHashes(ours, any -> coin);

      for (int type : TYPES) {
        assertThat(hashes.legacy(index, script, type).toArray())
            .isEqualTo(theirs.hashForSignature(index, script.toArray(), (byte) type).getBytes());
        assertThat(hashes.segwit(index, script, type).toArray())
            .isEqualTo(
                theirs
                    .hashForWitnessSignature(
                        index, script.toArray(), Coin.ofSat(coin.amount()), (byte) type)
                    .getBytes());
      }
    }
  }

  @Test
  void taprootLooksAtEachCoinOnceForAllInputs() {
    Transaction wide =
        Fixtures.spending(Fixtures.paying(), IntStream.range(0, 500).toArray())
            .unsignedTransaction();
    AtomicInteger looks = new AtomicInteger();
    SignatureHashes hashes =
        new SignatureHashes(
            wide, any -> new TxOut(looks.incrementAndGet(), Scripts.tr(KEY.slice(1))));

    assertThat(IntStream.range(0, 500).mapToObj(i -> hashes.taprootKeyPath(i, Sighash.DEFAULT)))
        .doesNotHaveDuplicates();
    assertThat(looks).hasValue(500);
    assertFails(Reason.INVALID_SIGHASH, () -> hashes.taprootKeyPath(1, Sighash.SINGLE));
    assertFails(Reason.INVALID_SIGHASH, () -> hashes.taprootKeyPath(0, Sighash.ANYONECANPAY));
  }

  private static void assertCompletes(Psbt unsigned, JsonNode recorded) {
    SignatureHashes hashes = SignatureHashes.of(unsigned);
    Psbt psbt = unsigned;
    for (JsonNode made : recorded.get("signatures")) {
      psbt =
          psbt.updateInput(
              made.get("input").asInt(),
              input ->
                  withVerified(input, hashes, hex(made.get("pubkey")), hex(made.get("signature"))));
    }
    if (recorded.has("signed")) {
      Transaction signed = psbt.finalizeInputs().extract();
      assertThat(signed.serialize()).isEqualTo(hex(recorded.get("signed")));
      assertThat(signed.txid()).isEqualTo(recorded.get("txid").asText());
      assertThat(signed.virtualSize())
          .isEqualTo(org.bitcoinj.core.Transaction.read(signed.serialize().asBuffer()).getVsize());
    } else {
      assertThat(assertFails(Reason.MISSING_SIGNATURE, psbt::finalizeInputs).input()).hasValue(1);
    }
  }

  private static PsbtInput withVerified(
      PsbtInput input, SignatureHashes hashes, Bytes key, Bytes signature) {
    if (key.size() == 32) {
      assertSchnorr(key, hashes.forInput(input, Sighash.DEFAULT), signature);
      return input.withTaprootKeySignature(signature);
    }
    int last = signature.size() - 1;
    Bytes digest = hashes.forInput(input, signature.at(last));
    assertThatCode(
            () ->
                ECKey.fromPublicOnly(key.toArray())
                    .verifyOrThrow(digest.toArray(), signature.slice(0, last).toArray()))
        .doesNotThrowAnyException();
    return input.withPartialSignature(key, signature);
  }

  private static void assertSchnorr(Bytes key, Bytes digest, Bytes signature) {
    BIP340Signer verifier = new BIP340Signer();
    verifier.init(false, BIP340Signer.decodePublicKey(key.toArray()));
    verifier.update(digest.toArray(), 0, digest.size());
    assertThat(verifier.verifySignature(signature.toArray())).isTrue();
  }
}
