package dev.signbridge.bridge.chainfliplp;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.testsupport.ChainflipLpStandIn;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each tool, from its request to the call that the server gets. The calls are spelt as cf-rpc-apis
 * defines them.
 */
class LpToolsTest {
  private static final String BTC = "Bitcoin.BTC";
  private static final String USDC = "Ethereum.USDC";
  private static final String POOL =
      "'base_asset':{'chain':'Bitcoin','asset':'BTC'},'quote_asset':{'chain':'Ethereum','asset':'USDC'},'id':'0x7','wait_for':'Finalized',";

  /** The tick under 100,000 USDC for a BTC. That under 68,740.72 is 65332. */
  private static final int TICK = 69_081;

  private static final BigInteger COIN = BigInteger.valueOf(100_000_000);
  private static final BigInteger DOLLARS = BigInteger.valueOf(200_000_000_000L);

  @TempDir Path home;
  @AutoClose private final ChainflipLpStandIn server = new ChainflipLpStandIn();
  @AutoClose private final ChainflipStandIn node = new ChainflipStandIn();
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void fund() throws IOException {
    Files.writeString(
        home.resolve("config.toml"),
        "[rules]\nwithdrawal_recipients = ['%s', '%s']"
            .formatted(TestSeed.FIRST_EVM_ADDRESS, TestSeed.FIRST_BITCOIN_ADDRESS));
    environment.put("CHAINFLIP_LP_URL", server.url().toString());
    environment.put("CHAINFLIP_LP_ACCOUNT", ChainflipLpStandIn.ACCOUNT);
    environment.put("CHAINFLIP_RPC_URL", node.url().toString());
    server
        .registered("Bitcoin", "Ethereum")
        .credit(BTC, COIN)
        .credit(USDC, DOLLARS)
        .pool(BTC, TICK);
    node.market().price(BTC, SqrtPrice.atTick(TICK).x96());
    node.answering("cf_pool_orders", params -> server.poolOrders(BTC));
  }

  @Test
  void setsAnAccountUpAndWithdrawsToTheLedger() {
    server.reset().depositAddress("Ethereum", "0x" + "d1".repeat(20), 21_000_000);
    bridge().pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
    String own = TestSeed.FIRST_EVM_ADDRESS;

    Prepared register = tools().prepareRegister();
    assertThat(register.review().hotKey().orElseThrow().detail())
        .contains("No device confirms", "own hot key");
    assertThat(server.calls()).isEmpty();
    send(register, "lp_register_account", "");

    send(
        tools().prepareRefundAddress(new RefundAddressRequest("ethereum")),
        "lp_register_liquidity_refund_address",
        "'chain':'Ethereum','address':'" + own + "'");

    JsonNode channel =
        send(
            tools().prepareDepositAddress(new DepositAddressRequest("usdc").boostFeeBps(5)),
            "lp_request_liquidity_deposit_address_v2",
            "'asset':{'chain':'Ethereum','asset':'USDC'},'boost_fee':5");
    assertThat(channel.path("depositAddress").asText()).isEqualTo("0x" + "d1".repeat(20));
    assertThat(channel.path("expiryBlock").asText()).isEqualTo("21000000");

    server.credit("Arbitrum.ETH", BigInteger.TEN.pow(20));
    assertThat(tools().balances().free())
        .containsExactly(new LpBalances.Balance("arbitrum.ETH", BigInteger.TEN.pow(20), "100 ETH"));
    Prepared withdrawal = tools().prepareWithdraw(new WithdrawRequest("arbitrum.eth", "max"));
    assertThat(withdrawal.review().outputs())
        .containsExactly(
            new Output(own, BigInteger.TEN.pow(20), Asset.coin("ETH", 18), Output.Role.RECIPIENT));
    JsonNode paid =
        send(
            withdrawal,
            "lp_withdraw_asset",
            "'asset':{'chain':'Arbitrum','asset':'ETH'},'amount':'0x56bc75e2d63100000','wait_for':'Finalized','destination_address':'"
                + own
                + "'");
    assertThat(paid.path("egress").asText()).isEqualTo("Arbitrum 1");
    assertThat(tools().balances().free()).isEmpty();
  }

