package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A partially signed Bitcoin transaction of version 0 (BIP 174) or 2 (BIP 370), with the taproot
 * fields of BIP 371. Each role is a method that returns a new value, and fails with a {@link
 * PsbtException}. Unknown fields and the order of fields are kept.
 */
public final class Psbt {
  /** The five bytes that every PSBT starts with. */
  public static final Bytes MAGIC = Bytes.of('p', 's', 'b', 't', 0xff);

  private final PsbtMap global;
  private final List<PsbtInput> inputs;
  private final List<PsbtOutput> outputs;

  /** Remembered because a review asks for it many times, and each would parse it again. */
  private volatile @Nullable Transaction unsigned;

  Psbt(PsbtMap global, List<PsbtInput> inputs, List<PsbtOutput> outputs) {
    this.global = global;
    this.inputs = List.copyOf(inputs);
    this.outputs = List.copyOf(outputs);
  }

  /** Reads the binary form. {@link #serialize()} gives the same bytes again. */
  public static Psbt parse(Bytes binary) {
    return PsbtParser.parse(binary);
  }

  public static Psbt parseBase64(String text) {
    try {
      return parse(Bytes.copyOf(Base64.getDecoder().decode(text.strip())));
    } catch (IllegalArgumentException e) {
      throw Place.GLOBAL.failure(Reason.NOT_A_PSBT, "the text is not base64: " + e.getMessage());
    }
  }

  /** The creator: returns a version 0 PSBT with no data on its inputs and outputs yet. */
  public static Psbt create(Transaction unsigned) {
    Require.that(
        unsigned.inputs().stream().allMatch(TxIn::isUnsigned),
        "A PSBT is created from a transaction with no scriptSig and no witness.");
    ByteWriter out = new ByteWriter().bytes(MAGIC);
    PsbtMap.empty(Place.GLOBAL).with(GlobalKey.UNSIGNED_TX, unsigned.serialize()).write(out);
    Bytes emptyMaps = Bytes.copyOf(new byte[unsigned.inputs().size() + unsigned.outputs().size()]);
    return parse(out.bytes(emptyMaps).toBytes());
  }

  public Bytes serialize() {
    ByteWriter out = new ByteWriter().bytes(MAGIC);
    global.write(out);
    inputs.forEach(input -> input.fields().write(out));
    outputs.forEach(output -> output.fields().write(out));
    return out.toBytes();
  }

  public String toBase64() {
    return Base64.getEncoder().encodeToString(serialize().toArray());
  }

  /** Returns 0 or 2. */
  public int version() {
    return global.uint32(GlobalKey.VERSION).orElse(0L).intValue();
  }

  public PsbtMap global() {
    return global;
  }

  public List<PsbtInput> inputs() {
    return inputs;
  }

  public List<PsbtOutput> outputs() {
    return outputs;
  }

  /** Returns the global extended keys, each as its 78 serialized bytes with its origin. */
  public List<Derivation> xpubs() {
    return Derivation.allOf(global, GlobalKey.XPUB);
  }

  /**
   * Returns the transaction that signatures commit to.
   *
   * @throws PsbtException if no lock time suits all inputs of a version 2 PSBT
   */
  public Transaction unsignedTransaction() {
    if (unsigned == null) {
      unsigned = embeddedTransaction(global).orElseGet(() -> Version2.unsignedTransaction(this));
    }
    return unsigned;
  }

  /** Returns the inputs less the outputs, which may be negative, if every spent coin is given. */
  public OptionalLong fee() {
    List<TxOut> spent = inputs.stream().flatMap(input -> input.spentOutput().stream()).toList();
    long paid = total(outputs.stream().map(PsbtOutput::txOut).toList(), "outputs");
    long available = total(spent, "inputs");
    return spent.size() == inputs.size() ? OptionalLong.of(available - paid) : OptionalLong.empty();
  }

  /** The updater, and the way for a signer to add a signature. */
  public Psbt updateInput(int index, UnaryOperator<PsbtInput> update) {
    Objects.checkIndex(index, inputs.size());
    return updateInputs(input -> input.index() == index ? update.apply(input) : input);
  }

