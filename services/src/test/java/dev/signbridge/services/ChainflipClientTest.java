package dev.signbridge.services;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.testsupport.NodeScript;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bitcoinj.base.Base58;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Requests are held to the signatures in Chainflip's {@code custom-rpc} crate, and the stand-in's
 * replies to the parsers of {@code @chainflip/rpc}.
 */
class ChainflipClientTest {
  private static final String BROKER = ChainflipStandIn.BROKER;
  private static final String LP = "cFJFriHLc7J1Rau7T1qAEHDsrWWH7QBbJt4D2Q38YkrtfwqoV";
  private static final Bytes BROKER_ID =
      Bytes.parseHex("565d29e499c2ea216b6f2962ed5bea5bf9ee842bd215e012dacf418ca7e4c509");
  private static final Chainflip.AssetId BTC = new Chainflip.AssetId("bitcoin", "btc");
  private static final String BTC_JSON = "{'chain':'Bitcoin','asset':'BTC'}";
  private static final String USDC_JSON = "{'chain':'Ethereum','asset':'USDC'}";

  /** BIP 350's Taproot address, whose program is the generator's x coordinate. */
  private static final String TAPROOT =
      "bc1p0xlxvlhemja6c4dqv22uapctqupfhlxm9h8z3k2e72q4k9hcz7vqzk5jj0";

  private static final String KEY =
      "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";

  @AutoClose
  private final ChainflipStandIn node =
      new ChainflipStandIn()
          .bitcoinKey(KEY)
          .bitcoinVault(BROKER, TAPROOT, 300)
          .minimumCommission(BROKER, 260)
          .affiliate(BROKER, LP, 7)
          .refundAddress(LP, "Bitcoin", TAPROOT)
          .balance(LP, "Bitcoin.BTC", BigInteger.TEN)
          .flipBalance(LP, BigInteger.TWO)
          .openChannel(LP, "LiquidityProvision", "Ethereum.USDC", "ab".repeat(20));

  private final ChainflipClient client = new ChainflipClient(node.url());

  @BeforeEach
  void fillPools() {
    node.market()
        .rate("Bitcoin.BTC", "Ethereum.USDC", BigInteger.ONE, big(1000))
        .price("Bitcoin.BTC", BigInteger.ONE.shiftLeft(100))
        .limitOrder("Bitcoin.BTC", LP, "asks", 1, -100, big(5))
        .rangeOrder("Bitcoin.BTC", LP, 2, -400, 400, BigInteger.ONE.shiftLeft(70))
        .boostPool("Bitcoin.BTC", 5, Map.of(LP, 900L))
        .lendingPool("Bitcoin.BTC", 2000, 1500, 950_000);
  }

  @Test
  void chainflipsParsersAcceptTheStandIn() throws IOException, InterruptedException {
    askEverything();
    List<JsonNode> replies = node.replies();

    JsonNode verdicts = NodeScript.run("chainflip-rpc.cjs", replies);

    assertThat(verdicts.valueStream().map(JsonNode::asText).distinct())
        .containsExactlyInAnyOrder(
            "cf_environment: ok",
            "cf_safe_mode_statuses: ok",
            "cf_account_info: ok",
            "cf_get_vault_addresses: ok",
            "cf_swap_rate_v3: ok",
            "cf_available_pools: ok",
            "cf_pool_price_v2: ok",
            "cf_pool_orders: ok",
            "cf_boost_pools_depth: ok",
            "cf_boost_pool_details: ok",
            "cf_lending_pools: ok",
            "cf_all_open_deposit_channels: no parser",
            "cf_monitoring_external_chains_block_height: no parser");
  }