  @Test
  void refusesAWithdrawalThatCannotOrMayNotBeMade() {
    assertFails(
        ErrorCode.NOT_PAIRED, () -> tools().prepareWithdraw(new WithdrawRequest("BTC", "1")));
    bridge()
        .pair(
            ChainFamily.BITCOIN,
            AccountChoice.defaults().withAddressType("segwit"),
            false,
            Listener.SILENT);
    node.environment("/ingress_egress/egress_fees/Bitcoin/BTC", "0x3e8")
        .environment("/ingress_egress/egress_dust_limits/Bitcoin/BTC", "0x258");

    assertThat(
            tools()
                .prepareWithdraw(new WithdrawRequest("BTC", "0.000016"))
                .review()
                .trusted("egress-fee")
                .orElseThrow()
                .detail())
        .contains("0.000006 BTC would arrive");
    assertFails(
        ErrorCode.DUST, () -> tools().prepareWithdraw(new WithdrawRequest("BTC", "0.00001599")));
    assertFails(
        ErrorCode.INSUFFICIENT_FUNDS,
        () -> tools().prepareWithdraw(new WithdrawRequest("BTC", "1.00000001")));
    assertFails(
        ErrorCode.REFUSED_BY_RULES,
        () ->
            tools()
                .prepareWithdraw(
                    new WithdrawRequest("BTC", "1")
                        .to("bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4")));
    assertFails(
        ErrorCode.WRONG_NETWORK,
        () ->
            tools()
                .prepareWithdraw(new WithdrawRequest("BTC", "1").to(TestSeed.FIRST_EVM_ADDRESS)));
    assertFails(
        ErrorCode.MISSING_ARGUMENT,
        () -> tools().prepareRefundAddress(new RefundAddressRequest("solana")));
  }

  @Test
  void setsResizesMovesAndClosesALimitOrder() {
    send(
        tools().prepareLimitOrder(sell("0.5").price("100000")),
        "lp_set_limit_order",
        POOL + "'side':'sell','tick':69082,'sell_amount':'0x2faf080'");
    Prepared more = tools().prepareLimitOrder(sell("0.25").change("increase"));
    assertThat(notice(more, "open-order")).contains("0.5 BTC at 100009.93");
    send(
        more,
        "lp_update_limit_order",
        POOL + "'side':'sell','amount_change':{'increase':'0x17d7840'}");
    JsonNode moved =
        send(
            tools().prepareLimitOrder(sell("0.5").change("decrease").price("100010")),
            "lp_update_limit_order",
            POOL + "'side':'sell','tick':69083,'amount_change':{'decrease':'0x2faf080'}");
    assertThat(moved.path("orders").findValuesAsText("change"))
        .containsExactly("-75000000", "75000000", "-50000000");

    LpOrders.Limit open = tools().orders(new OrdersRequest()).pools().get(0).limitOrders().get(0);
    assertThat(open.formatted()).isEqualTo("0.25 BTC");
    assertThat(open.price()).startsWith("100019.93");

    send(
        tools().prepareCloseOrder(new CloseOrderRequest("BTC", "sell", "7")),
        "lp_set_limit_order",
        POOL + "'side':'sell','sell_amount':'0x0'");
    assertThat(server.balance(BTC)).isEqualTo(COIN);
    assertThat(tools().orders(new OrdersRequest()).pools()).isEmpty();
  }

  @Test
  void aBuyOffersUsdcAtTheTickBelow() {
    send(
        tools()
            .prepareLimitOrder(new LimitOrderRequest("BTC", "buy", "7", "1000").price("68740.72")),
        "lp_set_limit_order",
        POOL + "'side':'buy','tick':65332,'sell_amount':'0x3b9aca00'");
    assertThat(server.balance(USDC)).isEqualTo(199_000_000_000L);
  }

  @ParameterizedTest
  @CsvSource({
    "sell, 10000, true",
    "sell, 98900, true",
    "sell, 99100, false",
    "sell, 200000, false",
    "buy, 101100, true",
    "buy, 100900, false",
    "buy, 50000, false"
  })
  void anOrderMoreThanOnePercentAcrossThePoolMustBeMeant(
      String side, String price, boolean crosses) {
    LimitOrderRequest order = new LimitOrderRequest("BTC", side, "7", "1").price(price);
    if (crosses) {
      assertFails(ErrorCode.SLIPPAGE_TOO_HIGH, () -> tools().prepareLimitOrder(order));
    }
    Prepared prepared = tools().prepareLimitOrder(order.acknowledgeAnyPrice(crosses));
    assertThat(notices(prepared).contains("crosses-pool")).isEqualTo(crosses);
    assertThat(send(prepared).path("orders")).hasSize(1);
  }

