package dev.signbridge.ledger.eth;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;

/**
 * A transaction whose signature was recovered to the expected account.
 *
 * @param encoded what {@code eth_sendRawTransaction} takes
 */
public record SignedTransaction(EvmAddress signer, Bytes encoded) {
  public Bytes txid() {
    return Hashes.keccak256(encoded);
  }
}
