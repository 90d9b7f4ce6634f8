package dev.signbridge.bridge.handles;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.bridge.internal.store.StoredHandle;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A handle as it was last seen. No service is asked for it.
 *
 * @param network for Bitcoin
 * @param fee the most that it can be, on EVM chains and TRON
 * @param outcomeUnknown whether a broadcast was begun and no service has confirmed having it
 * @param reply of a server that signed with its hot key
 */
public record HandleInfo(
    String handle,
    HandleState state,
    String tool,
    String chain,
    Optional<String> network,
    String from,
    String description,
    Instant createdAt,
    Instant expiresAt,
    List<Transfer> outputs,
    Optional<Amount> fee,
    Optional<String> txHash,
    boolean outcomeUnknown,
    Optional<String> previousHandle,
    Optional<String> note,
    boolean testSeed,
    Optional<JsonNode> reply) {

  /** So many base units of an asset. */
  public record Amount(BigInteger amount, String asset, OptionalInt decimals) {}

  /** One output of the review. */
  public record Transfer(
      String address, @Inline Amount value, Optional<String> contract, String role) {}

  static HandleInfo of(StoredHandle handle) {
    StoredHandle.Terms terms = handle.terms();
    JsonNode review = terms.review();
    Optional<String> network = terms.paired().flatMap(Account::network);
    return new HandleInfo(
        terms.id(),
        handle.state(),
        terms.tool(),
        network.isPresent() ? "bitcoin" : terms.network(),
        network,
        review.at("/details/from").asText(),
        terms.description(),
        terms.createdAt(),
        terms.expiresAt(),
        review.path("outputs").valueStream().map(HandleInfo::transfer).toList(),
        text(review, "fee")
            .map(
                fee ->
                    new Amount(
                        new BigInteger(fee),
                        review.path("feeAsset").asText(),
                        number(review, "feeDecimals"))),
        handle.txid(),
        handle.state() == HandleState.BROADCAST && !handle.accepted(),
        terms.previous(),
        handle.note(),
        terms.signatory().isTestSeed(),
        handle.reply());
  }

  private static Transfer transfer(JsonNode output) {
    return new Transfer(
        output.path("address").asText(),
        new Amount(
            new BigInteger(output.path("amount").asText()),
            output.path("asset").asText(),
            number(output, "decimals")),
        text(output, "contract"),
        output.path("role").asText());
  }

  private static OptionalInt number(JsonNode json, String key) {
    return json.has(key) ? OptionalInt.of(json.get(key).asInt()) : OptionalInt.empty();
  }

  private static Optional<String> text(JsonNode json, String key) {
    return Optional.ofNullable(json.path(key).textValue());
  }
}
