package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One answer to {@code request_swap_parameter_encoding}, laid out as the runtime's {@code
 * vault_swaps.rs} does it. It shares no code with SignBridge's encoders or decoders.
 *
 * @param params in the order of the broker's API
 * @param shortIds the broker's affiliates, by account
 */
record BrokerEncoding(JsonNode params, String broker, Map<String, Integer> shortIds) {
  private static final List<String> CHAINS =
      List.of("Ethereum", "Polkadot", "Bitcoin", "Arbitrum", "Solana", "Assethub", "Tron", "Bsc");

  /** In the order of their ids, from 1. */
  private static final List<String> ASSETS =
      List.of(
          ("Ethereum.ETH Ethereum.FLIP Ethereum.USDC Polkadot.DOT Bitcoin.BTC Arbitrum.ETH Arbitrum.USDC"
                  + " Ethereum.USDT Solana.SOL Solana.USDC Assethub.DOT Assethub.USDT Assethub.USDC Ethereum.WBTC"
                  + " Arbitrum.USDT Solana.USDT Tron.TRX Tron.USDT Bsc.BNB Bsc.USDT Ethereum.CBBTC")
              .split(" "));

  private static final Map<String, String> VAULTS =
      Map.of(
          "Ethereum", "0xf5e10380213880111522dd0efd3dbb45b9f62bcc",
          "Arbitrum", "0x79001a5e762f3befc8e5871b42f6734e00498920",
          "Tron", "TEcDijvKSXcfWT7S6rd44H5vNgufm7Y4XC");

  private static final Map<String, String> TOKENS =
      Map.of(
          "Ethereum.USDC", "0xa0b86991c6218b36c1d19d4a2e9eb0ce3606eb48",
          "Ethereum.USDT", "0xdac17f958d2ee523a2206206994597c13d831ec7",
          "Arbitrum.USDC", "0xaf88d065e77c8cc2239327c5edb3a432268e5831",
          "Tron.USDT", TronGridStandIn.USDT);

  ObjectNode result(String bitcoinChannel) {
    ObjectNode result = JsonNodeFactory.instance.objectNode().put("chain", chain(0));
    if (!extra().path("chain").asText().equals(chain(0))) {
      throw new IllegalArgumentException(
          "Incorrect or unsupported combination of source_asset and extra_parameters");
    }
    if (chain(0).equals("Bitcoin")) {
      return result
          .put("nulldata_payload", "0x" + payload())
          .put("deposit_address", bitcoinChannel);
    }
    String token = TOKENS.get(asset(0));
    BigInteger amount = number(extra().get("input_amount"));
    result
        .put("to", VAULTS.get(chain(0)))
        .put("value", token == null ? "0x" + amount.toString(16) : "0x0");
    if (token != null) {
      result.put("source_token_address", token);
    }
    if (!chain(0).equals("Tron")) {
      return result.put("calldata", vaultCall(token, amount));
    }
    String vault = "0x" + address("Tron", result.get("to").asText());
    return result
        .put("calldata", token == null ? "0x" : AbiWords.call("a9059cbb", vault, amount))
        .put("note", "0x" + note());
  }

  private String payload() {
    JsonNode dca = params.path(8);
    return "01"
        + little(assetId(), 1)
        + destination()
        + little(extra().get("retry_duration"), 2)
        + little(extra().get("min_output_amount"), 16)
        + little(extra().path("max_oracle_price_slippage").asInt(255), 1)
        + little(dca.path("number_of_chunks").asInt(1), 2)
        + little(dca.path("chunk_interval").asInt(2), 2)
        + little(params.path(6).asInt(), 1)
        + little(params.get(3), 1)
        + affiliates();
  }

