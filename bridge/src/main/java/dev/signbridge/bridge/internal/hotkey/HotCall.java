package dev.signbridge.bridge.internal.hotkey;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.Claims;

/**
 * One call, ready to be verified and given a handle.
 *
 * @param description one line for the history
 * @param bytes all that the server will be told, in the form that its {@link HotSigner} reads
 */
public record HotCall(String description, Bytes bytes, Claims claims) {}
