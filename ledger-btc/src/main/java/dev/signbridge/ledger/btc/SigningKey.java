package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;

/**
 * A key of the device, where a script uses it.
 *
 * @param publicKey compressed; for taproot, x-only and not tweaked
 * @param signsAs the key that its signature is checked against
 * @param leafHash empty outside a taproot script
 */
public record SigningKey(KeyPath path, Bytes publicKey, Bytes signsAs, Bytes leafHash) {
  boolean made(InputSignature signature) {
    return signature.publicKey().equals(signsAs) && signature.leafHash().equals(leafHash);
  }
}
