package dev.signbridge.bridge.handles;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.bridge.internal.handle.RecordedRequests;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.watch.RecordedRequest;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A handle as it was last seen. No service is asked for it.
 *
 * @param tool the tool that prepared it, or the subject of a recorded request
 * @param network for Bitcoin
 * @param fee the most that it can be, on EVM chains and TRON
 * @param outcomeUnknown whether a broadcast was begun and no service has confirmed having it
 * @param frontEnd for a handle that only records a request to the device, the program that asked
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
    Optional<JsonNode> reply,
    Optional<String> frontEnd) {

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
        fee(review),
        handle.txid(),
        handle.state() == HandleState.BROADCAST && !handle.accepted(),
        terms.previous(),
        handle.note(),
        terms.signatory().isTestSeed(),
        handle.reply(),
        Optional.empty());
  }

  static HandleInfo of(RecordedRequest request) {
    Review review = request.review();
    JsonNode json = ReviewJson.of(review);
    return new HandleInfo(
        request.handle(),
        RecordedRequests.asHandle(request.state()),
        review.subject().id(),
        review.chain(),
        Optional.ofNullable(review.details().get("network")),
        review.details().getOrDefault("from", ""),
        request.description(),
        request.askedAt(),
        request.askedAt(),
        json.path("outputs").valueStream().map(HandleInfo::transfer).toList(),
        fee(json),
        request.txid(),
        false,
        Optional.empty(),
        request.note(),
        request.testSeed(),
        Optional.empty(),
        Optional.of(request.frontEnd()));
  }

  private static Optional<Amount> fee(JsonNode review) {
    return text(review, "fee")
        .map(
            fee ->
                new Amount(
                    new BigInteger(fee),
                    review.path("feeAsset").asText(),
                    number(review, "feeDecimals")));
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
