package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the result of one call of the LP API, as {@code cf-rpc-types} defines it. */
record LpReply(JsonRpc rpc, String method) {
  private static final Pattern WORD = Pattern.compile("[0-9A-Za-z]{1,90}");
  private static final Pattern HASH = Pattern.compile("0x[0-9a-f]{64}");
  private static final Pattern HEX_NUMBER = Pattern.compile("0x[0-9a-fA-F]{1,64}");

  LpReceipt receipt(JsonNode result) {
    JsonNode details = result.path("tx_details");
    JsonNode response = details.path("response");
    return switch (method) {
      case "lp_register_account", "lp_register_liquidity_refund_address" ->
          LpReceipt.of(hash(result));
      case "lp_request_liquidity_deposit_address_v2" ->
          new LpReceipt(
              amount(result.path("block_number")) + "-" + amount(result.path("tx_index")),
              Optional.of(channel(result.path("response"))),
              Optional.empty(),
              List.of());
      case "lp_withdraw_asset" ->
          new LpReceipt(
              hash(details.path("tx_hash")),
              Optional.empty(),
              Optional.of(word(response.path(0)) + " " + amount(response.path(1))),
              List.of());
      default ->
          new LpReceipt(
              hash(details.path("tx_hash")),
              Optional.empty(),
              Optional.empty(),
              array(response).valueStream().map(this::update).toList());
    };
  }

  JsonNode object(JsonNode node) {
    return require(node.isObject(), node);
  }

  JsonNode array(JsonNode node) {
    return require(node.isArray(), node);
  }

  String word(String text) {
    return word(TextNode.valueOf(text));
  }

  String word(JsonNode node) {
    return text(node, WORD);
  }

  Chainflip.AssetId asset(JsonNode node) {
    return new Chainflip.AssetId(word(node.path("chain")), word(node.path("asset")));
  }

  /** Reads a {@code NumberOrHex}. */
  BigInteger amount(JsonNode node) {
    return node.isIntegralNumber()
        ? require(node.bigIntegerValue().signum() >= 0, node).bigIntegerValue()
        : new BigInteger(text(node, HEX_NUMBER).substring(2), 16);
  }

  private LpReceipt.DepositChannel channel(JsonNode details) {
    return new LpReceipt.DepositChannel(
        word(details.path("deposit_address")), amount(details.path("deposit_chain_expiry_block")));
  }

  private LpReceipt.OrderUpdate update(JsonNode order) {
    Chainflip.AssetId base = asset(order.path("base_asset"));
    BigInteger id = amount(order.path("id"));
    JsonNode range = order.path("tick_range");
    return range.isMissingNode()
        ? new LpReceipt.OrderUpdate(
            base,
            text(order.path("side"), Pattern.compile("buy|sell")),
            id,
            List.of(tick(order.path("tick"))),
            amount(order.path("sell_amount_total")),
            change(order.path("sell_amount_change"), ""))
        : new LpReceipt.OrderUpdate(
            base,
            "range",
            id,
            List.of(tick(range.path("start")), tick(range.path("end"))),
            amount(order.path("liquidity_total")),
            change(order.path("size_change"), "/liquidity"));
  }

  private BigInteger change(JsonNode change, String pointer) {
    if (change.isNull()) {
      return BigInteger.ZERO;
    }
    return change.has("increase")
        ? amount(change.path("increase").at(pointer))
        : amount(change.path("decrease").at(pointer)).negate();
  }

  private int tick(JsonNode node) {
    return require(node.isInt() && Math.abs(node.longValue()) <= Chainflip.MAX_TICK, node)
        .intValue();
  }

  private String hash(JsonNode node) {
    return text(node, HASH);
  }

  private String text(JsonNode node, Pattern form) {
    return require(node.isTextual() && form.matcher(node.asText()).matches(), node).asText();
  }

  private JsonNode require(boolean valid, JsonNode found) {
    if (!valid) {
      throw rpc.badReply(method, found.toString());
    }
    return found;
  }
}
