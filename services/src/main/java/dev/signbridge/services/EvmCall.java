package dev.signbridge.services;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import java.math.BigInteger;
import java.util.Optional;

/** A message to run without a transaction. It names no fee, so it needs no money for gas. */
public record EvmCall(Bytes from, Bytes to, BigInteger value, Bytes data) {
  /**
   * How a call ended.
   *
   * @param value empty if it reverted
   * @param revertReason quoted and escaped, or "" if it did not revert
   */
  public record Outcome<T>(Optional<T> value, String revertReason) {}

  /** The specification says {@code input}, but every node reads {@code data} and some only that. */
  ObjectNode toJson() {
    return Json.object()
        .put("from", "0x" + from)
        .put("to", "0x" + to)
        .put("value", "0x" + value.toString(16))
        .put("data", "0x" + data);
  }
}
