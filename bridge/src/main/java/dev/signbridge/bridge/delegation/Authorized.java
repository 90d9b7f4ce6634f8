package dev.signbridge.bridge.delegation;

import dev.signbridge.verify.Review;

/**
 * A signed authorization, which has been verified on the host. It changes nothing until a type 4
 * transaction carries it.
 *
 * @param authority the account that signed
 * @param signature {@code 0x} and the hex of r, s and a v of 27 or 28
 * @param rlp the entry as the transaction encodes it
 */
public record Authorized(
    String authority, Entry authorization, String signature, String rlp, Review review) {
  /** An entry of {@code authorizationList}, with its numbers in hex as JSON-RPC has them. */
  public record Entry(
      String chainId, String address, String nonce, String yParity, String r, String s) {}
}
