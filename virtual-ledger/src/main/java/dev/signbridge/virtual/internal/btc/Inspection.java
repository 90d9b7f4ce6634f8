package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.virtual.internal.btc.Refusal.require;
import static dev.signbridge.virtual.internal.btc.Refusal.requireApproval;
import static dev.signbridge.virtual.internal.btc.Refusal.requireSupported;

import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.ledger.btc.internal.descriptor.Placeholder;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.btc.Refusal.Detail;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The app's first pass over a PSBT, which finds what is its own and what to show. */
final class Inspection {
  private static final int MAX_CHANGE_OUTPUTS = 10;
  private static final int MAX_OWN_KEYS = 8;

  /** The app keeps this many payments. With more, it fetches the rest during the review. */
  private static final int REMEMBERED_PAYMENTS = 16;

  private final HostPsbt psbt;

  private final List<Policy.OwnKey> ownKeys = new ArrayList<>();
  private final Set<Policy.OwnKey> namedKeys = new HashSet<>();
  private final List<Integer> ownInputs = new ArrayList<>();
  private final Map<Integer, TxOut> payments = new LinkedHashMap<>();
  private long fee;
  private boolean warnsFirst;

  private Inspection(HostPsbt psbt) {
    this.psbt = psbt;
  }

  static Inspection of(HostPsbt psbt) {
    Inspection inspection = new Inspection(psbt);
    inspection.findOwnKeys();
    IntStream.range(0, psbt.inputs().size()).forEach(inspection::inspectInput);
    require(!inspection.ownInputs.isEmpty());
    IntStream.range(0, psbt.outputs().size()).forEach(inspection::inspectOutput);
    require(inspection.fee >= 0);
    if (psbt.outputs().size() - inspection.payments.size() > MAX_CHANGE_OUTPUTS) {
      throw new Refusal(Protocol.SW_NOT_SUPPORTED, Detail.TOO_MUCH_CHANGE);
    }
    return inspection;
  }

  List<Policy.OwnKey> ownKeys() {
    return List.copyOf(ownKeys);
  }

  /** Returns our keys that any input names. Each of them signs every input of the policy. */
  List<Policy.OwnKey> signingKeys() {
    return ownKeys.stream().filter(namedKeys::contains).toList();
  }

  List<Integer> ownInputs() {
    return ownInputs;
  }

  /** After a warning or in a long review, the owner can decline before a bad output is met. */
  void putToOwner(Platform platform) {
    boolean asksFirst = warnsFirst || payments.size() > REMEMBERED_PAYMENTS;
    if (asksFirst) {
      requireApproval(platform);
    }
    int shown = 0;
    for (Map.Entry<Integer, TxOut> payment : payments.entrySet()) {
      TxOut output =
          shown++ < REMEMBERED_PAYMENTS ? payment.getValue() : psbt.txOut(payment.getKey());
      requireSupported(ScriptText.of(output.script(), psbt.policy().network()).isPresent());
    }
    if (!asksFirst) {
      requireApproval(platform);
    }
  }

  private void findOwnKeys() {
    for (Placeholder key : psbt.policy().template().placeholders()) {
      psbt.policy().ownKey(key).ifPresent(ownKeys::add);
      if (ownKeys.size() > MAX_OWN_KEYS) {
        throw new Refusal(Protocol.SW_NOT_SUPPORTED, Detail.TOO_MANY_OWN_KEYS);
      }
    }
    require(!ownKeys.isEmpty(), Detail.SIGNING_WITH_FOREIGN_KEY);
  }

  private void inspectInput(int index) {
    Claims claims = Claims.ofInput(ownKeys);
    HostMap input = psbt.input(index, claims);
    namedKeys.addAll(claims.named());
    TxOut coin = coin(input, claims);
    fee += coin.amount();
    if (!claims.areProvenFor(psbt.policy(), coin.script())) {
      warnsFirst = true;
      return;
    }
    ownInputs.add(index);
    AddressType type = psbt.policy().template().type();
    if (type == AddressType.LEGACY) {
      require(!claims.has(InputKey.WITNESS_UTXO), Detail.WRONG_UTXO_FOR_LEGACY);
    } else {
      require(claims.has(InputKey.WITNESS_UTXO), Detail.NO_WITNESS_UTXO);
    }
    warnsFirst |= type != AddressType.TAPROOT && !claims.has(InputKey.NON_WITNESS_UTXO);
    if (claims.has(InputKey.SIGHASH_TYPE)) {
      inspectSighash(index, (int) input.uint32(InputKey.SIGHASH_TYPE), type);
    }
  }

  private static TxOut coin(HostMap input, Claims claims) {
    if (!claims.has(InputKey.NON_WITNESS_UTXO)) {
      require(claims.has(InputKey.WITNESS_UTXO), Detail.NO_UTXO);
      return input.witnessUtxo().orElseThrow(Refusal::invalid);
    }
    String txid = input.get(InputKey.PREVIOUS_TXID, MerkleTree.HASH_BYTES).reversed().toHex();
    TxOut proven =
        input
            .previousOutput(previous -> previous.txid().equals(txid))
            .orElseThrow(() -> Refusal.invalid(Detail.BAD_PREVIOUS_TRANSACTION));
    if (claims.has(InputKey.WITNESS_UTXO)) {
      require(
          input.witnessUtxo().orElseThrow(Refusal::invalid).equals(proven), Detail.UTXOS_DIFFER);
    }
    return proven;
  }

  private void inspectSighash(int index, int sighash, AddressType type) {
    requireSupported(
        type == AddressType.LEGACY
            ? sighash == Sighash.ALL
            : Sighash.isDefined(sighash, type == AddressType.TAPROOT));
    warnsFirst |= sighash != Sighash.ALL && sighash != Sighash.DEFAULT;
    if ((sighash & ~Sighash.ANYONECANPAY) == Sighash.SINGLE && index >= psbt.outputs().size()) {
      throw new Refusal(Protocol.SW_NOT_SUPPORTED, Detail.SINGLE_WITHOUT_OUTPUT);
    }
  }

  private void inspectOutput(int index) {
    Claims claims = Claims.ofOutput(ownKeys);
    TxOut output = psbt.output(index, claims).txOut();
    fee -= output.amount();
    if (!claims.areProvenFor(psbt.policy(), output.script())) {
      payments.put(index, output);
    }
  }
}
