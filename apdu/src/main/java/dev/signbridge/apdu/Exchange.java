package dev.signbridge.apdu;

import dev.signbridge.base.Bytes;

/** One command and its reply, status word included. */
public record Exchange(Bytes command, Bytes reply) {}
