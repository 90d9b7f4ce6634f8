package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** LI.FI's JSON, read by JSON pointer. Fields that are not asked for are ignored. */
final class LifiReply {
  private static final int MAX_DECIMALS = 77;
  private static final int MAX_SYMBOL = 16;
  private static final int MAX_NAME = 100;
  private static final int QUOTED_REASONS = 2;
  private static final Pattern AMOUNT = Pattern.compile("[0-9]{1,77}|0x[0-9a-fA-F]{1,64}");
  private static final Pattern PRICE =
      Pattern.compile("[0-9]{1,30}(\\.[0-9]{1,40})?([eE]-?[0-9]{1,2})?");

  private final HttpService http;
  private final JsonNode json;

  private LifiReply(HttpService http, JsonNode json) {
    this.http = http;
    this.json = json;
  }

  static LifiReply of(HttpService http, String body) {
    return new LifiReply(http, parse(body));
  }

  /** Returns the code of an error, or 0. */
  static int codeOf(String body) {
    return parse(body).path("code").asInt();
  }

  /** Returns an error's message, and the first reasons for which routes were dropped. */
  String complaint() {
    JsonNode errors = json.path("errors");
    Stream<String> reasons =
        Stream.of("reason", "message")
            .flatMap(key -> errors.findValuesAsText(key).stream())
            .distinct()
            .limit(QUOTED_REASONS);
    return Stream.concat(Stream.of(text("/message")), reasons)
        .map(http::quote)
        .collect(Collectors.joining("; "));
  }

  Lifi.Quote quote(Lifi.Request request) {
    require(json.isObject(), "is not a JSON object");
    requireEcho("from", request.from());
    requireEcho("to", request.to());
    if (!request.exactOut()) {
      requireEcho("/action/fromAmount", request.amount().toString());
    }
    return new Lifi.Quote(
        name("/tool").orElseThrow(() -> bad("names no tool")),
        list("/includedSteps")
            .filter(step -> step.text("/type").equals("swap"))
            .flatMap(step -> step.name("/tool").stream())
            .toList(),
        token("/action/fromToken"),
        token("/action/toToken"),
        amount("/action/fromAmount"),
        amount("/estimate/toAmount"),
        amount("/estimate/toAmountMin"),
        list("/includedSteps")
            .filter(step -> step.text("/type").equals("cross") && step.has("/action/fromAmount"))
            .findFirst()
            .map(
                step ->
                    new Lifi.Bridged(
                        step.token("/action/fromToken"), step.amount("/action/fromAmount"))),
        name("/estimate/approvalAddress"),
        Math.max(0, json.at("/estimate/executionDuration").asLong()),
        costs("/estimate/feeCosts"),
        costs("/estimate/gasCosts"),
        Optional.of("/transactionRequest").filter(at -> has(at + "/data")).map(this::transaction));
  }

  /** Returns the keys in a list of tools, and none for any other reply. */
  Set<String> bridges() {
    return list("/bridges").map(bridge -> bridge.text("/key")).collect(Collectors.toSet());
  }

  Lifi.Status status() {
    require(has("/status"), "has no status");
    return new Lifi.Status(
        outcome(),
        name("/substatus"),
        Optional.of("/substatusMessage").filter(this::has).map(this::text).map(http::quote),
        name("/tool"),
        name("/toAddress"),
        name("/receiving/txHash")
            .map(
                hash ->
                    new Lifi.Arrival(
                        json.at("/receiving/chainId").asLong(),
                        hash,
                        Optional.of("/receiving/amount").filter(this::has).map(this::amount),
                        Optional.of("/receiving/token").filter(this::has).map(this::token))));
  }

  private Lifi.Outcome outcome() {
    return switch (text("/status") + "/" + text("/substatus")) {
      case "DONE/COMPLETED" -> Lifi.Outcome.COMPLETED;
      case "DONE/PARTIAL" -> Lifi.Outcome.PARTIAL;
      case "DONE/REFUNDED", "FAILED/REFUNDED" -> Lifi.Outcome.REFUNDED;
      default ->
          Stream.of(
                  Lifi.Outcome.NOT_FOUND,
                  Lifi.Outcome.INVALID,
                  Lifi.Outcome.PENDING,
                  Lifi.Outcome.FAILED)
              .filter(outcome -> outcome.name().equals(text("/status")))
              .findFirst()
              .orElse(Lifi.Outcome.UNKNOWN);
    };
  }

