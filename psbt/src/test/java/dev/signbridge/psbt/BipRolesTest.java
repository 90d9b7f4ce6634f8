package dev.signbridge.psbt;

import static dev.signbridge.psbt.Fixtures.bip;
import static dev.signbridge.psbt.Fixtures.each;
import static dev.signbridge.psbt.Fixtures.hex;
import static dev.signbridge.psbt.Fixtures.psbt;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.crypto.DeterministicKey;
import org.bitcoinj.crypto.DumpedPrivateKey;
import org.bitcoinj.crypto.ECKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** BIP 174's story of two multisig inputs, one role at a time. */
class BipRolesTest {
  private final JsonNode roles = bip("bip174-roles");

  @Test
  void creator() {
    JsonNode role = roles.get("creator");
    List<TxIn> inputs =
        each(role.get("inputs"))
            .map(in -> new OutPoint(in.get("txid").asText(), in.get("vout").asLong()))
            .map(coin -> TxIn.unsigned(coin, TxIn.FINAL_SEQUENCE))
            .toList();
    List<TxOut> outputs =
        each(role.get("outputs"))
            .map(out -> new TxOut(out.get("satoshis").asLong(), hex(out.get("scriptPubKey"))))
            .toList();

    assertResult(role, Psbt.create(new Transaction(2, inputs, outputs, 0)));
  }

  @Test
  void updater() {
    JsonNode role = roles.get("updater");
    Map<String, Transaction> previous =
        each(role.get("previousTransactions"))
            .map(raw -> Transaction.parse(hex(raw)))
            .collect(toMap(Transaction::txid, transaction -> transaction));

    Psbt updated =
        psbt(role.get("input"))
            .updateInputs(in -> in.withRedeemScript(hex(role.get("redeemScripts").get(in.index()))))
            .hydrate(txid -> Optional.ofNullable(previous.get(txid)))
            .updateInput(1, in -> in.withWitnessScript(hex(role.get("witnessScripts").get(0))))
            .updateInput(1, in -> in.without(InputKey.NON_WITNESS_UTXO))
            .updateInput(0, in -> in.withDerivation(key(0)).withDerivation(key(1)))
            .updateInput(1, in -> in.withDerivation(key(3)).withDerivation(key(2)))
            .updateOutputs(out -> out.withDerivation(key(4 + out.index())));

    assertResult(role, updated);
  }

  @Test
  void sighashUpdater() {
    JsonNode role = roles.get("sighashUpdater");
    int type = role.get("sighashType").asInt();

    assertResult(role, psbt(role.get("input")).updateInputs(in -> in.withSighashType(type)));
  }

  /** The signatures are RFC 6979's, so equal bytes prove the legacy and segwit digests. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void signer(int number) {
    JsonNode role = roles.get("signers").get(number);
    Psbt psbt = psbt(role.get("input"));
    SignatureHashes hashes = SignatureHashes.of(psbt);
    psbt.checkForSigning();

    assertResult(
        role,
        psbt.updateInputs(
            input -> {
              String wif = role.get("keys").get(input.index()).get("wif").asText();
              ECKey key = DumpedPrivateKey.fromBase58(BitcoinNetwork.TESTNET, wif).getKey();
              Sha256Hash digest = Sha256Hash.wrap(hashes.forInput(input, Sighash.ALL).toArray());
              return input.withPartialSignature(
                  Bytes.copyOf(key.getPubKey()),
                  Bytes.concat(
                      Bytes.copyOf(key.sign(digest).encodeToDER()), Bytes.of(Sighash.ALL)));
            }));
  }

  @Test
  void combiner() {
    JsonNode role = roles.get("combiner");
    Psbt first = psbt(role.get("inputs").get(0));
    Psbt second = psbt(role.get("inputs").get(1));

    assertResult(role, first.combine(second));
    assertThat(second.combine(first)).isEqualTo(psbt(role.get("expected")));
  }

  @Test
  void combinerOfUnknownKeys() {
    JsonNode role = roles.get("unknownKeysCombiner");

    assertResult(role, psbt(role.get("inputs").get(0)).combine(psbt(role.get("inputs").get(1))));
  }

  @Test
  void finalizer() {
    JsonNode role = roles.get("finalizer");

    assertResult(role, psbt(role.get("input")).finalizeInputs());
  }

  @Test
  void finalizerCountsMissingSignatures() {
    Psbt halfSigned = psbt(roles.get("signers").get(0).get("expected"));

    assertThat(halfSigned.canFinalize()).isFalse();
    assertThatThrownBy(halfSigned::finalizeInputs).hasMessageContaining("1 of the 2 signatures");
  }

  @Test
  void extractor() {
    JsonNode role = roles.get("extractor");

    assertThat(psbt(role.get("input")).extract().serialize())
        .isEqualTo(hex(role.get("expectedTransactionHex")));
  }

  private Derivation key(int number) {
    JsonNode key = roles.get("updater").get("publicKeys").get(number);
    byte[] master =
        DeterministicKey.deserializeB58(roles.get("masterXprv").asText(), BitcoinNetwork.TESTNET)
            .getIdentifier();
    return new Derivation(
        hex(key.get("publicKey")),
        Bytes.copyOf(master, 0, 4),
        KeyPath.parse(key.get("path").asText()));
  }

  private static void assertResult(JsonNode role, Psbt result) {
    assertThat(result.serialize()).isEqualTo(hex(role.get("expected").get("hex")));
  }
}
