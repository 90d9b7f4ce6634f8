package dev.signbridge.ledger.eth;

import java.util.Locale;

/** The envelopes of EIP-2718. */
public enum TransactionType {
  LEGACY(0),
  EIP2930(1),
  EIP1559(2),
  EIP7702(4);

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

  /** Returns whether its fees are those of EIP-1559, and not one gas price. */
  public boolean hasPriorityFee() {
    return this == EIP1559 || this == EIP7702;
  }
}
