package dev.signbridge.bridge.backup;

import dev.signbridge.bridge.Account;

/**
 * A Bitcoin account as output descriptors (BIP 380), each with its key origin and checksum.
 *
 * @param multipath both branches in one (BIP 389)
 */
public record AccountDescriptors(
    Account account, String receive, String change, String multipath) {}
