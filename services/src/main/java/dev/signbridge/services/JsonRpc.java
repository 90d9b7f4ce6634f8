package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** JSON-RPC 2.0 over HTTP, where errors and even rate limits may arrive with the status 200. */
final class JsonRpc {
  static final int METHOD_NOT_FOUND = -32601;

  /** EIP-1474's "limit exceeded", and HTTP's status, which some providers use as a code. */
  private static final Set<Integer> BUSY_CODES = Set.of(-32005, 429);

  private static final Pattern BUSY_WORDS =
      Pattern.compile("(?i)rate.?limit|too many requests|request limit");

  private final HttpService http;
  private final Patience patience;
  private final AtomicLong lastId = new AtomicLong();

  /**
   * A reply to the question that was asked. It has either a result or an error.
   *
   * @param repeated whether the node may have acted on an earlier copy of the question
   */
  record Reply(String method, JsonNode result, JsonNode error, boolean repeated) {
    boolean failed() {
      return error.isObject();
    }

    boolean lacksMethod() {
      return failed() && code() == METHOD_NOT_FOUND;
    }

    int code() {
      return error.path("code").asInt();
    }

    String message() {
      return error.path("message").asText();
    }

    boolean says(Pattern words) {
      return words.matcher(message()).find();
    }
  }

  JsonRpc(HttpService http, Patience patience) {
    this.http = http;
    this.patience = patience;
  }

  /** Asks, and asks again for as long as patience allows if the service says that it is busy. */
  Reply ask(String method, Object... parameters) {
    boolean repeated = false;
    for (int attempt = 1; ; attempt++) {
      Reply reply = askOnce(method, repeated, parameters);
      if (!isBusy(reply)) {
        return reply;
      }
      repeated = reply.repeated();
      if (attempt == Patience.ATTEMPTS) {
        throw failure(reply);
      }
      patience.pause().accept(Patience.pauseAfter(attempt, Optional.empty()));
    }
  }

  JsonNode resultOf(Reply reply) {
    if (reply.failed()) {
      throw failure(reply);
    }
    return reply.result();
  }

  SignBridgeException badReply(String method, String found) {
    return http.failure(
        ErrorCode.SERVICE_BAD_REPLY,
        "gave an invalid answer to %s: %s".formatted(method, http.quote(found)),
        "Check that the address is that of a JSON-RPC node, or set another one.");
  }

  private Reply askOnce(String method, boolean repeated, Object... parameters) {
    long id = lastId.incrementAndGet();
    ObjectNode request = Json.object().put("jsonrpc", "2.0").put("id", id).put("method", method);
    ArrayNode list = request.putArray("params");
    Arrays.stream(parameters).forEach(list::addPOJO);
    HttpService.Answer answer = http.post("", "application/json", request.toString());
    JsonNode json = parse(answer.body());
    Reply reply =
        new Reply(method, json.path("result"), json.path("error"), repeated || answer.repeated());
    // Some providers send a node's error with the status 400.
    String body = answer.status() == 400 && reply.failed() ? answer.body() : http.bodyOf(answer);
    JsonNode echoed = json.path("id");
    boolean ours = echoed.isIntegralNumber() && echoed.asText().equals(Long.toString(id));
    if (reply.failed() && (echoed.isNull() || echoed.isMissingNode())) {
      // A gateway that did not read the request cannot speak for the node.
      if (isBusy(reply)) {
        return reply;
      }
      throw failure(reply);
    }
    if (!ours
        || (reply.failed()
            ? json.hasNonNull("result")
            : !json.has("result") || json.hasNonNull("error"))) {
      throw badReply(method, body);
    }
    return reply;
  }

  /** The parser's own error is dropped, since it can quote a key. */
  static JsonNode parse(String body) {
    try {
      return Json.parse(body);
    } catch (SignBridgeException notJson) {
      return Json.object();
    }
  }

  /** A contract may revert with any words, those of a rate limit among them. */
  private static boolean isBusy(Reply reply) {
    return reply.failed()
        && (BUSY_CODES.contains(reply.code()) || (reply.says(BUSY_WORDS) && !Reverts.isOne(reply)));
  }

  private SignBridgeException failure(Reply reply) {
    return http.failure(
        ErrorCode.SERVICE_FAILED,
        "answered %s with the error %d: %s"
            .formatted(reply.method(), reply.code(), http.quote(reply.message())),
        "Try again later, or set another node.");
  }
}
