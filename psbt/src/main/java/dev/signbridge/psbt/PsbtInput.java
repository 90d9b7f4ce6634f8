package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One input of a {@link Psbt}. Change it with {@link Psbt#updateInput}. */
public final class PsbtInput {
  private final PsbtMap fields;

  /** Version 0 keeps the outpoint and sequence in the global transaction. */
  private final @Nullable TxIn embedded;

  /** Remembered because finding it parses and hashes the whole previous transaction. */
  private volatile @Nullable TxOut provenOutput;

  PsbtInput(PsbtMap fields, @Nullable TxIn embedded) {
    this.fields = fields.checkedFor(embedded == null ? 2 : 0);
    this.embedded = embedded;
  }

  public int index() {
    return fields.place().index();
  }

  public PsbtMap fields() {
    return fields;
  }

  public OutPoint outPoint() {
    if (embedded != null) {
      return embedded.outPoint();
    }
    return OutPoint.ofHash(
        fields.get(InputKey.PREVIOUS_TXID).orElseThrow(),
        fields.uint32(InputKey.OUTPUT_INDEX).orElseThrow());
  }

  public long sequence() {
    return embedded != null
        ? embedded.sequence()
        : fields.uint32(InputKey.SEQUENCE).orElse(TxIn.FINAL_SEQUENCE);
  }

  public boolean hasPreviousTransaction() {
    return fields.has(InputKey.NON_WITNESS_UTXO);
  }

  /** Returns the non-witness UTXO as it stands, unchecked. */
  public Optional<Transaction> previousTransaction() {
    return fields.get(InputKey.NON_WITNESS_UTXO).map(Transaction::parse);
  }

  /** Returns the witness UTXO as it stands, unchecked. */
  public Optional<TxOut> witnessUtxo() {
    return fields.read(InputKey.WITNESS_UTXO, TxOut::read);
  }

  /**
   * Returns the coin that this input spends. It is proven if {@link #hasPreviousTransaction()}, and
   * otherwise only what the witness UTXO claims.
   *
   * @throws PsbtException if the previous transaction contradicts the outpoint or the witness UTXO
   */
  public Optional<TxOut> spentOutput() {
    if (provenOutput == null && hasPreviousTransaction()) {
      provenOutput = outputOf(previousTransaction().orElseThrow());
    }
    return Optional.ofNullable(provenOutput).or(this::witnessUtxo);
  }

  public OptionalInt sighashType() {
    return fields.uint32(InputKey.SIGHASH_TYPE).stream().mapToInt(Long::intValue).findFirst();
  }

  public Optional<Bytes> redeemScript() {
    return fields.get(InputKey.REDEEM_SCRIPT);
  }

  public Optional<Bytes> witnessScript() {
    return fields.get(InputKey.WITNESS_SCRIPT);
  }

  /** Returns the BIP-32 derivations, then the taproot ones. */
  public List<Derivation> derivations() {
    return Derivation.allOf(fields, InputKey.BIP32_DERIVATION, InputKey.TAP_BIP32_DERIVATION);
  }

  public Optional<Bytes> taprootInternalKey() {
    return fields.get(InputKey.TAP_INTERNAL_KEY);
  }

  public Optional<Bytes> taprootMerkleRoot() {
    return fields.get(InputKey.TAP_MERKLE_ROOT);
  }

  /** Returns the ECDSA signatures by public key, each with its sighash byte. */
  public Map<Bytes, Bytes> partialSignatures() {
    return fields.all(InputKey.PARTIAL_SIG);
  }

  public Optional<Bytes> taprootKeySignature() {
    return fields.get(InputKey.TAP_KEY_SIG);
  }

  public boolean isFinalized() {
    return fields.has(InputKey.FINAL_SCRIPTSIG) || fields.has(InputKey.FINAL_SCRIPTWITNESS);
  }

  /**
   * Attaches the previous transaction.
   *
   * @throws PsbtException if it contradicts the outpoint or the witness UTXO
   */
  public PsbtInput withPreviousTransaction(Transaction previous) {
    TxOut proven = outputOf(previous);
    PsbtInput updated = with(InputKey.NON_WITNESS_UTXO, previous.serialize());
    updated.provenOutput = proven;
    return updated;
  }

  public PsbtInput withWitnessUtxo(TxOut spent) {
    return with(InputKey.WITNESS_UTXO, spent.serialize());
  }

  public PsbtInput withSighashType(int type) {
    return withFields(fields.withUint32(InputKey.SIGHASH_TYPE, type));
  }

  public PsbtInput withRedeemScript(Bytes script) {
    return with(InputKey.REDEEM_SCRIPT, script);
  }

  public PsbtInput withWitnessScript(Bytes script) {
    return with(InputKey.WITNESS_SCRIPT, script);
  }

  /** Adds a BIP-32 derivation, or a taproot one if the key has 32 bytes. */
  public PsbtInput withDerivation(Derivation derivation) {
    InputKey type =
        derivation.isTaproot() ? InputKey.TAP_BIP32_DERIVATION : InputKey.BIP32_DERIVATION;
    return with(type, derivation.publicKey(), derivation.serializeValue());
  }

  public PsbtInput withTaprootInternalKey(Bytes key) {
    return with(InputKey.TAP_INTERNAL_KEY, key);
  }

  /** Adds a DER signature that ends in its sighash byte. It is not verified. */
  public PsbtInput withPartialSignature(Bytes publicKey, Bytes signature) {
    return with(InputKey.PARTIAL_SIG, publicKey, signature);
  }

  /** Adds a Schnorr signature of 64 bytes, or 65 with a sighash byte. It is not verified. */
  public PsbtInput withTaprootKeySignature(Bytes signature) {
    return with(InputKey.TAP_KEY_SIG, signature);
  }

  public PsbtInput with(InputKey type, Bytes value) {
    return with(type, Bytes.EMPTY, value);
  }

  /**
   * Sets any field.
   *
   * @throws PsbtException if it does not have its type's format or belongs to the other version
   */
  public PsbtInput with(InputKey type, Bytes keyData, Bytes value) {
    return withFields(fields.with(type, keyData, value));
  }

  /**
   * Makes the input final with a stack that the caller built, which ends in any witness script and
   * control block. Nothing in it is verified.
   */
  public PsbtInput finalizedWith(List<Bytes> stack) {
    return Finalizer.finalizeWith(this, stack);
  }

  /** Removes every field of these types. */
  public PsbtInput without(InputKey... types) {
    return withFields(fields.without(List.of(types)));
  }

  PsbtInput withFields(PsbtMap replacement) {
    return new PsbtInput(replacement, embedded);
  }

  /** Takes an update's fields but keeps this input's place, even if it came from another PSBT. */
  PsbtInput withFieldsOf(PsbtInput updated) {
    boolean samePlace = index() == updated.index() && Objects.equals(embedded, updated.embedded);
    return samePlace ? updated : withFields(updated.fields.movedTo(fields.place()));
  }

  PsbtInput toVersion2() {
    return new PsbtInput(
        fields
            .with(InputKey.PREVIOUS_TXID, outPoint().hash())
            .withUint32(InputKey.OUTPUT_INDEX, outPoint().index())
            .withUint32(InputKey.SEQUENCE, sequence()),
        null);
  }

  TxOut requireSpentOutput() {
    return spentOutput()
        .orElseThrow(() -> failure(Reason.MISSING_UTXO, "the coin that it spends is not given"));
  }

  /** Returns the sighash type of each signature. */
  List<Integer> signatureTypes() {
    Stream<Bytes> schnorr =
        Stream.concat(
            taprootKeySignature().stream(), fields.all(InputKey.TAP_SCRIPT_SIG).values().stream());
    return Stream.concat(
            partialSignatures().values().stream().map(Sighash::ofEcdsa),
            schnorr.map(Sighash::ofSchnorr))
        .toList();
  }

  PsbtException failure(Reason reason, String problem) {
    return fields.place().failure(reason, problem);
  }

  private TxOut outputOf(Transaction previous) {
    OutPoint outPoint = outPoint();
    if (!previous.txid().equals(outPoint.txid())) {
      throw failure(
          Reason.PREVIOUS_TXID_MISMATCH,
          "it spends from %s, but the previous transaction given is %s"
              .formatted(outPoint.txid(), previous.txid()));
    }
    if (outPoint.index() >= previous.outputs().size()) {
      throw failure(
          Reason.PREVIOUS_OUTPUT_ABSENT,
          "the previous transaction has no output " + outPoint.index());
    }
    TxOut proven = previous.outputs().get((int) outPoint.index());
    TxOut claimed = witnessUtxo().orElse(proven);
    if (!claimed.script().equals(proven.script())) {
      throw failure(
          Reason.PREVIOUS_SCRIPT_MISMATCH,
          "its witness UTXO has another script than the previous transaction");
    }
    if (claimed.amount() != proven.amount()) {
      throw failure(
          Reason.PREVIOUS_AMOUNT_MISMATCH,
          "it claims %d sat, but the previous transaction pays %d sat"
              .formatted(claimed.amount(), proven.amount()));
    }
    return proven;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PsbtInput input
        && fields.equals(input.fields)
        && Objects.equals(embedded, input.embedded);
  }

  @Override
  public int hashCode() {
    return Objects.hash(fields, embedded);
  }

  @Override
  public String toString() {
    return outPoint() + " " + fields;
  }
}
