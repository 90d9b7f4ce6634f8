package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.Claims;

/**
 * One call of the LP API, with what the request claims of it.
 *
 * @param bytes a JSON object of its {@code method} and {@code params}
 */
public record LpCall(String description, Bytes bytes, Claims claims) {}
