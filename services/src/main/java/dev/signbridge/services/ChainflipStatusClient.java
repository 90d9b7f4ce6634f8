package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Chainflip's swap service, which indexes the State Chain. A node cannot find a swap by the id of
 * its deposit.
 */
public final class ChainflipStatusClient {
  private static final int MAX_REPLY_BYTES = 1_000_000;

  /** Asset Hub names a transaction by its block and position. */
  private static final Pattern TX_REF = Pattern.compile("[0-9A-Za-z-]{1,130}");

  /** A sum of fees is a decimal.js number, which takes an exponent from 10^21 on. */
  private static final Pattern WITH_EXPONENT =
      Pattern.compile("[1-9](\\.[0-9]{1,40})?e\\+[0-9]{2}");

  private final HttpService http;

  /**
   * Names the service.
   *
   * @param root the address that {@code /v2} follows
   */
  public ChainflipStatusClient(URI root) {
    http =
        new HttpService(
            new Endpoint("Chainflip swap service", root, Map.of()),
            Patience.USUAL,
            MAX_REPLY_BYTES);
  }

  /**
   * Returns nothing if the service has not seen the deposit.
   *
   * @param txid in hex, with 0x only on an EVM chain
   */
  public Optional<ChainflipProgress> swap(String txid) {
    HttpService.Answer answer = http.get("/v2/swaps/" + txid);
    if (answer.status() == 404 && parse(answer.body()).has("message")) {
      return Optional.empty();
    }
    return Optional.of(progress(new ChainflipValue(parse(http.bodyOf(answer)), this::badReply)));
  }

  private ChainflipProgress progress(ChainflipValue reply) {
    Chainflip.AssetId from = asset(reply, "src");
    Optional<Chainflip.AssetId> to = reply.optional("destAsset").map(any -> asset(reply, "dest"));
    Optional<ChainflipValue> swap = reply.optional("swap");
    return new ChainflipProgress(
        reply.field("state").word(),
        from,
        to,
        // A failed swap keeps whatever bytes its deposit named.
        reply.optional("destAddress").map(address -> address.json().asText()),
        reply.optional("deposit").map(this::deposit),
        swap.flatMap(it -> it.optional("originalInputAmount")).map(ChainflipValue::amount),
        swap.filter(it -> it.field("swappedInputAmount").amount().signum() > 0).isPresent(),
        reply
            .optional("boost")
            .flatMap(boost -> boost.optional("boostedAt"))
            .map(any -> fee(reply, "BOOST", from)),
        to.map(asset -> fee(reply, "EGRESS", asset)).orElse(BigInteger.ZERO),
        reply.optional("swapEgress").map(this::egress),
        reply.optional("refundEgress").map(this::egress),
        reply.optional("fallbackEgress").map(this::egress));
  }

  private ChainflipProgress.Deposit deposit(ChainflipValue deposit) {
    return new ChainflipProgress.Deposit(
        deposit.field("amount").amount(),
        txRef(deposit),
        failure(deposit),
        deposit.json().at("/failure/reason/name").asText());
  }

  private ChainflipProgress.Egress egress(ChainflipValue egress) {
    Optional<String> failure = failure(egress);
    return new ChainflipProgress.Egress(
        egress.optional("amount").map(ChainflipValue::amount),
        txRef(egress),
        egress.optional("destinationAddress").map(ChainflipValue::word),
        // A broadcast that was given up can still be sent by hand.
        egress.optional("witnessedAt").isPresent(),
        egress.optional("witnessedAt").isPresent() ? Optional.empty() : failure);
  }

  private Optional<String> failure(ChainflipValue part) {
    return part.optional("failure")
        .map(failure -> http.quote(failure.json().at("/reason/message").asText("no reason given")))
        .or(() -> part.optional("failedAt").map(any -> "no reason given"));
  }

  private static Optional<String> txRef(ChainflipValue part) {
    Optional<ChainflipValue> ref = part.optional("txRef");
    ref.ifPresent(it -> it.require(TX_REF.matcher(it.json().asText()).matches()));
    return ref.map(it -> it.json().asText());
  }

  private static Chainflip.AssetId asset(ChainflipValue reply, String end) {
    return new Chainflip.AssetId(
        reply.field(end + "Chain").word(), reply.field(end + "Asset").word());
  }

  private static BigInteger fee(ChainflipValue reply, String type, Chainflip.AssetId asset) {
    return reply.field("fees").items().stream()
        .filter(fee -> fee.field("type").word().equals(type) && fee.asset().equals(asset))
        .map(fee -> fee.field("amount"))
        .map(
            sum ->
                WITH_EXPONENT.matcher(sum.json().asText()).matches()
                    ? new BigDecimal(sum.json().asText()).toBigInteger()
                    : sum.amount())
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** The parser's own error is dropped, since it can quote a key. */
  private static JsonNode parse(String body) {
    try {
      return Json.parse(body);
    } catch (SignBridgeException notJson) {
      return Json.object();
    }
  }

  private SignBridgeException badReply(String found) {
    return http.failure(
        ErrorCode.SERVICE_BAD_REPLY,
        "gave an invalid status: " + http.quote(found),
        "Check that CHAINFLIP_STATUS_URL is the root of a Chainflip swap service.");
  }
}
