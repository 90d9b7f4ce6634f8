package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import java.util.Optional;

/** Addresses that stand for something else, so that what is paid to them is lost. */
final class Placeholders {
  /** What LI.FI puts in place of a receiver that does not fit an EVM address. */
  static final Bytes NON_EVM_RECEIVER = Bytes.parseHex("11f1".repeat(10));

  private Placeholders() {}

  static boolean includes(LifiChain chain, String address) {
    return address.equals(chain.nativeToken())
        || chain.spelling().spell(NON_EVM_RECEIVER).equals(Optional.of(address));
  }
}
