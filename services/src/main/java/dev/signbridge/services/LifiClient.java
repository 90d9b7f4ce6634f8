package dev.signbridge.services;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import java.math.BigInteger;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** LI.FI's REST API. It is safe to share between threads. */
public final class LifiClient {
  private static final int MAX_REPLY_BYTES = 2_000_000;
  private static final int BPS_DIGITS = 4;
  private static final int NO_QUOTE = 1002;
  private static final int NOT_FOUND = 1003;
  private static final int RATE_LIMIT = 1005;
  private static final int SLIPPAGE = 1007;

  /** Without a key, 75 quotes are allowed in this time, so asking again at once is of no use. */
  private static final Duration RATE_WINDOW = Duration.ofHours(2);

  private final HttpService http;

  /**
   * @param api the root of the API, such as {@code https://li.quest/v1}
   */
  public LifiClient(URI api, Optional<String> key) {
    Map<String, String> headers =
        key.map(value -> Map.of("x-lifi-api-key", value)).orElse(Map.of());
    http =
        new HttpService(
            new Endpoint("LI.FI", api, headers),
            Patience.USUAL,
            MAX_REPLY_BYTES,
            body -> Optional.of(RATE_WINDOW).filter(wait -> LifiReply.codeOf(body) == RATE_LIMIT));
  }

  /**
   * Asks for the best route without a call at the destination, and checks that the reply echoes the
   * request.
   *
   * @throws SignBridgeException {@code no_route}, {@code invalid_argument} if LI.FI refuses the
   *     request, {@code service_bad_reply}, or {@code service_failed}
   */
  public Lifi.Quote quote(Lifi.Request request) {
    return quote(request, List.of());
  }

  /**
   * The same, steering away from these bridges unless the request names its own. LI.FI refuses a
   * request with any key that it has retired, so that is asked once more without such keys. What
   * the request itself denies is never dropped.
   */
  public Lifi.Quote quote(Lifi.Request request, List<String> avoidedBridges) {
    Lifi.Request steered = steer(request, avoidedBridges, key -> true);
    HttpService.Answer answer = ask(steered);
    if (answer.status() == 400 && !steered.bridges().equals(Lifi.Filter.ANY)) {
      Set<String> served = LifiReply.of(http, http.get("/tools").body()).bridges();
      Lifi.Request pruned = steer(request, avoidedBridges, served::contains);
      answer = pruned.equals(steered) ? answer : ask(pruned);
    }
    int code = LifiReply.codeOf(answer.body());
    if (code == NO_QUOTE || code == NOT_FOUND || code == SLIPPAGE) {
      throw noRoute(request, code, LifiReply.of(http, answer.body()).complaint());
    }
    return read(answer).quote(request);
  }

  /** Follows a transfer by the hash of its source transaction. */
  public Lifi.Status status(String txHash, long fromChainId) {
    HttpService.Answer answer =
        http.get(
            "/status"
                + query(new TreeMap<>(Map.of("txHash", txHash, "fromChain", "" + fromChainId))));
    return LifiReply.codeOf(answer.body()) == NOT_FOUND
        ? LifiReply.of(http, "{\"status\":\"NOT_FOUND\"}").status()
        : read(answer).status();
  }

  private static Lifi.Request steer(
      Lifi.Request request, List<String> avoided, Predicate<String> isServed) {
    Lifi.Filter own = request.bridges();
    if (own.allowed().isEmpty() && request.isCrossChain()) {
      Stream<String> denied =
          Stream.concat(own.denied().stream(), avoided.stream().filter(isServed));
      return request.withBridges(new Lifi.Filter(List.of(), denied.distinct().toList()));
    }
    // An empty list would allow every bridge.
    List<String> allowed = own.allowed().stream().filter(isServed).toList();
    return allowed.isEmpty()
        ? request
        : request.withBridges(new Lifi.Filter(allowed, own.denied()));
  }

  private HttpService.Answer ask(Lifi.Request request) {
    return http.get(
        (request.exactOut() ? "/quote/toAmount" : "/quote") + query(parameters(request)));
  }

  private LifiReply read(HttpService.Answer answer) {
    int code = LifiReply.codeOf(answer.body());
    if (answer.status() == 429 || code == RATE_LIMIT) {
      throw http.failure(
          ErrorCode.SERVICE_FAILED,
          "limits the rate of requests: " + LifiReply.of(http, answer.body()).complaint(),
          "Without a key it gives 75 quotes in two hours. Set LIFI_API_KEY, or try again later.");
    }
    if (answer.status() == 400 && code != 0) {
      throw http.failure(
          ErrorCode.INVALID_ARGUMENT,
          "refuses the request: " + LifiReply.of(http, answer.body()).complaint(),
          "Check the tokens, the amount, and the names of bridges and exchanges.");
    }
    return LifiReply.of(http, http.bodyOf(answer));
  }

  private SignBridgeException noRoute(Lifi.Request request, int code, String complaint) {
    String filters =
        filters(request).entrySet().stream()
            .map(filter -> filter.getKey() + "=" + filter.getValue())
            .collect(Collectors.joining(" and "));
    String fix =
        code == SLIPPAGE
            ? "Allow more slippage, or try a smaller amount."
            : filters.isEmpty()
                ? "Check the tokens and the balance, or try another amount."
                : "Ask again with fewer filters, or try another amount or token.";
    return http.failure(
        ErrorCode.NO_ROUTE,
        "has no route%s: %s".formatted(filters.isEmpty() ? "" : " with " + filters, complaint),
        fix);
  }

  private static Map<String, String> parameters(Lifi.Request request) {
    Map<String, String> query = new LinkedHashMap<>();
    query.put("fromChain", Long.toString(request.from().chainId()));
    query.put("toChain", Long.toString(request.to().chainId()));
    query.put("fromToken", request.from().token());
    query.put("toToken", request.to().token());
    query.put("fromAddress", request.from().address());
    query.put("toAddress", request.to().address());
    query.put(request.exactOut() ? "toAmount" : "fromAmount", request.amount().toString());
    query.put("slippage", Decimals.format(BigInteger.valueOf(request.slippageBps()), BPS_DIGITS));
    query.put("allowDestinationCall", "false");
    request.order().ifPresent(order -> query.put("order", order));
    query.putAll(filters(request));
    return query;
  }

  private static Map<String, String> filters(Lifi.Request request) {
    Map<String, String> filters = new LinkedHashMap<>();
    filters.put("allowBridges", String.join(",", request.bridges().allowed()));
    filters.put("denyBridges", String.join(",", request.bridges().denied()));
    filters.put("allowExchanges", String.join(",", request.exchanges().allowed()));
    filters.put("denyExchanges", String.join(",", request.exchanges().denied()));
    filters.values().removeIf(String::isEmpty);
    return filters;
  }

  private static String query(Map<String, String> parameters) {
    return parameters.entrySet().stream()
        .map(
            each ->
                each.getKey() + "=" + URLEncoder.encode(each.getValue(), StandardCharsets.UTF_8))
        .collect(Collectors.joining("&", "?", ""));
  }
}
