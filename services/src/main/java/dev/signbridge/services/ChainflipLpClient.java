package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chainflip's LP API: {@code chainflip-lp-api}, or a node that holds an LP key. The server signs
 * whatever it is asked with its own key, so a call that is sent twice acts twice.
 */
public final class ChainflipLpClient {
  private static final int MAX_REPLY_BYTES = 4_000_000;

  /** An extrinsic can wait for 128 blocks of 6 seconds, and the reply then waits for finality. */
  private static final Duration LONGEST_SUBMISSION = Duration.ofMinutes(15);

  private static final String BALANCES = "lp_free_balances";
  private static final String CHANNELS = "lp_get_open_swap_channels";

  /** A deposit channel of anyone's swap. */
  public record SwapChannel(
      String depositAddress, Chainflip.AssetId source, Chainflip.AssetId destination) {}

  private final HttpService http;
  private final JsonRpc rpc;
  private final HttpService submissions;

  public ChainflipLpClient(URI server) {
    this(server, Patience.USUAL, LONGEST_SUBMISSION);
  }

  ChainflipLpClient(URI server, Patience patience, Duration longestSubmission) {
    Endpoint endpoint = new Endpoint("Chainflip LP server", server, Map.of());
    http = new HttpService(endpoint, patience, MAX_REPLY_BYTES);
    rpc = new JsonRpc(http, patience);
    submissions =
        new HttpService(
            endpoint, new Patience(longestSubmission, patience.pause()), MAX_REPLY_BYTES);
  }

  /** Returns the free balances at the last final block, those of zero among them. */
  public List<Chainflip.Amount> freeBalances() {
    JsonNode chains = rpc.resultOf(rpc.ask(BALANCES));
    LpReply reply = new LpReply(rpc, BALANCES);
    List<Chainflip.Amount> balances = new ArrayList<>();
    for (Map.Entry<String, JsonNode> chain : reply.object(chains).properties()) {
      for (Map.Entry<String, JsonNode> asset : reply.object(chain.getValue()).properties()) {
        balances.add(
            new Chainflip.Amount(
                new Chainflip.AssetId(reply.word(chain.getKey()), reply.word(asset.getKey())),
                reply.amount(asset.getValue())));
      }
    }
    return List.copyOf(balances);
  }

  /** Returns the open swap channels of the whole network. Liquidity channels are not among them. */
  public List<SwapChannel> openSwapChannels() {
    LpReply reply = new LpReply(rpc, CHANNELS);
    List<SwapChannel> channels = new ArrayList<>();
    for (JsonNode ofChain : reply.object(rpc.resultOf(rpc.ask(CHANNELS)))) {
      for (JsonNode channel : reply.array(ofChain)) {
        channels.add(
            new SwapChannel(
                reply.word(channel.path("deposit_address")),
                reply.asset(channel.path("source_asset")),
                reply.asset(channel.path("destination_asset"))));
      }
    }
    return List.copyOf(channels);
  }

  /**
   * Sends a call that changes something, exactly once, and waits for its outcome.
   *
   * @throws SignBridgeException {@code broadcast_rejected} if the call was refused, {@code
   *     service_failed} if it never reached the server, and {@code broadcast_unknown} whenever it
   *     may have taken effect
   */
  public LpReceipt submit(String method, JsonNode params) {
    ObjectNode request = Json.object().put("jsonrpc", "2.0").put("id", 1).put("method", method);
    request.set("params", params);
    HttpService.Answer answer = submissions.postOnce(request.toString(), this::unknown);
    if (isTurnedAway(answer.status())) {
      http.bodyOf(answer);
    }
    JsonNode json = JsonRpc.parse(answer.body());
    boolean ours = json.path("id").isInt() && json.path("id").intValue() == 1;
    if (!ours || json.hasNonNull("result") == json.hasNonNull("error")) {
      throw unknown("answered HTTP %d: %s".formatted(answer.status(), http.quote(answer.body())));
    }
    if (json.hasNonNull("error")) {
      throw failure(json.path("error"));
    }
    try {
      return new LpReply(rpc, method).receipt(json.path("result"));
    } catch (SignBridgeException unreadable) {
      throw unknown(
          "gave a result that cannot be read: " + http.quote(json.path("result").toString()));
    }
  }

  /** The server and a proxy in front of it send these without passing the request on. */
  private static boolean isTurnedAway(int status) {
    return Set.of(301, 307, 308, 401, 403, 404, 405, 413, 415, 429).contains(status);
  }

  private SignBridgeException failure(JsonNode error) {
    String message = error.path("message").asText();
    String words =
        http.quote(
            error.path("data").isTextual()
                ? message + ": " + error.path("data").asText()
                : message);
    return LpRefusals.fixFor(error.path("code").asInt(), message)
        .map(fix -> http.failure(ErrorCode.BROADCAST_REJECTED, "refused the call: " + words, fix))
        .orElseGet(() -> unknown("answered with the error " + words));
  }

  private SignBridgeException unknown(String problem) {
    return http.failure(
        ErrorCode.BROADCAST_UNKNOWN,
        problem + ", so the call may or may not have taken effect",
        "Wait 15 minutes, and look at the account's balances and orders before you prepare it again.");
  }
}
