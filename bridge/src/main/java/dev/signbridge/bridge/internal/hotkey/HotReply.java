package dev.signbridge.bridge.internal.hotkey;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/**
 * What a server answered to a call that it carried out.
 *
 * @param txHash of the transaction that the server made, if it names one
 * @param content an object, which is stored and shown as {@code reply}
 */
public record HotReply(Optional<String> txHash, JsonNode content) {}
