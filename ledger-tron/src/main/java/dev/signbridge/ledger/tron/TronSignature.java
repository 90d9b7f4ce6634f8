package dev.signbridge.ledger.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.RecoverableSignature;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's signature: r, s and a parity. A Ledger writes the parity as 0 or 1 and TronWeb as
 * 27 or 28. Nodes take both; this reads both and writes the Ledger's form.
 */
public final class TronSignature {
  private static final int SIZE = 65;

  private final RecoverableSignature signature;

  private TronSignature(RecoverableSignature signature) {
    this.signature = signature;
  }

  /** Reads 65 bytes, or nothing if they do not have the form of a signature. */
  public static Optional<TronSignature> read(Bytes bytes) {
    return bytes.size() == SIZE
        ? RecoverableSignature.read(bytes).map(TronSignature::new)
        : Optional.empty();
  }

  /** Returns the address whose key made this signature, if it is one of this transaction. */
  public Optional<TronAddress> signer(TronTransaction transaction) {
    return signature.signer(transaction.txid()).map(TronAddress::ofAccountId);
  }

  public Bytes toBytes() {
    return Bytes.concat(signature.rAndS(), Bytes.of(signature.parity()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TronSignature that && signature.equals(that.signature);
  }

  @Override
  public int hashCode() {
    return signature.hashCode();
  }

  @Override
  public String toString() {
    return toBytes().toHex();
  }
}
