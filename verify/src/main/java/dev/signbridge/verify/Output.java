package dev.signbridge.verify;

import java.math.BigInteger;
import java.util.Locale;

/**
 * One output or transfer of a transaction.
 *
 * @param address the full address; for an output that has none, a description of its script
 * @param amount in base units
 */
public record Output(String address, BigInteger amount, Asset asset, Role role) {
  /** What an output is for. */
  public enum Role {
    /** A payment. */
    RECIPIENT,
    /** Change whose script we derived from the account's key. */
    CHANGE,
    /** Called change by the PSBT, with no account key at hand to prove it. */
    UNPROVEN_CHANGE,
    /** Proven to be the signer's own address, which the device lists like any payment. */
    OWN,
    /** A Bitcoin data output. */
    DATA,
    /** Not a transfer: the address may spend up to this amount later. */
    SPENDER,
    /** Not a transfer: the code at the address gets full control of an account (EIP-7702). */
    DELEGATE,
    /** A contract that is called or created, and the coin paid with the call. */
    CONTRACT;

    /** Returns the name that JSON uses, such as {@code unproven-change}. */
    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
