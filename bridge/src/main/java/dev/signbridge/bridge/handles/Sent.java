package dev.signbridge.bridge.handles;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.HandleState;
import java.math.BigInteger;
import java.util.Optional;

/**
 * A transaction that a service has taken.
 *
 * @param txHash "" only if a server that signed names none
 * @param preSignHash with {@code to} and {@code valueWei}, on EVM chains
 * @param nextHandle the step to send once this one is mined
 * @param reply of a server that signed with its hot key
 */
public record Sent(
    String txHash,
    String chain,
    String handle,
    HandleState state,
    Optional<String> preSignHash,
    Optional<String> to,
    Optional<BigInteger> valueWei,
    Optional<String> nextHandle,
    Optional<JsonNode> reply) {}
