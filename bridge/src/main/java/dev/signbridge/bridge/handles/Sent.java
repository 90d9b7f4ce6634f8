package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.HandleState;
import java.math.BigInteger;
import java.util.Optional;

/**
 * A transaction that a service has taken.
 *
 * @param preSignHash with {@code to} and {@code valueWei}, on EVM chains
 * @param nextHandle the step to send once this one is mined
 */
public record Sent(
    String txHash,
    String chain,
    String handle,
    HandleState state,
    Optional<String> preSignHash,
    Optional<String> to,
    Optional<BigInteger> valueWei,
    Optional<String> nextHandle) {}
