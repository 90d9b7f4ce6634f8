package dev.signbridge.ledger.eth;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/**
 * A transaction, and the sender that its author named.
 *
 * @param from is not among the signed bytes, so it has to be compared with the signing account
 */
public record TransactionRequest(EvmTransaction transaction, Optional<EvmAddress> from) {
  /**
   * Reads the transaction object of {@code eth_signTransaction}: alone, in its {@code params}, or
   * in the whole JSON-RPC request. Nothing is filled in, and an unknown key is an error.
   *
   * @return nothing if the JSON is about something else
   */
  public static Optional<TransactionRequest> fromJson(JsonNode json) {
    return RequestJson.read(json);
  }
}