  @Test
  void anOrderWithinAWideSpreadCrossesNothing() {
    quote(TICK - 500, TICK + 500, TICK + 500);
    assertThat(notices(tools().prepareLimitOrder(sell("1").price("96000")))).isEmpty();
    assertThat(
            notices(
                tools()
                    .prepareLimitOrder(
                        new LimitOrderRequest("BTC", "buy", "7", "1").price("104000"))))
        .isEmpty();
  }

  /** Limit orders trade near 100,000, and the ranges' price was left at 68,737. */
  @ParameterizedTest
  @CsvSource({
    "60000, 120000, true",
    "90000, 120000, true",
    "100000, 120000, false",
    "50000, 60000, false"
  })
  void warnsOfARangeThatWouldSellFromAStalePrice(String min, String max, boolean warns) {
    quote(TICK, TICK + 1, 65_332);
    assertThat(
            notices(
                    tools()
                        .prepareRangeOrder(
                            range()
                                .minPrice(min)
                                .maxPrice(max)
                                .liquidity("1000")
                                .acknowledgeAnyPrice(warns)))
                .contains("crosses-pool"))
        .isEqualTo(warns);
  }

  @Test
  void warnsOfAddingToAnOrderThatThePoolHasLeftBehind() {
    send(tools().prepareLimitOrder(sell("0.5").price("100000")));
    node.market().price(BTC, SqrtPrice.atTick(TICK + 1000).x96());
    assertThat(
            notices(
                tools()
                    .prepareLimitOrder(sell("0.6").change("increase").acknowledgeAnyPrice(true))))
        .contains("crosses-pool", "short-of-funds");
    assertThat(notices(tools().prepareLimitOrder(sell("1").price("120000"))))
        .containsExactly("open-order");
  }

  @Test
  void judgesThePriceAgainWhenSending() {
    send(tools().prepareLimitOrder(sell("0.5").price("100000")));
    List<Prepared> placing =
        List.of(
            tools().prepareLimitOrder(sell("0.6").price("100000")),
            tools().prepareLimitOrder(sell("0.1").change("increase")),
            tools().prepareLimitOrder(sell("0.1").change("decrease").price("100100")),
            tools()
                .prepareRangeOrder(range().minPrice("90000").maxPrice("120000").liquidity("1000")));
    Prepared shrinking = tools().prepareLimitOrder(sell("0.1").change("decrease"));
    quote(TICK + 1000, TICK + 1001, TICK);

    placing.forEach(
        order ->
            assertFails(ErrorCode.SLIPPAGE_TOO_HIGH, () -> send(order))
                .hasMessageContaining("sells under"));
    assertThat(server.balance(BTC)).isEqualTo(50_000_000);
    send(shrinking);
    quote(TICK, TICK + 1, TICK);
    send(placing.get(0));
    assertThat(server.balance(BTC)).isEqualTo(40_000_000);
  }

  @Test
  void setsResizesMovesAndClosesARangeOrder() {
    JsonNode placed =
        send(
            tools()
                .prepareRangeOrder(
                    range().minPrice("68740.72").maxPrice("150000").baseAmount("0.5")));
    JsonNode sent = server.calls().get(0).path("params");
    assertThat(sent.at("/tick_range/start").intValue()).isEqualTo(65_333);
    assertThat(sent.at("/size/AssetAmounts/maximum/base").asText()).isEqualTo("0x2faf080");
    LpOrders.Range open =
        tools().orders(new OrdersRequest().asset("BTC")).pools().get(0).rangeOrders().get(0);
    assertThat(open.liquidity()).hasToString(placed.at("/orders/0/size").asText());
    assertThat(open.base().intValue()).isBetween(49_999_999, 50_000_000);
    assertThat(DOLLARS.subtract(server.balance(USDC)).subtract(open.usdc()).intValue())
        .isBetween(0, 1);
    assertThat(new BigDecimal(open.maxPrice()))
        .isBetween(new BigDecimal(149_985), new BigDecimal(150_000));

    send(tools().prepareRangeOrder(range().change("decrease").baseAmount("0.2")));
    assertThat(server.balance(BTC).intValue()).isBetween(69_999_999, 70_000_000);
    send(
        tools().prepareRangeOrder(range().change("increase").liquidity("255")),
        "lp_update_range_order",
        POOL + "'size_change':{'increase':{'Liquidity':{'liquidity':'0xff'}}}");

    Prepared move =
        tools()
            .prepareRangeOrder(
                range().change("increase").liquidity("0").minPrice("68740.72").maxPrice("100000"));
    assertThat(notices(move)).contains("moves-order");
    send(
        move,
        "lp_update_range_order",
        POOL
            + "'tick_range':{'start':65333,'end':69081},'size_change':{'increase':{'Liquidity':{'liquidity':'0x0'}}}");

    send(
        tools().prepareCloseOrder(new CloseOrderRequest("BTC", "range", "7")),
        "lp_set_range_order",
        POOL + "'size':{'Liquidity':{'liquidity':'0x0'}}");
    assertThat(DOLLARS.subtract(server.balance(USDC)).intValue()).isBetween(0, 4);
  }