  @Test
  void parametersAreInTheNodesOrder() {
    askEverything();
    client.pools().swapRate(BTC, Chainflip.AssetId.USDC, big(255), 0, 3, 2);

    String pair = BTC_JSON + "," + USDC_JSON;
    assertThat(asked("cf_swap_rate_v3"))
        .containsExactly(
            "[%s,'0xf4240',10,null,null,['IngressDepositChannel']]".formatted(pair),
            "[%s,'0xff',0,{'number_of_chunks':3,'chunk_interval':2},null,['IngressDepositChannel']]"
                .formatted(pair));
    assertThat(asked("cf_pool_price_v2")).containsExactly("[" + pair + "]");
    assertThat(asked("cf_pool_orders")).containsExactly("[%s,'%s']".formatted(pair, LP));
    assertThat(asked("cf_account_info")).contains("['" + LP + "']");
    assertThat(Stream.of("cf_lending_pools", "cf_boost_pool_details").map(this::asked))
        .containsOnly(List.of("[" + BTC_JSON + "]"));
    assertThat(
            Stream.of(
                    "cf_environment",
                    "cf_safe_mode_statuses",
                    "cf_get_vault_addresses",
                    "cf_all_open_deposit_channels",
                    "cf_available_pools",
                    "cf_boost_pools_depth",
                    "cf_monitoring_external_chains_block_height")
                .map(this::asked))
        .containsOnly(List.of("[]"));
  }

  @Test
  void limitsComeAsNumbersOrHexAndAFeeMayBeUnknown() {
    node.environment("/ingress_egress/minimum_deposit_amounts/Bitcoin/BTC", 40_000)
        .environment("/ingress_egress/egress_fees/Bitcoin/BTC", null)
        .environment("/ingress_egress/boost_delays/Bitcoin", 4)
        .environment("/swapping/maximum_swap_amounts/Bitcoin/BTC", "0x" + "f".repeat(32))
        .environment("/swapping/network_fees/regular_network_fee/rates/Bitcoin/BTC", 40_000);

    ChainflipEnvironment environment = client.network().environment();

    assertThat(environment.limits(BTC))
        .contains(
            new Chainflip.AssetLimits(
                big(40_000),
                Optional.of(big(200)),
                Optional.empty(),
                big(600),
                Optional.of(BigInteger.ONE.shiftLeft(128).subtract(BigInteger.ONE)),
                BigInteger.ZERO,
                40_000));
    assertThat(environment.limits(new Chainflip.AssetId("Bsc", "BNB"))).isEmpty();
    assertThat(environment.swapLimits())
        .isEqualTo(new Chainflip.SwapLimits(600, 14_400, big(500_000)));
    assertThat(environment.minimumFunding()).hasToString("6000000000000000000");
    assertThat(environment.boostDelayBlocks("bitcoin")).isEqualTo(4);
  }

  @Test
  void safeModeIsReadForOneChainAndCodeRedStopsEveryDeposit() {
    node.safeMode("/ingress_egress_tron/vault_deposit_witnessing_enabled", false);
    assertThat(client.network().enabled("tron").vaultDeposits()).isFalse();
    assertThat(client.network().enabled("bitcoin").vaultDeposits()).isTrue();

    node.safeMode("/witnesser", "CodeRed");
    assertThat(client.network().enabled("bitcoin"))
        .returns(false, Chainflip.Enabled::vaultDeposits)
        .returns(false, Chainflip.Enabled::channelDeposits);
  }

  /**
   * The witnesser's {@code CodeAmber} holds a permission for each pallet, and none for Solana's.
   */
  @Test
  void codeAmberStopsTheChainsThatItNames() {
    node.safeMode(
        "/witnesser",
        Map.of("CodeAmber", Map.of("bitcoin_ingress_egress", true, "tron_ingress_egress", false)));

    assertThat(Stream.of("bitcoin", "tron", "solana").map(client.network()::enabled))
        .extracting(Chainflip.Enabled::vaultDeposits)
        .containsExactly(true, false, true);
  }

  @Test
  void accountsHaveWhatTheirRoleGivesThem() {
    assertThat(client.accounts().info(BROKER))
        .returns(Chainflip.Role.BROKER, Chainflip.Account::role)
        .returns(List.of(new Chainflip.Affiliate(LP, 7)), Chainflip.Account::affiliates)
        .returns(Optional.of(TAPROOT), Chainflip.Account::bitcoinDepositAddress);
    assertThat(client.accounts().info(LP))
        .isEqualTo(
            new Chainflip.Account(
                Chainflip.Role.LIQUIDITY_PROVIDER,
                BigInteger.TWO,
                Map.of(BTC, BigInteger.TEN),
                Map.of("Bitcoin", TAPROOT),
                List.of(),
                Optional.empty()));
  }

