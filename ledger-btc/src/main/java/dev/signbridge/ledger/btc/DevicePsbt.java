package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.CompactSize;
import dev.signbridge.ledger.btc.internal.MerkleMap;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.psbt.GlobalKey;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.KeyType;
import dev.signbridge.psbt.OutputKey;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The least that the app needs of a PSBT, as Merkle commitments. The app walks through every key of
 * an input's map four times, so each field that is left out saves eight exchanges an input.
 */
final class DevicePsbt {
  /** Several times what the app asks about one input or output. */
  private static final long QUESTIONS_PER_MAP = 500;

  private static final long QUESTIONS_PER_REREAD = 100;
  private static final long QUESTIONS_PER_KEY = 20;
  private static final int BYTES_PER_QUESTION = 32;

  private final SigningRequest request;
  private final MerkleMap global;
  private final List<MerkleMap> inputs;
  private final List<MerkleMap> outputs;
  private final MerkleTree inputList;
  private final MerkleTree outputList;

  DevicePsbt(SigningRequest request) {
    this.request = request;
    boolean withProofs = !request.signsEveryAmount();
    global = global(request.psbt().unsignedTransaction());
    inputs = request.psbt().inputs().stream().map(input -> input(input, withProofs)).toList();
    outputs = request.psbt().outputs().stream().map(this::output).toList();
    inputList = new MerkleTree(inputs.stream().map(MerkleMap::commitment).toList());
    outputList = new MerkleTree(outputs.stream().map(MerkleMap::commitment).toList());
  }

  /** Returns the start of the SIGN_PSBT command's data. */
  Bytes commitment() {
    return Bytes.concat(
        global.commitment(),
        CompactSize.of(inputs.size()),
        inputList.root(),
        CompactSize.of(outputs.size()),
        outputList.root());
  }

  Bytes inputsRoot() {
    return inputList.root();
  }

  ClientCommands interpreter() {
    ClientCommands commands = new ClientCommands().know(global).know(inputList).know(outputList);
    inputs.forEach(commands::know);
    outputs.forEach(commands::know);
    return commands.allow(questions(), request.signatureCount());
  }

  /** The app reads the whole transaction again for each legacy signature. */
  private long questions() {
    long maps = (long) inputs.size() + outputs.size();
    long rereads = request.type() == AddressType.LEGACY ? maps * request.signatureCount() : 0;
    long bytes =
        inputs.stream()
            .flatMap(map -> map.values().elements().stream())
            .mapToLong(Bytes::size)
            .sum();
    // The app sorts keys by selection, for each script that it checks and each leaf that it signs.
    long keys =
        request
            .policy()
            .map(policy -> policy.descriptor().template().placeholders().size())
            .orElse(0);
    long derivations = QUESTIONS_PER_KEY * keys * keys * (maps + request.signatureCount());
    return derivations
        + QUESTIONS_PER_MAP * (maps + request.signatureCount() - request.inputKeys().size())
        + QUESTIONS_PER_REREAD * rereads
        + bytes / BYTES_PER_QUESTION;
  }

  /** The app ignores the inputs' lock times, so the settled one goes in as the fallback. */
  private static MerkleMap global(Transaction transaction) {
    Map<Bytes, Bytes> fields = new HashMap<>();
    fields.put(key(GlobalKey.TX_VERSION), uint32(transaction.version()));
    if (transaction.lockTime() != 0) {
      fields.put(key(GlobalKey.FALLBACK_LOCKTIME), uint32(transaction.lockTime()));
    }
    return MerkleMap.of(fields);
  }

  private MerkleMap input(PsbtInput input, boolean withProof) {
    Map<Bytes, Bytes> fields = new HashMap<>();
    fields.put(key(InputKey.PREVIOUS_TXID), input.outPoint().hash());
    fields.put(key(InputKey.OUTPUT_INDEX), uint32(input.outPoint().index()));
    if (input.sequence() != TxIn.FINAL_SEQUENCE) {
      fields.put(key(InputKey.SEQUENCE), uint32(input.sequence()));
    }
    if (withProof && input.hasPreviousTransaction()) {
      fields.put(
          key(InputKey.NON_WITNESS_UTXO),
          input.previousTransaction().orElseThrow().serializeWithoutWitness());
    }
    // The app wants a witness UTXO on each segwit input that it signs, and none on a legacy one.
    KeyMatch own = request.inputKeys().get(input.index());
    if (own == null || own.type() != AddressType.LEGACY) {
      fields.put(key(InputKey.WITNESS_UTXO), input.spentOutput().orElseThrow().serialize());
    }
    if (own != null) {
      // A key that one input names signs them all, so the others need only tell their address.
      boolean isFirst = input.index() == request.inputKeys().keySet().iterator().next();
      own.keys().stream()
          .limit(isFirst ? Long.MAX_VALUE : 1)
          .forEach(
              signer ->
                  addOrigin(
                      fields, signer, InputKey.BIP32_DERIVATION, InputKey.TAP_BIP32_DERIVATION));
      PsbtInput complete = own.withScripts(input);
      complete.redeemScript().ifPresent(script -> fields.put(key(InputKey.REDEEM_SCRIPT), script));
      complete
          .witnessScript()
          .ifPresent(script -> fields.put(key(InputKey.WITNESS_SCRIPT), script));
      int sighash = input.sighashType().orElse(request.defaultSighash());
      if (sighash != request.defaultSighash()) {
        fields.put(key(InputKey.SIGHASH_TYPE), uint32(sighash));
      }
    }
    return MerkleMap.of(fields);
  }

  private MerkleMap output(PsbtOutput output) {
    Map<Bytes, Bytes> fields = new HashMap<>();
    fields.put(key(OutputKey.AMOUNT), new ByteWriter().int64(output.amount()).toBytes());
    fields.put(key(OutputKey.SCRIPT), output.script());
    KeyMatch change = request.changeKeys().get(output.index());
    if (change != null) {
      addOrigin(
          fields, change.keys().get(0), OutputKey.BIP32_DERIVATION, OutputKey.TAP_BIP32_DERIVATION);
    }
    return MerkleMap.of(fields);
  }

  private void addOrigin(Map<Bytes, Bytes> fields, SigningKey own, KeyType plain, KeyType taproot) {
    boolean isTaproot = request.type() == AddressType.TAPROOT;
    Bytes noLeafHashes = isTaproot ? Bytes.of(0) : Bytes.EMPTY;
    fields.put(
        Bytes.concat(key(isTaproot ? taproot : plain), own.publicKey()),
        new ByteWriter()
            .bytes(noLeafHashes)
            .bytes(request.wallet().fingerprint())
            .each(own.path().steps(), (out, step) -> out.uint32(step))
            .toBytes());
  }

  private static Bytes key(KeyType type) {
    return Bytes.of(type.code());
  }

  private static Bytes uint32(long value) {
    return new ByteWriter().uint32(value).toBytes();
  }
}
