package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One output of a {@link Psbt}. Change it with {@link Psbt#updateOutput}. */
public final class PsbtOutput {
  private final PsbtMap fields;

  /** Version 0 keeps the amount and script in the global transaction. */
  private final @Nullable TxOut embedded;

  PsbtOutput(PsbtMap fields, @Nullable TxOut embedded) {
    this.fields = fields.checkedFor(embedded == null ? 2 : 0);
    this.embedded = embedded;
  }

  public int index() {
    return fields.place().index();
  }

  public PsbtMap fields() {
    return fields;
  }

  public TxOut txOut() {
    if (embedded != null) {
      return embedded;
    }
    return new TxOut(
        fields.read(OutputKey.AMOUNT, ByteReader::int64).orElseThrow(),
        fields.get(OutputKey.SCRIPT).orElseThrow());
  }

  /** Returns the amount in satoshis. */
  public long amount() {
    return txOut().amount();
  }

  public Bytes script() {
    return txOut().script();
  }

  public Optional<Bytes> redeemScript() {
    return fields.get(OutputKey.REDEEM_SCRIPT);
  }

  public Optional<Bytes> witnessScript() {
    return fields.get(OutputKey.WITNESS_SCRIPT);
  }

  /** Returns the BIP-32 derivations, then the taproot ones. */
  public List<Derivation> derivations() {
    return Derivation.allOf(fields, OutputKey.BIP32_DERIVATION, OutputKey.TAP_BIP32_DERIVATION);
  }

  public Optional<Bytes> taprootInternalKey() {
    return fields.get(OutputKey.TAP_INTERNAL_KEY);
  }

  public PsbtOutput withRedeemScript(Bytes script) {
    return with(OutputKey.REDEEM_SCRIPT, script);
  }

  public PsbtOutput withWitnessScript(Bytes script) {
    return with(OutputKey.WITNESS_SCRIPT, script);
  }

  /** Adds a BIP-32 derivation, or a taproot one if the key has 32 bytes. */
  public PsbtOutput withDerivation(Derivation derivation) {
    OutputKey type =
        derivation.isTaproot() ? OutputKey.TAP_BIP32_DERIVATION : OutputKey.BIP32_DERIVATION;
    return with(type, derivation.publicKey(), derivation.serializeValue());
  }

  public PsbtOutput withTaprootInternalKey(Bytes key) {
    return with(OutputKey.TAP_INTERNAL_KEY, key);
  }

  public PsbtOutput with(OutputKey type, Bytes value) {
    return with(type, Bytes.EMPTY, value);
  }

  /**
   * Sets any field.
   *
   * @throws PsbtException if it does not have its type's format or belongs to the other version
   */
  public PsbtOutput with(OutputKey type, Bytes keyData, Bytes value) {
    return withFields(fields.with(type, keyData, value));
  }

  /** Removes every field of these types. */
  public PsbtOutput without(OutputKey... types) {
    return withFields(fields.without(List.of(types)));
  }

  PsbtOutput withFields(PsbtMap replacement) {
    return new PsbtOutput(replacement, embedded);
  }

  /** Takes an update's fields but keeps this output's place, even if it came from another PSBT. */
  PsbtOutput withFieldsOf(PsbtOutput updated) {
    boolean samePlace = index() == updated.index() && Objects.equals(embedded, updated.embedded);
    return samePlace ? updated : withFields(updated.fields.movedTo(fields.place()));
  }

  PsbtOutput toVersion2() {
    Bytes amount = new ByteWriter().int64(amount()).toBytes();
    return new PsbtOutput(
        fields.with(OutputKey.AMOUNT, amount).with(OutputKey.SCRIPT, script()), null);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PsbtOutput output
        && fields.equals(output.fields)
        && Objects.equals(embedded, output.embedded);
  }

  @Override
  public int hashCode() {
    return Objects.hash(fields, embedded);
  }

  @Override
  public String toString() {
    return txOut() + " " + fields;
  }
}