  /** The keys are twox128 of the names in the pallets, and the values are SCALE. */
  @Test
  void aBrokersChannelAndMinimumAreReadFromStorage() {
    assertThat(client.accounts().privateBitcoinChannel(BROKER_ID)).contains(300L);
    assertThat(client.accounts().minimumCommissionBps(BROKER_ID)).contains(260);
    assertThat(node.replies().stream().map(reply -> reply.get("result").asText()))
        .contains("0x2c01000000000000", "0x0401");

    Bytes nobody = Bytes.parseHex("11".repeat(32));
    assertThat(client.accounts().privateBitcoinChannel(nobody)).isEmpty();
    assertThat(client.accounts().minimumCommissionBps(nobody)).contains(0);
  }

  @Test
  void aMinimumIsFoundBeyondTheFirstPageOfKeys() {
    for (int other = 0; other < 1000; other++) {
      node.minimumCommission(Base58.encode(ByteBuffer.allocate(36).putInt(8, other).array()), 1);
    }

    assertThat(client.accounts().minimumCommissionBps(BROKER_ID)).contains(260);
    assertThat(asked("state_getKeysPaged")).hasSize(2);
  }

  @Test
  void boostSettingsAreTheDefaultsUntilGovernanceStoresOthers() {
    assertThat(client.pools().boostSettings()).isEqualTo(new Chainflip.BoostSettings(50, 30));

    node.without("state_getStorage");
    assertThat(client.pools().boostSettings()).isEqualTo(new Chainflip.BoostSettings(50, 30));

    node.answering("state_getStorage", key -> "0x14" + "0405f82a" + "00".repeat(14) + "3c");
    assertThat(client.pools().boostSettings()).isEqualTo(new Chainflip.BoostSettings(20, 60));
  }

  @Test
  void vaultsRevealTheBitcoinKey() {
    Chainflip.Vaults vaults = client.deposits().vaults();

    assertThat(vaults.bitcoinKey()).contains(Bytes.parseHex(KEY));
    assertThat(vaults.brokersByAddress()).isEqualTo(Map.of(TAPROOT, BROKER));
    assertThat(vaults.contract("ethereum"))
        .contains(Bytes.parseHex("f5e10380213880111522dd0efd3dbb45b9f62bcc"));
  }

