package dev.signbridge.verify;

/**
 * Something that the signer should know and that does not stop the signature.
 *
 * @param code a short stable name, such as {@code expired}
 */
public record Notice(String code, String message) {}
