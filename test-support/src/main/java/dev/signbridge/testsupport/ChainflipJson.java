package dev.signbridge.testsupport;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bitcoinj.base.Base58;
import org.jspecify.annotations.Nullable;

/** The shapes of a State Chain node's replies, as its RPC crate serialises them. */
final class ChainflipJson {
  static final List<String> CHAINS =
      List.of("Ethereum", "Polkadot", "Bitcoin", "Arbitrum", "Solana", "Assethub", "Tron");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "Ethereum", "ETH FLIP USDC USDT WBTC",
          "Polkadot", "DOT",
          "Bitcoin", "BTC",
          "Arbitrum", "ETH USDC USDT",
          "Solana", "SOL USDC USDT",
          "Assethub", "DOT USDT USDC",
          "Tron", "TRX USDT");

  private ChainflipJson() {}

  static ObjectNode environment() {
    ObjectNode all = JSON.createObjectNode();
    ObjectNode deposits = all.putObject("ingress_egress");
    deposits.set("minimum_deposit_amounts", perAsset("0x2710"));
    deposits.set("ingress_fees", perAsset("0xc8"));
    deposits.set("egress_fees", perAsset("0x12c"));
    deposits.set("egress_dust_limits", perAsset("0x258"));
    deposits.set("boost_minimum_add_funds_amounts", perAsset("0x1"));
    deposits.set("witness_safety_margins", perChain(2));
    deposits.set("channel_opening_fees", perChain("0x0"));
    deposits.set("ingress_delays", perChain(0));
    deposits.set("boost_delays", perChain(0));
    ObjectNode swapping =
        all.putObject("swapping")
            .put("network_fee_hundredth_pips", 1000)
            .put("swap_retry_delay_blocks", 5)
            .put("max_swap_retry_duration_blocks", 600)
            .put("max_swap_request_duration_blocks", 14_400);
    swapping.set("maximum_swap_amounts", perAsset(null));
    swapping.set("minimum_chunk_size", perAsset("0x0"));
    swapping.set("default_oracle_price_protection", perAsset(null));
    for (String kind : List.of("regular_network_fee", "internal_swap_network_fee")) {
      ObjectNode fee = swapping.withObjectProperty("network_fees").putObject(kind);
      fee.putObject("standard_rate_and_minimum").put("rate", 1000).put("minimum", 500_000);
      fee.set("rates", perAsset(1000));
    }
    all.putObject("funding")
        .put("redemption_tax", "0x4563918244f40000")
        .put("minimum_funding_amount", "0x53444835ec580000");
    all.putObject("pools").set("fees", perAsset(null));
    return all;
  }

  static ObjectNode safeMode() {
    ObjectNode all = JSON.createObjectNode().put("witnesser", "CodeGreen");
    enable(all, "emissions", "emissions_sync");
    enable(all, "funding", "redeem");
    enable(all, "swapping", "swaps withdrawals broker_registration deposit");
    enable(all, "liquidity_provider", "deposit withdrawal internal_swaps");
    enable(all, "validator", "authority_rotation start_bidding stop_bidding");
    enable(all, "pools", "range_order_update limit_order_update");
    enable(all, "trading_strategies", "strategy_updates strategy_closure strategy_execution");
    enable(all, "reputation", "reporting");
    enable(all, "asset_balances", "reconciliation");
    enable(all, "lending_pools", "add_boost_funds stop_boosting liquidations");
    Stream.of("borrowing", "add_lender_funds", "withdraw_lender_funds")
        .forEach(
            list ->
                all.withObjectProperty("lending_pools").putArray(list).add(asset("Bitcoin.BTC")));
    Stream.of("evm", "bitcoin", "polkadot", "solana")
        .forEach(scheme -> enable(all, "threshold_signature_" + scheme, "slashing"));
    for (String chain : CHAINS) {
      String name = chain.toLowerCase(Locale.ROOT);
      enable(all, "broadcast_" + name, "retry egress_witnessing");
      enable(
          all,
          "ingress_egress_" + name,
          "boost_deposits deposit_channel_creation deposit_channel_witnessing"
              + " vault_deposit_witnessing");
    }
    all.putObject("ethereum_elections")
        .put("state_chain_gateway_witnessing", true)
        .put("key_manager_witnessing", true)
        .put("sc_utils_witnessing", true);
    all.putObject("arbitrum_elections").put("key_manager_witnessing", true);
    all.putObject("elections_generic").put("oracle_price_elections", true);
    return all;
  }

  static ObjectNode vaults() {
    ObjectNode all =
        JSON.createObjectNode().put("predicted_seconds_until_next_vault_rotation", 86_400);
    all.set("ethereum", tagged("Ethereum", "F5e10380213880111522dd0efD3dbb45b9f62Bcc"));
    all.set("arbitrum", tagged("Arbitrum", "79001a5e762f3bEFC8e5871b42F6734e00498920"));
    byte[] tron = Base58.decodeChecked("TEcDijvKSXcfWT7S6rd44H5vNgufm7Y4XC");
    all.set("tron", tagged("Tron", HexFormat.of().formatHex(tron, 1, tron.length)));
    all.putNull("bitcoin_vault").putArray("bitcoin");
    return all;
  }

  static ObjectNode unregistered(String account) {
    return JSON.createObjectNode()
        .put("role", "unregistered")
        .put("account_id", account)
        .put("flip_balance", "0x0")
        .put("bond", "0x0")
        .put("estimated_redeemable_balance", "0x0")
        .set("asset_balances", perAsset("0x0"));
  }

  static ObjectNode perAsset(@Nullable Object value) {
    ObjectNode all = JSON.createObjectNode();
    SYMBOLS.forEach(
        (chain, symbols) ->
            words(symbols)
                .forEach(
                    symbol -> all.withObjectProperty(chain).set(symbol, JSON.valueToTree(value))));
    return all;
  }

  static ObjectNode perChain(@Nullable Object value) {
    ObjectNode all = JSON.createObjectNode();
    CHAINS.forEach(chain -> all.set(chain, JSON.valueToTree(value)));
    return all;
  }

  static ObjectNode asset(String name) {
    int dot = name.indexOf('.');
    return JSON.createObjectNode()
        .put("chain", name.substring(0, dot))
        .put("asset", name.substring(dot + 1));
  }

  /** Names the asset of a parameter, or refuses it as a node does. */
  static String assetName(JsonNode parameter) {
    String chain = parameter.path("chain").asText();
    String symbol = parameter.path("asset").asText();
    if (!SYMBOLS.containsKey(chain) || words(SYMBOLS.get(chain)).noneMatch(symbol::equals)) {
      throw new ChainflipStandIn.Refusal(-32602, "Invalid params");
    }
    return chain + "." + symbol;
  }

  static ObjectNode tagged(String chain, String address) {
    byte[] bytes =
        chain.equals("Bitcoin")
            ? address.getBytes(StandardCharsets.US_ASCII)
            : HexFormat.of().parseHex(address.replaceFirst("^0x", ""));
    String tag =
        Map.of("Bitcoin", "Btc", "Polkadot", "Dot", "Assethub", "Hub", "Tron", "Tron")
            .getOrDefault(chain, chain.substring(0, 3));
    ObjectNode json = JSON.createObjectNode();
    ArrayNode codes = json.putArray(tag);
    for (byte code : bytes) {
      codes.add(Byte.toUnsignedInt(code));
    }
    return json;
  }

  static String hex(BigInteger amount) {
    return "0x" + amount.toString(16);
  }

  static BigInteger amount(JsonNode number) {
    String text = number.asText("0");
    return text.startsWith("0x") ? new BigInteger(text.substring(2), 16) : new BigInteger(text);
  }

  static void replace(ObjectNode root, String pointer, @Nullable Object value) {
    if (root.at(pointer).isMissingNode()) {
      throw new IllegalArgumentException("A node reports no " + pointer);
    }
    JsonPointer path = JsonPointer.compile(pointer);
    ((ObjectNode) root.at(path.head()))
        .set(
            path.last().getMatchingProperty(),
            JSON.valueToTree(value instanceof BigInteger large ? hex(large) : value));
  }

  private static void enable(ObjectNode all, String pallet, String switches) {
    words(switches).forEach(name -> all.withObjectProperty(pallet).put(name + "_enabled", true));
  }

  private static Stream<String> words(String text) {
    return Pattern.compile(" ").splitAsStream(text);
  }
}
