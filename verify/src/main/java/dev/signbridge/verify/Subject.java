package dev.signbridge.verify;

import java.util.Locale;

/** What a review is of. */
public enum Subject {
  TRANSACTION("transaction"),
  /** Free text or bytes, behind a prefix that keeps them from being a transaction. */
  MESSAGE("message"),
  /** An EIP-712 structure. */
  TYPED_DATA("typed data"),
  /** An EIP-7702 authorization. */
  AUTHORIZATION("authorization"),
  /** An address that the device is to show. */
  ADDRESS("address"),
  /** A wallet policy that the device is to register. */
  POLICY("wallet policy");

  private final String noun;

  Subject(String noun) {
    this.noun = noun;
  }

  /** Returns the name that JSON uses, such as {@code typed-data}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the words that follow "this" in a sentence. */
  public String noun() {
    return noun;
  }
}
