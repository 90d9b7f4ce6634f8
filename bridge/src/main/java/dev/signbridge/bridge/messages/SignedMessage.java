package dev.signbridge.bridge.messages;

import dev.signbridge.verify.Review;

/**
 * A signature of a message, which has been verified on the host.
 *
 * @param signature base64 of a header, r and s for Bitcoin; otherwise {@code 0x} and the hex of r,
 *     s and a v of 27 or 28
 * @param format {@code BIP-137}, {@code EIP-191}, {@code EIP-712} or {@code TIP-191}
 */
public record SignedMessage(Review review, String address, String signature, String format) {}
