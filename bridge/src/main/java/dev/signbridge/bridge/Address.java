package dev.signbridge.bridge;

import dev.signbridge.base.KeyPath;

/** An address of an account, and the path of its key. */
public record Address(Account account, KeyPath path, String text) {}
