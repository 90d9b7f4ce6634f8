package dev.signbridge.bridge.handles;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.catalogue.Inline;
import java.util.Optional;

/**
 * What the chain says of a transaction, and where its handle stands now.
 *
 * @param txHash empty for a handle that is not signed
 * @param farSide for a swap to another chain, of which {@code onChain} is only the first half
 * @param reply of a server that signed with its hot key
 */
public record TransactionStatus(
    String chain,
    Optional<String> txHash,
    @Inline ChainStatus onChain,
    Optional<String> handle,
    Optional<HandleState> state,
    Optional<String> note,
    Optional<FarSide> farSide,
    Optional<JsonNode> reply) {}
