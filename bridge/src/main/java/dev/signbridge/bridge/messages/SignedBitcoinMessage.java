package dev.signbridge.bridge.messages;

/**
 * What {@link MessageTools#signBitcoin} gives.
 *
 * @param messageSha256 of the message's UTF-8, which the device shows where it shows no text
 * @param signature base64 of a header, r and s
 */
public record SignedBitcoinMessage(
    String address,
    String message,
    String messageSha256,
    String signature,
    String format,
    String addressType) {}
