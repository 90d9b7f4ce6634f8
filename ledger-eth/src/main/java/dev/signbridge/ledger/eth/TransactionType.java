package dev.signbridge.ledger.eth;

import java.util.Locale;

/** The envelopes of EIP-2718. */
public enum TransactionType {
  LEGACY(0),
  EIP2930(1),
  EIP1559(2);

  private final int number;

  TransactionType(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  /** Returns the name that JSON uses, such as {@code eip1559}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
