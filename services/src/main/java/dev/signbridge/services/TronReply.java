package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A TRON node's JSON, read by JSON pointer. A node leaves out every field that is zero or empty.
 */
final class TronReply {
  private static final Pattern RATE_LIMIT =
      Pattern.compile("\\s*\\{\\s*\"Error\"\\s*:\\s*\"[^\"]*is suspended for ([0-9]{1,9}) ?s");
  private static final String LITE_NODE = "this API is closed because this node is a lite fullnode";

  private final HttpService http;
  private final String method;
  private final JsonNode json;

  private TronReply(HttpService http, String method, JsonNode json) {
    this.http = http;
    this.method = method;
    this.json = json;
  }

  /** Nodes report their own failures with HTTP 200, under the key "Error". */
  static TronReply read(HttpService http, String method, HttpService.Answer answer) {
    if (suspension(answer.body()).isPresent()) {
      throw http.failure(
          ErrorCode.SERVICE_FAILED,
          "limits the rate of requests: " + http.quote(answer.body()),
          "Set TRON_API_KEY to a TronGrid key of your own, or try again later.");
    }
    String body = http.bodyOf(answer);
    if (body.strip().equals(LITE_NODE)) {
      throw http.failure(
          ErrorCode.SERVICE_FAILED,
          "is a lite full node, and has closed " + method,
          "Set node.openHistoryQueryWhenLiteFN = true in the node's configuration, or set another service.");
    }
    TronReply reply = new TronReply(http, method, parse(body));
    if (!reply.json.isObject()) {
      throw reply.bad("is not a JSON object: " + http.quote(body));
    }
    for (String error : List.of("/Error", "/error")) {
      if (reply.has(error)) {
        throw reply.failed(reply.words(error));
      }
    }
    return reply;
  }

  /**
   * Returns the wait that TronGrid's rate limit asks for, which comes with HTTP 200, 403 or 429.
   */
  static Optional<Duration> suspension(String body) {
    Matcher limit = RATE_LIMIT.matcher(body);
    return limit.lookingAt()
        ? Optional.of(Duration.ofSeconds(Long.parseLong(limit.group(1))))
        : Optional.empty();
  }

  /** The parser's complaint is dropped, since it can quote a key. */
  private static JsonNode parse(String body) {
    try {
      return Json.parse(body);
    } catch (SignBridgeException notJson) {
      return MissingNode.getInstance();
    }
  }

  boolean isEmpty() {
    return json.isEmpty();
  }

  boolean has(String pointer) {
    return !json.at(pointer).isMissingNode();
  }

  /** Returns text to compare with, which is not safe to print. */
  String text(String pointer) {
    return json.at(pointer).asText();
  }

  long number(String pointer) {
    JsonNode value = json.at(pointer);
    require(
        value.isMissingNode()
            || (value.isIntegralNumber() && value.canConvertToLong() && value.longValue() >= 0),
        "has no sound number at " + pointer);
    return value.longValue();
  }

  long positive(String pointer) {
    require(number(pointer) > 0, "lacks " + pointer);
    return number(pointer);
  }

  Bytes hex(String pointer) {
    require(json.at(pointer).isTextual() && isHex(text(pointer)), "has no hex at " + pointer);
    return Bytes.parseHex(text(pointer));
  }

  List<TronReply> list(String pointer) {
    List<TronReply> items = new ArrayList<>();
    json.at(pointer).forEach(item -> items.add(new TronReply(http, method, item)));
    return items;
  }

  /**
   * Returns a message, which some methods write as the hex of its UTF-8. It is not safe to print.
   */
  String message(String pointer) {
    String text = text(pointer);
    return isHex(text) ? new String(Bytes.parseHex(text).toArray(), StandardCharsets.UTF_8) : text;
  }

  /** Returns a message that is fit to print. */
  String words(String pointer) {
    return quote(message(pointer));
  }

  String quote(String text) {
    return http.quote(text);
  }

  void require(boolean condition, String problem) {
    if (!condition) {
      throw bad(problem);
    }
  }

  SignBridgeException bad(String problem) {
    return http.failure(
        ErrorCode.SERVICE_BAD_REPLY,
        "sent a reply to %s that %s".formatted(method, problem),
        "Check that the address is the root of a TRON full node's HTTP API, or set another service.");
  }

  SignBridgeException failed(String words) {
    return http.failure(
        ErrorCode.SERVICE_FAILED,
        "failed at %s: %s".formatted(method, words),
        "Try again later, or set another service.");
  }

  private static boolean isHex(String text) {
    return text.length() % 2 == 0 && text.chars().allMatch(HexFormat::isHexDigit);
  }
}