  @Test
  void aRangeOrderFailsOnlyBeyondItsSlippage() {
    RangeOrderRequest request = range().minPrice("95000").maxPrice("105000").usdcAmount("10000");
    Prepared late = tools().prepareRangeOrder(request);
    Prepared inTime = tools().prepareRangeOrder(request);
    server.pool(BTC, TICK + 55);
    assertFails(ErrorCode.BROADCAST_REJECTED, () -> send(late))
        .hasMessageContaining("AssetRatioUnachievable");
    server.pool(BTC, TICK + 45);
    assertThat(send(inTime).path("orders")).hasSize(1);
  }

  @Test
  void anOrderCanBeClosedWithoutTheNodeOrTheAccount() {
    node.without("cf_pool_orders").without("cf_pool_price_v2");
    LimitOrderRequest request = sell("0.5").price("100000");
    assertFails(ErrorCode.SLIPPAGE_TOO_HIGH, () -> tools().prepareLimitOrder(request))
        .hasMessageContaining("not compared");
    Prepared order = tools().prepareLimitOrder(request.acknowledgeAnyPrice(true));
    assertThat(notices(order)).containsOnly("unchecked");
    send(order);
    environment.remove("CHAINFLIP_LP_ACCOUNT");
    send(tools().prepareCloseOrder(new CloseOrderRequest("BTC", "sell", "7")));
    assertThat(server.balance(BTC)).isEqualTo(COIN);
    assertFails(ErrorCode.MISSING_ARGUMENT, () -> tools().orders(new OrdersRequest()));
  }

  @Test
  void foreseesThatThereIsNoSuchOrder() {
    Prepared close = tools().prepareCloseOrder(new CloseOrderRequest("BTC", "buy", "7"));
    assertThat(notices(close)).containsExactly("no-such-order");
    assertFails(ErrorCode.BROADCAST_REJECTED, () -> send(close))
        .hasMessageContaining("UnspecifiedOrderPrice");
  }

