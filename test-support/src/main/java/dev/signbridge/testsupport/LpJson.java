package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The LP API's parameters, read as strictly as serde reads them. */
final class LpJson {
  static final List<String> ASSETS =
      List.of(
          ("Ethereum.ETH Ethereum.FLIP Ethereum.USDC Ethereum.USDT Ethereum.WBTC Polkadot.DOT Bitcoin.BTC"
                  + " Arbitrum.ETH Arbitrum.USDC Arbitrum.USDT Solana.SOL Solana.USDC Solana.USDT Assethub.DOT"
                  + " Assethub.USDT Assethub.USDC Tron.TRX Tron.USDT")
              .split(" "));

  /** An error that the server answers with. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int code;
    private final @Nullable String data;

    Failure(int code, String message) {
      this(code, message, null);
    }

    private Failure(int code, String message, @Nullable String data) {
      super(message);
      this.code = code;
      this.data = data;
    }

    JsonNode toJson() {
      ObjectNode error = object().put("code", code).put("message", getMessage());
      return data == null ? error : error.put("data", data);
    }
  }

  private LpJson() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static Failure invalid(String problem) {
    return new Failure(-32602, "Invalid params", problem);
  }

  /** Takes parameters by position or by name, as jsonrpsee does. One left out is null. */
  static List<JsonNode> parameters(JsonNode given, String names) {
    List<JsonNode> values = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      JsonNode value = given.isArray() ? given.path(values.size()) : given.path(name);
      values.add(value.isMissingNode() ? NullNode.instance : value);
    }
    return values;
  }

  static String text(JsonNode node) {
    if (!node.isTextual()) {
      throw invalid("expected a string");
    }
    return node.asText();
  }

  static String variant(JsonNode node, String... variants) {
    if (!List.of(variants).contains(text(node))) {
      throw invalid("unknown variant " + node);
    }
    return node.asText();
  }

  static String chain(JsonNode node) {
    return variant(node, ASSETS.stream().map(LpJson::chainOf).toArray(String[]::new));
  }

  static String asset(JsonNode node) {
    String asset = chain(node.path("chain")) + "." + text(node.path("asset"));
    if (!ASSETS.contains(asset)) {
      throw invalid("unknown asset " + node);
    }
    return asset;
  }

  static ObjectNode asset(String asset) {
    return object().put("chain", chainOf(asset)).put("asset", symbolOf(asset));
  }

  static String chainOf(String asset) {
    return asset.substring(0, asset.indexOf('.'));
  }

  static String symbolOf(String asset) {
    return asset.substring(asset.indexOf('.') + 1);
  }

  static String hex(BigInteger number) {
    return "0x" + number.toString(16);
  }

  /** Reads a {@code NumberOrHex}, whose plain numbers are of 64 bits. */
  static BigInteger number(JsonNode node, int bits) {
    if (node.isIntegralNumber()
        ? node.bigIntegerValue().shiftRight(64).signum() != 0
        : !text(node).matches("0x[0-9a-fA-F]{1,64}")) {
      throw invalid("data did not match any variant of untagged enum NumberOrHex");
    }
    BigInteger number =
        node.isTextual() ? new BigInteger(node.asText().substring(2), 16) : node.bigIntegerValue();
    if (number.bitLength() > bits) {
      throw new Failure(-32020, "Failed to convert to u" + bits);
    }
    return number;
  }

  static List<Integer> tick(JsonNode node) {
    return node.isNull() ? List.of() : List.of(i32(node));
  }

  static List<Integer> range(JsonNode node) {
    return node.isNull() ? List.of() : List.of(i32(node.path("start")), i32(node.path("end")));
  }

  static boolean increases(JsonNode change) {
    if (change.size() != 1 || !(change.has("increase") || change.has("decrease"))) {
      throw invalid("expected `increase` or `decrease`");
    }
    return change.has("increase");
  }

  static LpAccountModel.Size amountSize(JsonNode node) {
    return new LpAccountModel.Exactly(number(node, 128));
  }

  static LpAccountModel.Size rangeSize(JsonNode node) {
    if (node.size() != 1) {
      throw invalid("expected `AssetAmounts` or `Liquidity`");
    }
    return node.has("Liquidity")
        ? amountSize(node.at("/Liquidity/liquidity"))
        : new LpAccountModel.Between(
            pair(node.at("/AssetAmounts/minimum")), pair(node.at("/AssetAmounts/maximum")));
  }

  private static List<BigInteger> pair(JsonNode node) {
    return List.of(number(node.path("base"), 128), number(node.path("quote"), 128));
  }

  private static int i32(JsonNode node) {
    if (!node.isInt()) {
      throw invalid("expected i32");
    }
    return node.intValue();
  }
}