  private void requireEcho(String side, Lifi.End end) {
    requireEcho("/action/%sChainId".formatted(side), Long.toString(end.chainId()));
    requireEcho("/action/%sToken/address".formatted(side), end.token());
    String address = "/action/%sAddress".formatted(side);
    if (has(address)) {
      requireEcho(address, end.address());
    }
  }

  /** Case matters in base58, and not in hex. */
  private void requireEcho(String pointer, String asked) {
    String found = text(pointer);
    require(
        asked.startsWith("0x") ? asked.equalsIgnoreCase(found) : asked.equals(found),
        "has %s for %s, where the request has %s"
            .formatted(http.quote(found), pointer.substring(1).replace('/', '.'), asked));
  }

  private Lifi.Transaction transaction(String at) {
    String hex = text(at + "/data").replaceFirst("^0x", "");
    require(
        hex.length() % 2 == 0 && hex.chars().allMatch(HexFormat::isHexDigit),
        "has no hex at " + at + "/data");
    return new Lifi.Transaction(
        name(at + "/to").orElseThrow(() -> bad("has no address at " + at + "/to")),
        has(at + "/value") ? amount(at + "/value") : BigInteger.ZERO,
        Bytes.parseHex(hex));
  }

  private List<Lifi.Cost> costs(String pointer) {
    return list(pointer)
        .map(
            cost ->
                new Lifi.Cost(
                    cost.amount("/amount"),
                    cost.token("/token"),
                    cost.json.path("included").asBoolean(true)))
        .toList();
  }

  private Lifi.Token token(String at) {
    JsonNode decimals = json.at(at + "/decimals");
    require(
        decimals.isInt() && decimals.intValue() >= 0 && decimals.intValue() <= MAX_DECIMALS,
        "has no usable decimals at " + at);
    String symbol = name(at + "/symbol").orElse("tokens");
    return new Lifi.Token(
        json.at(at + "/chainId").asLong(),
        name(at + "/address").orElse(""),
        symbol.substring(0, Math.min(symbol.length(), MAX_SYMBOL)),
        decimals.intValue(),
        Optional.of(text(at + "/priceUSD"))
            .filter(PRICE.asMatchPredicate())
            .map(BigDecimal::new)
            .filter(price -> price.signum() > 0));
  }

  private BigInteger amount(String pointer) {
    String text = text(pointer);
    require(AMOUNT.matcher(text).matches(), "has no amount at " + pointer);
    return text.startsWith("0x") ? new BigInteger(text.substring(2), 16) : new BigInteger(text);
  }

  /** Returns one word, which cannot pass for a sentence of the review. */
  private Optional<String> name(String pointer) {
    return Optional.of(http.redact(text(pointer)).strip())
        .filter(text -> !text.isEmpty())
        .map(text -> text.substring(0, Math.min(text.length(), MAX_NAME)))
        .map(text -> text.replaceAll("[^A-Za-z0-9.+_$-]", "?"));
  }

  private Stream<LifiReply> list(String pointer) {
    return json.at(pointer).valueStream().map(item -> new LifiReply(http, item));
  }

  private boolean has(String pointer) {
    return !json.at(pointer).isMissingNode() && !json.at(pointer).isNull();
  }

  private String text(String pointer) {
    return has(pointer) ? json.at(pointer).asText() : "";
  }

  private void require(boolean condition, String problem) {
    if (!condition) {
      throw bad(problem);
    }
  }

  private SignBridgeException bad(String problem) {
    return http.failure(
        ErrorCode.SERVICE_BAD_REPLY,
        "sent a reply that " + problem,
        "Do not rely on it. Check that the address ends in /v1, and ask again.");
  }

  /** The parser's complaint is dropped, since it can quote a key. */
  private static JsonNode parse(String body) {
    try {
      return Json.parse(body);
    } catch (SignBridgeException notJson) {
      return MissingNode.getInstance();
    }
  }
}
