package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.base.SegwitAddress;
import org.jspecify.annotations.Nullable;

/**
 * A State Chain node on loopback. An asset is named as in {@code Bitcoin.BTC}, and an account in
 * SS58. It starts with mainnet's Vaults, small limits, no accounts and empty pools.
 */
public final class ChainflipStandIn implements AutoCloseable {
  /** The account of LI.FI's broker. */
  public static final String BROKER = "cFKpid38PmmZ8V81AHaZAhHzzpRbsf7Xw5PYt5ajTXAUvHoTQ";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String SWAPPING = "0xf5647513a3de60ddc10d4ecfce5ed14f";
  private static final String PRIVATE_CHANNELS = SWAPPING + "2ea08b228e722e10b7dce41737d532e7";
  private static final String MINIMUM_FEES = SWAPPING + "2fb24b9b9754dc676ce207de1e23f701";

  private final ObjectNode environment = ChainflipJson.environment();
  private final ObjectNode safeMode = ChainflipJson.safeMode();
  private final ObjectNode vaults = ChainflipJson.vaults();
  private final ObjectNode heights = JSON.createObjectNode();
  private final ArrayNode channels = JSON.createArrayNode();
  private final Map<String, ObjectNode> accounts = new ConcurrentHashMap<>();
  private final NavigableMap<String, String> storage = new ConcurrentSkipListMap<>();
  private final ChainflipMarket market = new ChainflipMarket(environment);
  private final Map<String, Function<JsonNode, Object>> methods = new ConcurrentHashMap<>();
  private final List<JsonNode> calls = new CopyOnWriteArrayList<>();
  private final List<JsonNode> replies = new CopyOnWriteArrayList<>();
  private final LoopbackServer server = new LoopbackServer(this::answer);

  /** Thrown by a method to answer with a JSON-RPC error. */
  public static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int code;