  /** The library has no parser for these two, so their replies are written out from the crate. */
  @Test
  void channelsAndHeights() {
    answer(
        "cf_all_open_deposit_channels",
        "[['%s','Swap',{'chain_accounts':[[{'Btc':[98,99,49]},%s]]}]]".formatted(LP, BTC_JSON));
    answer(
        "cf_monitoring_external_chains_block_height",
        "{'bitcoin':900000,'ethereum':2,'polkadot':3,'solana':4,'arbitrum':5,'assethub':6,'tron':7}");

    assertThat(client.deposits().openChannels())
        .containsExactly(new Chainflip.Channel(LP, "Swap", BTC, Bytes.of('b', 'c', '1')));
    assertThat(client.network().trackedHeight("Bitcoin")).isEqualTo(900_000);
    Failures.assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.network().trackedHeight("Bsc"));
  }

  @Test
  void poolsOrdersAndRates() {
    ChainflipPools pools = client.pools();

    assertThat(pools.price(BTC).rangeOrders()).isEqualTo(BigInteger.ONE.shiftLeft(100));
    Chainflip.Orders orders = pools.orders(BTC, LP);
    assertThat(orders.asks())
        .containsExactly(new Chainflip.LimitOrder(LP, BigInteger.ONE, -100, big(5), big(5)));
    assertThat(orders.ranges())
        .extracting(Chainflip.RangeOrder::liquidity)
        .containsExactly(BigInteger.ONE.shiftLeft(70));
    assertThat(pools.boosters(BTC, 5)).isEqualTo(Map.of(LP, big(900)));
    assertThat(pools.lendingPool(BTC))
        .contains(new Chainflip.LendingPool(big(2000), big(1500), 950_000));
    // 1,000,000 sats are left after the ingress fee, and the network takes 0.1%.
    assertThat(pools.swapRate(BTC, Chainflip.AssetId.USDC, big(1_000_200), 0, 1, 2))
        .returns(big(999_000_000 - 300), Chainflip.SwapRate::output)
        .returns(new Chainflip.Amount(BTC, big(200)), Chainflip.SwapRate::ingressFee);
  }

  @Test
  void chainflipsOwnSampleOfBoostPools() throws IOException {
    JsonNode shapes = Json.parse(Files.readString(Needs.sharedVector("chainflip/rpc-shapes.json")));
    node.answering("cf_boost_pools_depth", params -> shapes.at("/samples/boost_depth"));

    assertThat(client.pools().boostPools(new Chainflip.AssetId("Ethereum", "FLIP")))
        .containsExactly(
            new Chainflip.BoostPool(10, BigInteger.TEN.pow(27)),
            new Chainflip.BoostPool(30, BigInteger.ZERO));
  }

  @Test
  void chainflipsOwnSamplesOfEncodedSwaps() throws IOException {
    JsonNode samples =
        Json.parse(Files.readString(Needs.sharedVector("chainflip/rpc-shapes.json")))
            .get("samples");
    Bytes calldata = Bytes.parseHex("11223344");

    assertThat(encoded(BTC, samples.get("vault_swap_details")))
        .isEqualTo(
            new ChainflipEncoding.Answer(
                "1Pc9wMdCRguVVrZ9Paz8MSgUd47cYfyeQH",
                Optional.empty(),
                big(0),
                Bytes.EMPTY,
                Bytes.of(0, 1, 2, 3)));
    assertThat(encoded(Chainflip.AssetId.USDC, samples.get("vault_swap_details-2")))
        .isEqualTo(
            new ChainflipEncoding.Answer(
                "0x" + "dd".repeat(20),
                Optional.of("0x" + "ee".repeat(20)),
                big(12_345_678),
                calldata,
                Bytes.EMPTY));
    assertThat(
            encoded(new Chainflip.AssetId("Arbitrum", "USDC"), samples.get("vault_swap_details-3")))
        .isEqualTo(
            new ChainflipEncoding.Answer(
                "0x" + "cc".repeat(20),
                Optional.of("0x" + "bb".repeat(20)),
                big(2_345_678),
                calldata,
                Bytes.EMPTY));
    Failures.assertFails(
        ErrorCode.SERVICE_BAD_REPLY, () -> encoded(BTC, samples.get("vault_swap_details-4")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1.5", "'0x'", "'ten'", "null", "[]"})
  void anAmountThatIsNoneIsABadReply(String amount) {
    answer(
        "cf_boost_pools_depth",
        "[{'chain':'Bitcoin','asset':'BTC','tier':5,'available_amount':%s}]".formatted(amount));

    Failures.assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.pools().boostPools(BTC))
        .hasMessageContaining("cf_boost_pools_depth");
  }

  private ChainflipEncoding.Answer encoded(Chainflip.AssetId from, JsonNode reply) {
    node.answering("broker_request_swap_parameter_encoding", params -> reply);
    return new ChainflipBrokerClient(node.url())
        .encode(
            new ChainflipEncoding.Request(
                from,
                BTC,
                big(1),
                TAPROOT,
                TAPROOT,
                big(1),
                1,
                Optional.empty(),
                1,
                2,
                0,
                0,
                Map.of(),
                Optional.empty()));
  }

  private void askEverything() {
    client.network().environment();
    client.network().enabled("bitcoin");
    client.network().trackedHeight("bitcoin");
    Stream.of(BROKER, LP, "cFJeEbYmu8nCYGAogQfcqAx2cgjkjLXdk6PK2uUySBrLAuJ1J")
        .forEach(client.accounts()::info);
    client.deposits().vaults();
    client.deposits().openChannels();
    ChainflipPools pools = client.pools();
    pools.swapRate(BTC, Chainflip.AssetId.USDC, big(1_000_000), 10, 1, 2);
    pools.bases();
    pools.price(BTC);
    pools.orders(BTC, LP);
    pools.boostPools(BTC);
    pools.boosters(BTC, 5);
    pools.lendingPool(BTC);
  }

  private void answer(String method, String result) {
    node.answering(method, params -> Json.parse(result.replace('\'', '"')));
  }

  private List<String> asked(String method) {
    return node.calls(method).stream().map(params -> params.toString().replace('"', '\'')).toList();
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
