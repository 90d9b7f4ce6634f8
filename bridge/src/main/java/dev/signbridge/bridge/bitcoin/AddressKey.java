package dev.signbridge.bridge.bitcoin;

import dev.signbridge.base.KeyPath;
import dev.signbridge.prepare.bitcoin.OwnAddress;

/**
 * An address of a paired account.
 *
 * @param path without its {@code m/}
 * @param publicKey compressed, in hex
 */
public record AddressKey(String address, String path, String publicKey) {}
