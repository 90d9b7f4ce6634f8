package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import java.util.Optional;

/**
 * A handle with a new review of its bytes.
 *
 * @param unsigned the bytes in hex: a PSBT, an EVM transaction or TRON's raw_data
 */
public record Inspection(
    @Inline Prepared prepared,
    String chain,
    HandleState state,
    String unsigned,
    Optional<String> txHash,
    Optional<String> previousHandle,
    Optional<String> nextHandle,
    Optional<String> note) {}
