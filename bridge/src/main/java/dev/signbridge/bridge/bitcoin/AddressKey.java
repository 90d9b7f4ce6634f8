package dev.signbridge.bridge.bitcoin;

/**
 * An address of a paired account.
 *
 * @param path without its {@code m/}
 * @param publicKey compressed, in hex
 */
public record AddressKey(String address, String path, String publicKey) {}