    public Refusal(int code, String message) {
      super(message);
      this.code = code;
    }
  }

  public ChainflipStandIn() {
    ChainflipJson.CHAINS.forEach(chain -> trackedHeight(chain, 1_000));
    methods.putAll(market.methods());
    methods.put("cf_environment", params -> environment);
    methods.put("cf_safe_mode_statuses", params -> safeMode);
    methods.put("cf_get_vault_addresses", params -> vaults);
    methods.put("cf_all_open_deposit_channels", params -> channels);
    methods.put("cf_monitoring_external_chains_block_height", params -> heights);
    methods.put("cf_account_info", params -> account(params.path(0).asText()));
    methods.put(
        "state_getStorage", params -> JSON.valueToTree(storage.get(params.path(0).asText())));
    methods.put(
        "state_getKeysPaged",
        params ->
            storage.tailMap(params.path(2).asText(), false).keySet().stream()
                .filter(key -> key.startsWith(params.path(0).asText()))
                .limit(params.path(1).asInt())
                .toList());
  }

  public URI url() {
    return server.url("/");
  }

  public LoopbackServer server() {
    return server;
  }

  /** Returns the swap rates and the pools. */
  public ChainflipMarket market() {
    return market;
  }

  /** Returns the parameters of each call of a method so far. */
  public List<JsonNode> calls(String method) {
    return calls.stream()
        .filter(call -> call.path("method").asText().equals(method))
        .map(call -> call.path("params"))
        .toList();
  }

  /** Returns the {@code method} and {@code result} of each answer so far. */
  public List<JsonNode> replies() {
    return List.copyOf(replies);
  }

  /** Adds or replaces a method, which gets the parameters and returns the result. */
  public ChainflipStandIn answering(String method, Function<JsonNode, Object> result) {
    methods.put(method, result);
    return this;
  }

  public ChainflipStandIn without(String method) {
    methods.remove(method);
    return this;
  }

  /**
   * Changes a value of {@code cf_environment}, such as {@code
   * /ingress_egress/minimum_deposit_amounts/Bitcoin/BTC}.
   */
  public ChainflipStandIn environment(String pointer, @Nullable Object value) {
    ChainflipJson.replace(environment, pointer, value);
    return this;
  }

  /** Changes a value of {@code cf_safe_mode_statuses}, such as {@code /swapping/swaps_enabled}. */
  public ChainflipStandIn safeMode(String pointer, Object value) {
    ChainflipJson.replace(safeMode, pointer, value);
    return this;
  }

  public ChainflipStandIn trackedHeight(String chain, long height) {
    heights.put(chain.toLowerCase(Locale.ROOT), height);
    return this;
  }

  /** Sets the Vault of {@code Ethereum}, {@code Arbitrum} or {@code Tron} to 20 bytes in hex. */
  public ChainflipStandIn vault(String chain, String hex) {
    vaults.set(chain.toLowerCase(Locale.ROOT), ChainflipJson.tagged(chain, hex));
    return this;
  }

  /** Sets the Bitcoin vault's x-only key, in hex. */
  public ChainflipStandIn bitcoinKey(String key) {
    String address =
        SegwitAddress.fromProgram(BitcoinNetwork.MAINNET, 1, HexFormat.of().parseHex(key))
            .toString();
    vaults.set("bitcoin_vault", ChainflipJson.tagged("Bitcoin", address));
    return this;
  }

  public ChainflipStandIn broker(String account) {
    ObjectNode info = account(account).put("role", "broker");
    info.set("earned_fees", ChainflipJson.perAsset(0));
    return this;
  }

  public ChainflipStandIn minimumCommission(String broker, int bps) {
    // A node has a hash of the account where these zeros are.
    storage.put(
        MINIMUM_FEES + "00".repeat(8) + accountHex(broker),
        "0x%04x".formatted(Short.reverseBytes((short) bps)));
    return this;
  }

  public ChainflipStandIn affiliate(String broker, String account, int shortId) {
    account(broker)
        .withArrayProperty("affiliates")
        .addObject()
        .put("account_id", account)
        .put("short_id", shortId)
        .put("withdrawal_address", "0x" + "cf".repeat(20));
    return this;
  }

  /** Gives a broker a private Bitcoin channel at this address. */
  public ChainflipStandIn bitcoinVault(String broker, String address) {
    vaults
        .withArrayProperty("bitcoin")
        .addArray()
        .add(broker)
        .add(ChainflipJson.tagged("Bitcoin", address));
    broker(broker).account(broker).put("btc_vault_deposit_address", address);
    return this;
  }

  public ChainflipStandIn bitcoinVault(String broker, String address, long channelId) {
    storage.put(
        PRIVATE_CHANNELS + accountHex(broker), "0x%016x".formatted(Long.reverseBytes(channelId)));
    return bitcoinVault(broker, address);
  }

  public ChainflipStandIn liquidityProvider(String account) {
    ObjectNode info = account(account).put("role", "liquidity_provider");
    info.putIfAbsent("refund_addresses", ChainflipJson.perChain(null));
    info.set("earned_fees", ChainflipJson.perAsset("0x0"));
    info.set("boost_balances", ChainflipJson.perAsset(List.of()));
    info.putArray("lending_positions");
    info.putArray("collateral_balances");
    return this;
  }

  public ChainflipStandIn flipBalance(String account, BigInteger amount) {
    account(account).put("flip_balance", ChainflipJson.hex(amount));
    return this;
  }

  public ChainflipStandIn balance(String account, String asset, BigInteger amount) {
    ChainflipJson.replace(
        account(account), "/asset_balances/" + asset.replace('.', '/'), ChainflipJson.hex(amount));
    return this;
  }

  public ChainflipStandIn refundAddress(String account, String chain, String address) {
    liquidityProvider(account);
    ChainflipJson.replace(account(account), "/refund_addresses/" + chain, address);
    return this;
  }

  /**
   * Opens a deposit channel.
   *
   * @param purpose such as {@code LiquidityProvision} or {@code Swap}
   * @param address as text on Bitcoin, and elsewhere its raw bytes in hex
   */
  public ChainflipStandIn openChannel(
      String account, String purpose, String asset, String address) {
    ObjectNode id = ChainflipJson.asset(asset);
    channels
        .addArray()
        .add(account)
        .add(purpose)
        .addObject()
        .putArray("chain_accounts")
        .addArray()
        .add(ChainflipJson.tagged(id.path("chain").asText(), address))
        .add(id);
    return this;
  }

  /**
   * Opens a liquidity channel with its record, which alone tells its expiry and whom it credits.
   */
  public ChainflipStandIn liquidityChannel(
      String owner, String credited, String asset, String address, long expiryBlock) {
    ChannelRecord record =
        new ChannelRecord(
            asset.substring(0, asset.indexOf('.')),
            address,
            accountHex(owner),
            accountHex(credited),
            expiryBlock);
    storage.put(record.key(), record.value());
    return openChannel(owner, "LiquidityProvision", asset, address);
  }

  public ChainflipStandIn closeChannels() {
    channels.removeAll();
    return this;
  }

  @Override
  public void close() {
    server.close();
  }

  private ObjectNode account(String account) {
    return accounts.computeIfAbsent(account, ChainflipJson::unregistered);
  }

  static String accountHex(String account) {
    byte[] ss58 = Base58.decode(account);
    return HexFormat.of().formatHex(ss58, ss58.length - 34, ss58.length - 2);
  }

  private void answer(HttpExchange exchange) throws IOException {
    JsonNode request = JSON.readTree(exchange.getRequestBody());
    calls.add(request);
    ObjectNode reply = JSON.createObjectNode().put("jsonrpc", "2.0").set("id", request.get("id"));
    try {
      Function<JsonNode, Object> method = methods.get(request.path("method").asText());
      if (method == null) {
        throw new Refusal(-32601, "Method not found");
      }
      reply.set("result", JSON.valueToTree(method.apply(request.path("params"))));
      replies.add(reply.deepCopy().set("method", request.get("method")));
    } catch (Refusal e) {
      reply.putObject("error").put("code", e.code).put("message", e.getMessage());
    }
    LoopbackServer.reply(200, reply.toString()).handle(exchange);
  }
}
