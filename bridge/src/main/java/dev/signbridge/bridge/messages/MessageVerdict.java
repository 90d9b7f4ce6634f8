package dev.signbridge.bridge.messages;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;

/**
 * Whether a signature is that of an address on a message.
 *
 * @param format {@code BIP-137}, {@code EIP-191}, {@code EIP-712} or {@code TIP-191}
 * @param detail one sentence on why
 */
public record MessageVerdict(boolean valid, String address, String format, String detail) {
  /** Throws {@code bad_signature} unless it is valid. */
  public void requireValid() {
    if (!valid) {
      throw new SignBridgeException(
          ErrorCode.BAD_SIGNATURE,
          detail,
          "Check the address, and that the message is the same to the byte, with any last line break.");
    }
  }
}