  private String vaultCall(@Nullable String token, BigInteger amount) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(CHAINS.indexOf(chain(1)) + 1, AbiWords.bytes(destination()), assetId()));
    if (hasMessage()) {
      arguments.addAll(
          List.of(AbiWords.bytes(hex("message")), number(params.get(5).get("gas_budget"))));
    }
    if (token != null) {
      arguments.addAll(List.of(token, amount));
    }
    arguments.add(AbiWords.bytes(cfParameters()));
    String forCoin = hasMessage() ? "07933dd2" : "dd687345";
    String forToken = hasMessage() ? "bbddc2fb" : "04fc7da0";
    return AbiWords.call(token == null ? forCoin : forToken, arguments.toArray());
  }

  private String note() {
    return little(assetId(), 1)
        + little(CHAINS.indexOf(chain(1)), 1)
        + (chain(1).equals("Bitcoin") ? counted(destination()) : destination())
        + option(params.path(5), ccm -> little(ccm.get("gas_budget"), 16) + counted(hex("message")))
        + counted(cfParameters());
  }

  private String cfParameters() {
    JsonNode refund = extra().get("refund_parameters");
    return "01"
        + (hasMessage() ? counted(hex("ccm_additional_data")) : "")
        + little(refund.get("retry_duration"), 4)
        + address(chain(0), refund.get("refund_address").asText())
        + little(refund.get("min_price"), 32)
        + option(
            refund.path("refund_ccm_metadata"),
            ccm ->
                counted(ccm.get("message").asText().substring(2))
                    + little(ccm.get("gas_budget"), 16)
                    + "00")
        + option(refund.path("max_oracle_price_slippage"), bps -> little(bps, 2))
        + option(
            params.path(8),
            dca -> little(dca.get("number_of_chunks"), 4) + little(dca.get("chunk_interval"), 4))
        + little(params.path(6).asInt(), 1)
        + base58(broker, 2, 34)
        + little(params.get(3), 2)
        + affiliates();
  }

  private String affiliates() {
    StringBuilder list = new StringBuilder(compact(params.path(7).size()));
    for (JsonNode affiliate : params.path(7)) {
      Integer shortId = shortIds.get(affiliate.get("account").asText());
      if (shortId == null) {
        throw new IllegalArgumentException("AffiliateNotRegisteredForBroker");
      }
      list.append(little(shortId, 1)).append(little(affiliate.get("bps"), 1));
    }
    return list.toString();
  }

  private JsonNode extra() {
    return params.get(4);
  }

  private boolean hasMessage() {
    return params.path(5).isObject();
  }

  private String hex(String partOfMessage) {
    return params.get(5).get(partOfMessage).asText().substring(2);
  }

  private String chain(int position) {
    return params.get(position).get("chain").asText();
  }

  private String asset(int position) {
    return chain(position) + "." + params.get(position).get("asset").asText();
  }

  private int assetId() {
    return ASSETS.indexOf(asset(1)) + 1;
  }

  private String destination() {
    return address(chain(1), params.get(2).asText());
  }

  private static String address(String chain, String text) {
    return switch (chain) {
      case "Bitcoin" -> HexFormat.of().formatHex(AbiWords.text(text));
      case "Solana" -> base58(text, 0, 32);
      case "Assethub", "Polkadot" -> base58(text, 1, 33);
      case "Tron" -> base58(text, 1, 21);
      default -> text.substring(2);
    };
  }

  private static String base58(String text, int from, int to) {
    return HexFormat.of().formatHex(org.bitcoinj.base.Base58.decode(text), from, to);
  }

  private static String option(JsonNode value, Function<JsonNode, String> some) {
    return value.isNull() || value.isMissingNode() ? "00" : "01" + some.apply(value);
  }

  private static String counted(String hex) {
    return compact(hex.length() / 2) + hex;
  }

  private static String compact(int count) {
    return count < 64 ? little(count << 2, 1) : little(count << 2 | 1, 2);
  }

  private static BigInteger number(JsonNode value) {
    return value.isTextual()
        ? new BigInteger(value.asText().substring(2), 16)
        : value.bigIntegerValue();
  }

  private static String little(int value, int size) {
    return little(JsonNodeFactory.instance.numberNode(value), size);
  }

  private static String little(JsonNode value, int size) {
    BigInteger number = number(value);
    if (number.bitLength() > 8 * size) {
      throw new IllegalArgumentException("Number too large");
    }
    return IntStream.range(0, size)
        .mapToObj(place -> HexFormat.of().toHexDigits(number.shiftRight(8 * place).byteValue()))
        .collect(Collectors.joining());
  }
}