  /** Updates every input. New signatures clear the modifiable flags that they break (BIP 370). */
  public Psbt updateInputs(UnaryOperator<PsbtInput> update) {
    List<PsbtInput> updated = new ArrayList<>();
    PsbtMap newGlobal = global;
    for (PsbtInput input : inputs) {
      PsbtInput result = update.apply(input);
      updated.add(input.withFieldsOf(result));
      newGlobal = Version2.afterSigning(newGlobal, input, result);
    }
    return new Psbt(newGlobal, updated, outputs);
  }

  public Psbt updateOutput(int index, UnaryOperator<PsbtOutput> update) {
    Objects.checkIndex(index, outputs.size());
    return updateOutputs(output -> output.index() == index ? update.apply(output) : output);
  }

  public Psbt updateOutputs(UnaryOperator<PsbtOutput> update) {
    return new Psbt(
        global,
        inputs,
        outputs.stream().map(output -> output.withFieldsOf(update.apply(output))).toList());
  }

  /** Adds a global extended key, given as its 78 serialized bytes. */
  public Psbt withXpub(Derivation xpub) {
    return new Psbt(
        global.with(GlobalKey.XPUB, xpub.publicKey(), xpub.serializeValue()), inputs, outputs);
  }

  /** Returns the same transaction and fields as a version 2 PSBT. */
  public Psbt toVersion2() {
    return version() == 2 ? this : Version2.convert(this);
  }

  /**
   * Returns the txids that {@link #hydrate} asks for. Taproot signatures cover every amount, so a
   * PSBT whose inputs are all taproot needs none, unless one asks for ANYONECANPAY.
   */
  public List<String> missingPreviousTxids() {
    return Hydrator.missingTxids(this);
  }

  /**
   * Attaches the previous transactions that are missing, checking each one's txid, script and
   * amount against its input. A segwit input gets its witness UTXO too.
   *
   * @param lookup finds a transaction by txid, and need not be trusted
   * @throws PsbtException if one is not found or does not match
   */
  public Psbt hydrate(Function<String, Optional<Transaction>> lookup) {
    return Hydrator.hydrate(this, lookup);
  }

  /**
   * Makes the checks that BIP 174 asks of a signer, on the data that is there. It also refuses a
   * coin spent twice, an impossible total and an undefined sighash type.
   */
  public void checkForSigning() {
    SignerChecks.check(this);
  }

  /** The combiner: returns the fields of both. It refuses fields that contradict each other. */
  public Psbt combine(Psbt other) {
    return Combiner.combine(this, other);
  }

  /** Verifies every signature of the inputs that are not yet final, as nodes would for relay. */
  public void verifySignatures() {
    SignatureChecks.check(this);
  }

  /**
   * The finalizer. It fails at an input that is not ready, or has a signature that is not valid.
   */
  public Psbt finalizeInputs() {
    Psbt finalized = updateInputs(Finalizer::finalizeInput);
    verifySignatures();
    return finalized;
  }

  /** Returns whether {@link #finalizeInputs()} would succeed. */
  public boolean canFinalize() {
    try {
      return finalizeInputs().isFinalized();
    } catch (PsbtException e) {
      return false;
    }
  }

  public boolean isFinalized() {
    return !inputs.isEmpty() && inputs.stream().allMatch(PsbtInput::isFinalized);
  }

  /** The extractor: returns the transaction to broadcast, once every input is finalized. */
  public Transaction extract() {
    if (inputs.isEmpty()) {
      throw Place.GLOBAL.failure(Reason.NOT_FINALIZED, "it has no inputs");
    }
    return unsignedTransaction().withInputs(inputs.stream().map(Finalizer::signedInput).toList());
  }

  static Optional<Transaction> embeddedTransaction(PsbtMap global) {
    return global.read(GlobalKey.UNSIGNED_TX, in -> Transaction.read(in, false));
  }

  private static long total(List<TxOut> coins, String name) {
    return TxOut.total(coins)
        .orElseThrow(
            () ->
                Place.GLOBAL.failure(
                    Reason.TOTAL_TOO_LARGE, "its " + name + " exceed 21 million bitcoin"));
  }

  /** PSBTs are equal if they hold the same fields, in any order. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Psbt psbt
        && global.equals(psbt.global)
        && inputs.equals(psbt.inputs)
        && outputs.equals(psbt.outputs);
  }

  @Override
  public int hashCode() {
    return Objects.hash(global, inputs, outputs);
  }

  @Override
  public String toString() {
    return toBase64();
  }
}