  @Test
  void listsTheAccountsChannelsAndThoseOfSwaps() {
    String own = "bc1p0xlxvlhemja6c4dqv22uapctqupfhlxm9h8z3k2e72q4k9hcz7vqzk5jj0";
    String account = ChainflipLpStandIn.ACCOUNT;
    node.trackedHeight("Bitcoin", 900_000)
        .liquidityChannel(account, account, BTC, own, 900_001)
        .openChannel(
            ChainflipStandIn.BROKER, "LiquidityProvision", BTC, TestSeed.FIRST_BITCOIN_ADDRESS);
    server
        .swapChannel("bc1pfirst", BTC, USDC)
        .swapChannel("bc1psecond", BTC, USDC)
        .swapChannel("0x" + "d2".repeat(20), USDC, BTC);
    assertThat(tools().channels(new ChannelsRequest().asset("BTC").limit(1)))
        .isEqualTo(
            new LpChannels(
                Optional.of(
                    List.of(
                        new LpChannels.Channel(
                            own, "bitcoin.BTC", Optional.empty(), Optional.of(900_001L)))),
                List.of(
                    new LpChannels.Channel(
                        "bc1pfirst",
                        "bitcoin.BTC",
                        Optional.of("ethereum.USDC"),
                        Optional.empty())),
                2));

    node.trackedHeight("Bitcoin", 900_002)
        .liquidityChannel(
            account, ChainflipStandIn.BROKER, USDC, "0x" + "d3".repeat(20), Long.MAX_VALUE);
    assertThat(tools().channels(new ChannelsRequest()).liquidityChannels()).contains(List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          UNKNOWN_TOKEN         | limit | 'asset':'DOGE'
          INVALID_ARGUMENT      | limit | 'asset':'USDC'
          INVALID_ARGUMENT      | limit | 'orderId':'18446744073709551616'
          INVALID_ARGUMENT      | limit | 'price':'0'
          INVALID_AMOUNT        | limit | 'price':'100,000'
          INVALID_AMOUNT        | limit | 'amount':'0','change':'increase'
          INVALID_AMOUNT        | limit | 'amount':'10000000000000000000000000000000'
          AMOUNT_TOO_PRECISE    | limit | 'side':'buy','amount':'0.0000001'
          MISSING_ARGUMENT      | range | 'minPrice':'90000','maxPrice':'110000'
          MISSING_ARGUMENT      | range | 'minPrice':'90000','liquidity':'5'
          MISSING_ARGUMENT      | range | 'baseAmount':'1'
          CONFLICTING_ARGUMENTS | range | 'baseAmount':'1','liquidity':'5'
          SLIPPAGE_TOO_HIGH     | range | 'baseAmount':'1','slippageBps':101
          INVALID_POSITION      | range | 'baseAmount':'1','minPrice':'80000','maxPrice':'90000'
          INVALID_POSITION      | range | 'baseAmount':'1','usdcAmount':'0','minPrice':'80000','maxPrice':'120000'
          """)
  void refusesAnOrderThatMakesNoSense(ErrorCode code, String kind, String members) {
    ObjectNode arguments =
        json("'asset':'BTC','orderId':'7'"
                + (kind.equals("limit") ? ",'side':'sell','amount':'1'" : ""))
            .setAll(json(members));
    assertFails(
        code,
        () ->
            Catalogue.find("prepare_chainflip_lp_" + kind + "_order")
                .orElseThrow()
                .call(bridge(), arguments, Listener.SILENT));
  }

  @Test
  void showsWhatAChannelCosts() {
    node.environment("/ingress_egress/channel_opening_fees/Bitcoin", "0xde0b6b3a7640000");
    assertThat(
            tools()
                .prepareDepositAddress(new DepositAddressRequest("BTC"))
                .review()
                .trusted("channel-fee")
                .orElseThrow()
                .detail())
        .contains("pays 1 FLIP");
  }

  @Test
  void hasNoDefaultServer() {
    environment.remove("CHAINFLIP_LP_URL");
    assertFails(ErrorCode.INVALID_CONFIG, tools()::balances);
    assertFails(ErrorCode.INVALID_CONFIG, tools()::prepareRegister);
  }

  private void quote(int bid, int ask, int ranges) {
    IntFunction<String> root = tick -> "0x" + SqrtPrice.atTick(tick).x96().toString(16);
    node.answering(
        "cf_pool_price_v2",
        params ->
            Map.of(
                "base_asset",
                params.get(0),
                "quote_asset",
                params.get(1),
                "sell",
                root.apply(bid),
                "buy",
                root.apply(ask),
                "range_order",
                root.apply(ranges)));
  }

  private static LimitOrderRequest sell(String amount) {
    return new LimitOrderRequest("BTC", "sell", "7", amount);
  }

  private static RangeOrderRequest range() {
    return new RangeOrderRequest("BTC", "7");
  }

  private JsonNode send(Prepared prepared, String method, String params) {
    JsonNode reply = send(prepared);
    JsonNode call = server.calls().get(server.calls().size() - 1);
    assertThat(call.path("method").asText()).isEqualTo(method);
    assertThat(call.path("params")).isEqualTo(json(params));
    return reply;
  }

  private JsonNode send(Prepared prepared) {
    return bridge()
        .handles()
        .send(new SendRequest(prepared.handle(), true).acceptRisk(true), Listener.SILENT)
        .reply()
        .orElseThrow();
  }

  private static List<String> notices(Prepared prepared) {
    return prepared.review().notices().stream().map(Notice::code).toList();
  }

  private static String notice(Prepared prepared, String code) {
    return prepared.review().notices().get(notices(prepared).indexOf(code)).message();
  }

  private static ObjectNode json(String members) {
    return (ObjectNode) Json.parse("{" + members.replace('\'', '"') + "}");
  }

  private ChainflipLpTools tools() {
    return bridge().chainflipLp();
  }

  private SignBridge bridge() {
    return SignBridge.builder(VirtualLedger.withFactorySettings())
        .home(home)
        .environment(environment)
        .build();
  }
}
