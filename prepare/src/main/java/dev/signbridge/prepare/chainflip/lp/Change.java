package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.Locale;

/** What a call does with the size that it names. */
public enum Change {
  SET,
  INCREASE,
  DECREASE;

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Refuses an update that would do nothing. */
  void requireEffect(boolean isZero, boolean hasPrice) {
    if (this != SET && isZero && !hasPrice) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "This would change neither the order's size nor its price.",
          "Give a size above zero, or a new price.");
    }
  }

  /** Returns a line for the history. */
  String describe(OrderKey order, String size, boolean isZero) {
    if (isZero) {
      return (this == SET ? "Close" : "Move") + " Chainflip " + order;
    }
    return switch (this) {
      case SET -> "Set Chainflip %s to %s".formatted(order, size);
      case INCREASE -> "Add %s to Chainflip %s".formatted(size, order);
      case DECREASE -> "Take %s out of Chainflip %s".formatted(size, order);
    };
  }
}
