package dev.signbridge.bridge.lifi;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.evm.TokenApproveRequest;
import dev.signbridge.bridge.handles.FarSide;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.bridge.handles.TransactionStatus;
import dev.signbridge.prepare.lifi.RouteChoice;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.LifiCall;
import dev.signbridge.testsupport.LifiFacet;
import dev.signbridge.testsupport.LifiOffer;
import dev.signbridge.testsupport.LifiStandIn;
import dev.signbridge.testsupport.TestDiamond;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.testsupport.ThorNodeStandIn;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bitcoinj.base.Base58;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A paired virtual Ledger with 10 ETH and 2,000 each of USDC and USDT, and a stand-in for LI.FI.
 */
class EvmSwapsTest {
  private static final String ME = TestSeed.FIRST_EVM_ADDRESS;
  private static final String BOB = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String ON_SOLANA = "9WzDXwBbmkg8ZTbNMqUxvQRAyrZzDsGYdLVL9zYtAWWM";
  private static final String ON_TRON = "TNPeeaaFB7K9cmo4uQpcU32zGK8G1NYqeL";
  private static final String SOLANA_USDC = "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v";
  private static final long HELD = 2_000_000_000;
  private static final long PAID = 995_000_000;

  private static Anvil anvil;
  private static Anvil base;

  private final LifiStandIn lifi = new LifiStandIn();
  private final ThorNodeStandIn thorchain = new ThorNodeStandIn();
  @TempDir Path home;
  private SignBridge bridge;
  private TestToken usdc;
  private TestToken usdt;
  private String snapshot;

  @BeforeAll
  static void startChains() {
    anvil = Anvil.start(1);
    base = Anvil.start(8453);
    TestToken.install(base, LifiCall.Chain.BASE.stablecoin, "USDC", 6);
  }

  @AfterAll
  static void stopChains() {
    Stream.of(anvil, base).filter(Objects::nonNull).forEach(Anvil::close);
  }

  @BeforeEach
  void pairAndFund() {
    snapshot = anvil.call("evm_snapshot").asText();
    bridge =
        SignBridge.builder(VirtualLedger.permissive())
            .home(home)
            .environment(
                Map.of(
                    "ETHEREUM_RPC_URL",
                    anvil.url().toString(),
                    "BASE_RPC_URL",
                    base.url().toString(),
                    "ARBITRUM_RPC_URL",
                    lifi.server().url("/no-node-here").toString(),
                    "CHAINFLIP_RPC_URL",
                    lifi.server().url("/no-node-here").toString(),
                    "LIFI_API_URL",
                    lifi.url().toString(),
                    "THORCHAIN_API_URL",
                    thorchain.url().toString()))
            .build();
    bridge.pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
    anvil.setBalance(ME, BigInteger.TEN.pow(19));
    usdc = TestToken.usdc(anvil).setBalance(ME, HELD).setBalance(LifiCall.DIAMOND, HELD);
    usdt = TestToken.usdt(anvil).setBalance(ME, HELD).setBalance(LifiCall.DIAMOND, HELD);
    lifi.token(TestToken.USDC, "USDC", 6, "1")
        .token(TestToken.USDT, "USDT", 6, "1")
        .token(LifiCall.Chain.BASE.stablecoin, "USDC", 6, "1")
        .token(SOLANA_USDC, "USDC", 6, "1")
        .token("TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t", "USDT", 6, "1");
  }

  @AfterEach
  void rewind() {
    lifi.close();
    thorchain.close();
    anvil.call("evm_revert", snapshot);
  }

  @Test
  void aSwap_approvesExactlyAndPaysAtLeastItsMinimum() {
    offer(LifiCall.swap(ME));
    PreparedSwap prepared =
        prepare(
            swap()
                .exchanges(List.of("sushiswap"))
                .excludeExchanges(List.of("odos", "0x"))
                .order("CHEAPEST"));

    assertThat(lifi.asked())
        .singleElement()
        .satisfies(
            query ->
                assertThat(query)
                    .containsAllEntriesOf(
                        Map.of(
                            "fromAmount",
                            "1000000000",
                            "slippage",
                            "0.005",
                            "allowExchanges",
                            "sushiswap",
                            "denyExchanges",
                            "odos,0x",
                            "order",
                            "CHEAPEST")));
    assertThat(prepared.first().decoded().args())
        .containsEntry("spender", LifiCall.DIAMOND)
        .containsEntry("amount", "1000");
    assertThat(last(prepared).decoded().functionName()).isEqualTo("lifi");
    assertThat(last(prepared).decoded().args())
        .containsAllEntriesOf(
            Map.of(
                "from",
                "1000 USDC",
                "expectedOut",
                "995 USDT",
                "minOut",
                "990.025 USDT",
                "matchedRequestedExchanges",
                "yes"));
    assertThat(claims(prepared, Check.Result.PROVEN))
        .contains(
            "diamond",
            "route",
            "receiver",
            "output-token",
            "minimum-out",
            "amount-in",
            "value",
            "service-fee",
            "nothing-else");
    assertThat(notices(prepared)).isEmpty();

    mine(prepared);
    assertThat(usdc.balance(ME)).isEqualTo(HELD - 1_000_000_000);
    assertThat(usdt.balance(ME)).isEqualTo(HELD + PAID);
    assertThat(usdc.allowance(ME, LifiCall.DIAMOND)).isZero();
  }

  @Test
  void onOneChain_bridgesAreIgnored() {
    offer(LifiCall.swap(ME));
    lifi.serveOnly("across");

    SwapQuote quote =
        bridge.lifi().quote(swap().bridges(List.of("hop")).excludeBridges(List.of("amarok")));

    assertThat(quote.tool()).isEqualTo("sushiswap");
    assertThat(lifi.asked().get(0)).doesNotContainKeys("allowBridges", "denyBridges");
  }

  @Test
  void usdt_isResetBeforeItIsApproved() {
    LifiCall call = LifiCall.swap(ME);
    call.inputToken = TestToken.USDT;
    call.outputToken = TestToken.USDC;
    offer(call);
    mine(bridge.evm().prepareTokenApprove(new TokenApproveRequest("USDT", LifiCall.DIAMOND, "1")));

    PreparedSwap prepared =
        prepare(new SwapRequest("ethereum", "ethereum", "USDT", "USDC", "1000"));
    assertThat(prepared.steps())
        .extracting(step -> step.decoded().args().get("amount"))
        .containsExactly("0", "1000", null);
    mine(prepared);
    assertThat(usdc.balance(ME)).isEqualTo(HELD + PAID);
  }

  @Test
  void theCoin_needsNoApproval_andAnotherReceiverIsPointedOut() {
    LifiCall call = LifiCall.swap(BOB);
    call.inputToken = LifiCall.COIN;
    call.amount = 400_000_000_000_000_000L;
    offer(call);
    PreparedSwap prepared =
        prepare(new SwapRequest("ethereum", "ethereum", "native", "USDT", "0.4").toAddress(BOB));

    assertThat(prepared.steps())
        .singleElement()
        .satisfies(step -> assertThat(step.value()).isEqualTo(call.amount));
    assertThat(notices(prepared)).containsExactly("foreign-receiver");
    mine(prepared);
    assertThat(usdt.balance(BOB)).isEqualTo(PAID);
  }

  @Test
  void anExactOutput_hasACeilingOnItsInput() {
    offer(LifiCall.swap(ME));
    PreparedSwap prepared = prepare(exactly("990.025"));
    assertThat(lifi.asked().get(0)).containsEntry("toAmount", "990025000");
    assertThat(prepared.first().decoded().args()).containsEntry("amount", "1000");

    assertRefused("amount-in", exactly("990.025").maxAmountIn("999.999999"));
    assertRefused("minimum-out", exactly("1000"));
    lifi.offer(
        LifiCall.swap(ME).offerWith(LifiCall.swap(ME).with(call -> call.amount = 1_005_000_001)));
    assertRefused("amount-in", exactly("990.025"));

    offer(LifiCall.swap(ME).with(call -> call.amount = 1_100_000_000));
    assertRefused("amount-in", exactly("990.025"));
    assertThat(prepare(exactly("990.025").maxAmountIn("1100")).first().decoded().args())
        .containsEntry("amount", "1100");
  }

  @Test
  void aBridge_paysItsDeclaredNativeFee_andRefusedRoutesAreDenied() {
    offer(toBase(LifiFacet.STARGATE).with(call -> call.nativeFee = 31_360_118_283_054L));
    PreparedSwap prepared = prepare(toBase().excludeBridges(List.of("hop")));

    assertThat(lifi.asked())
        .singleElement()
        .satisfies(
            query -> assertThat(query.get("denyBridges")).startsWith("hop,").contains("squid"));
    assertThat(prepared.proof()).isEqualTo(RouteChoice.Standing.PROVEN);
    assertThat(claims(prepared, Check.Result.PROVEN))
        .contains("destination-chain", "refund-address", "bridged-amount");
    assertThat(notices(prepared)).containsExactly("native-fee");
    mine(prepared);
    assertThat(anvil.balance(LifiCall.DIAMOND)).isEqualTo(31_360_118_283_054L);
  }

  @Test
  void solanaAndTron_arePaidAtTheAddressThatWasAsked() {
    offer(
        LifiCall.bridge(LifiFacet.MAYAN, LifiCall.Chain.SOLANA, ME)
            .with(
                call ->
                    call.receiver =
                        "0x7e8c088760bfde1dddcf32c17f209b8242ee52aaf131facd88d0ea2c6d0b06f2"));
    PreparedSwap solana =
        prepare(
            new SwapRequest("ethereum", "solana", "USDC", SOLANA_USDC, "1000")
                .toAddress(ON_SOLANA));
    assertThat(lifi.asked().get(0)).containsEntry("toChain", "1151111081099710");
    assertThat(review(solana).call().orElseThrow().terms()).containsEntry("receiver", ON_SOLANA);

    offer(
        LifiCall.bridge(LifiFacet.ALLBRIDGE, LifiCall.Chain.TRON, ME)
            .with(call -> call.receiver = "0x8840e6c55b9ada326d211d818c34a994aeced808"));
    PreparedSwap tron =
        prepare(new SwapRequest("ethereum", "tron", "USDC", "USDT", "1000").toAddress(ON_TRON));
    assertThat(lifi.asked().get(0)).containsEntry("toChain", "728126428");
    assertThat(claims(tron, Check.Result.PROVEN))
        .contains("receiver")
        .doesNotContain("minimum-out");
    assertThat(last(tron).prepared().description())
        .isEqualTo("Bridge 1000 USDC on ethereum to about 995 USDT on tron via allbridge");
  }

  @Test
  void aProvableRoute_isPreferredAndItsCostShown() {
    LifiCall across = toBase(LifiFacet.ACROSS).with(call -> call.minimum = 988_035_000);
    offer(across);
    // Its name says nothing: the bytes are those of a deposit with NEAR Intents.
    lifi.offer(toBase(LifiFacet.MAYAN).offerWith(toBase(LifiFacet.NEAR)), across.offer());
    PreparedSwap prepared = prepare(toBase());

    assertThat(prepared.provableRoute())
        .contains(new RouteChoice.Comparison("mayan", "across", "2 USDC", 20, true));
    assertThat(review(prepared).notices())
        .anySatisfy(notice -> assertThat(notice.message()).contains("2 USDC (0.20%)"));
    assertThat(lifi.asked()).hasSize(2);
  }

  @Test
  void aTrustedRoute_isUsedOnlyIfTheOwnerAllowsIt() throws IOException {
    LifiCall near = toBase(LifiFacet.NEAR);
    offer(near);
    lifi.offer(
        near.offer(), toBase(LifiFacet.ACROSS).with(call -> call.minimum = 900_000_000).offer());
    PreparedSwap cheap = prepare(toBase());
    assertThat(cheap.proof()).isEqualTo(RouteChoice.Standing.TRUSTED);
    assertThat(cheap.provableRoute().orElseThrow().provableChosen()).isFalse();
    assertThat(claims(cheap, Check.Result.TRUSTED))
        .contains("route", "receiver", "output-token", "minimum-out");
    assertThat(claims(cheap, Check.Result.PROVEN))
        .doesNotContain("receiver", "destination-chain", "minimum-out");

    Files.writeString(home.resolve("config.toml"), "[rules]\ntrusted_routes = false\n");
    PreparedSwap dear = prepare(toBase());
    assertThat(dear.routedVia().tool()).isEqualTo("across");
    assertThat(notices(dear)).contains("value-lost");
    assertFails(ErrorCode.REFUSED_BY_RULES, () -> prepare(toBase().bridges(List.of("near"))));
  }

  @Test
  void aThorchainVault_isConfirmedByThorchain() {
    offer(toBase(LifiFacet.THORSWAP));
    thorchain.vault("ETH", BOB, BOB).vault("BASE", BOB, BOB);
    assertRefused("vault", toBase());
    thorchain.vault("ETH", LifiCall.THIRD_PARTY, BOB);
    assertThat(claims(prepare(toBase()), Check.Result.TRUSTED)).contains("vault-confirmed");
    thorchain.raise("BASE", "halted");
    assertFails(ErrorCode.NO_ROUTE, () -> prepare(toBase()));
  }

  /** LI.FI based the minimum on the input before its fee, and such swaps always reverted. */
  @Test
  void aFeeAboveTheSlippage_isAddedToItOnce() {
    LifiCall call = LifiCall.swap(ME);
    offer(call);
    BigInteger expected = BigInteger.valueOf(PAID);
    Function<Map<String, String>, List<LifiOffer>> bySlippage =
        query -> {
          call.minimum =
              BigDecimal.ONE
                  .subtract(new BigDecimal(query.get("slippage")))
                  .multiply(new BigDecimal(expected))
                  .longValue();
          return List.of(
              call.offer()
                  .edit(
                      quote -> quote.withObject("/estimate").put("toAmount", expected.toString())));
        };
    lifi.offer(bySlippage);
    assertThat(notices(prepare(swap().slippageBps(10)))).containsExactly("slippage-widened");
    assertThat(lifi.asked())
        .extracting(query -> query.get("slippage"))
        .containsExactly("0.001", "0.0035");

    call.fee = 8_000_000;
    assertFails(ErrorCode.SLIPPAGE_TOO_HIGH, () -> prepare(swap())).hasMessageContaining("80 bps");
    PreparedSwap loose = prepare(swap().acknowledgeHighSlippage(true));
    assertThat(last(loose).decoded().args().get("mev")).contains("130 bps", "12.935 USDT");
  }

  /** LI.FI's FAQ: the slippage is "per step", so a swap and a bridge each take it. */
  @Test
  void slippageAtTwoSteps_isSharedBetweenThem() {
    LifiCall call = toBase(LifiFacet.DEBRIDGE);
    offer(call);
    lifi.offer(
        query -> {
          call.minimum =
              BigDecimal.ONE
                  .subtract(new BigDecimal(query.get("slippage")))
                  .pow(2)
                  .multiply(BigDecimal.valueOf(PAID))
                  .longValue();
          return List.of(
              call.offer()
                  .edit(
                      quote -> quote.withObject("/estimate").put("toAmount", Long.toString(PAID))));
        });

    PreparedSwap prepared = prepare(toBase());

    assertThat(lifi.asked())
        .extracting(query -> query.get("slippage"))
        .containsExactly("0.005", "0.0025");
    assertThat(last(prepared).decoded().args()).containsEntry("minOut", "990.031218 USDC");

    lifi.offer(toBase(LifiFacet.DEBRIDGE).offer());
    assertRefused("minimum-out", toBase().slippageBps(30));
  }

  /** LI.FI once gave a fee of $0.25 as $250,000, and 1,288 WBTC for 100 USDC. */
  @Test
  void aQuote_computesItsOwnDollars_andWarnsOfWhatWouldBeRefused() {
    lifi.offer(
        LifiCall.swap(BOB)
            .offer()
            .edit(
                quote ->
                    ((ObjectNode) quote.at("/estimate/feeCosts/0")).put("amountUSD", "2500000")));
    SwapQuote quote = bridge.lifi().quote(swap().wallet(BOB));
    assertThat(quote.feeCostsUsd().orElseThrow()).isEqualByComparingTo("2.5");
    assertThat(List.of(quote.fromAmount(), quote.toAmountExpected(), quote.toAmountMin()))
        .containsExactly("1000", "995", "990.025");
    assertThat(quote.proof()).isEqualTo(RouteChoice.Standing.PROVEN);
    assertThat(quote.warning()).isEmpty();

    offer(LifiCall.swap(ME).with(call -> call.minimum *= 11));
    assertThat(bridge.lifi().quote(swap()).warning().orElseThrow()).contains("over 10 times");
    assertRefused("rate", swap());
  }

  @Test
  void aQuoteThatBreaksTheOrder_getsNoHandle() {
    LifiCall honest = LifiCall.swap(ME);
    offer(honest);
    lifi.offer(honest.offerWith(LifiCall.swap(BOB)));
    assertRefused("receiver", swap());
    lifi.offer(honest.offerWith(LifiCall.swap(ME).selector("deadbeef")));
    assertRefused("call-data", swap());
    lifi.offer(honest.offer().edit(quote -> quote.remove("transactionRequest")));
    assertRefused("call-data", swap());
    lifi.offer(
        honest.offer().edit(quote -> quote.withObject("/action/toToken").put("decimals", 7)));
    assertRefused("decimals", swap());
    lifi.offer(honest.offer());
    assertRefused("minimum-out", swap().slippageBps(30));
    lifi.offer(toBase(LifiFacet.ACROSS).offerWith(honest));
    assertRefused("destination-chain", toBase());

    lifi.offer(honest.offer());
    assertFails(ErrorCode.NO_ROUTE, () -> prepare(swap().exchanges(List.of("1inch"))))
        .hasMessageContaining("allowExchanges=1inch");
    TestDiamond.swapping(anvil, honest, honest.minimum - 1);
    assertFails(ErrorCode.WOULD_REVERT, () -> prepare(swap()));
    usdc.setBalance(ME, 999_999_999);
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> prepare(swap()));
    assertThat(bridge.handles().history(new HistoryRequest()).handles()).isEmpty();
  }

  @Test
  void badArguments_costNoQuote() {
    Supplier<SwapRequest> toSolana =
        () -> new SwapRequest("ethereum", "solana", "USDC", "native", "1");
    Supplier<SwapRequest> toTron = () -> new SwapRequest("ethereum", "tron", "USDC", "native", "1");
    Map<ErrorCode, List<SwapRequest>> cases =
        Map.of(
            ErrorCode.MISSING_ARGUMENT, List.of(toSolana.get(), toTron.get()),
            ErrorCode.INVALID_ADDRESS,
                List.of(
                    toSolana.get().toAddress(ON_TRON),
                    toTron.get().toAddress(BOB),
                    swap().toAddress(ON_SOLANA),
                    swap().toAddress(TestToken.USDT),
                    swap().toAddress(TestToken.USDC),
                    toBase().toAddress(LifiCall.DIAMOND),
                    swap().toAddress(LifiCall.COIN)),
            ErrorCode.WRONG_NETWORK, List.of(swap().toAddress(ON_TRON)),
            ErrorCode.CONFLICTING_ARGUMENTS,
                List.of(
                    toSolana.get().toAddress(ON_SOLANA).amountSide("to"),
                    swap().maxAmountIn("1"),
                    toBase().bridges(List.of("across")).excludeBridges(List.of("across")),
                    new SwapRequest("ethereum", "ethereum", "USDC", TestToken.USDC, "1")),
            ErrorCode.SLIPPAGE_TOO_HIGH, List.of(swap().slippageBps(101)),
            ErrorCode.INVALID_ARGUMENT,
                List.of(
                    swap().slippageBps(501).acknowledgeHighSlippage(true),
                    toBase().bridges(List.of("all")),
                    swap().exchanges(List.of("default")),
                    swap().slippageBps(0),
                    swap().order("BEST"),
                    swap().exchanges(List.of("a,b")),
                    swap().exchanges(Collections.nCopies(21, "a")),
                    swap().fromTokenDecimals(18)),
            ErrorCode.UNKNOWN_CHAIN,
                List.of(new SwapRequest("tron", "ethereum", "native", "USDC", "1")),
            ErrorCode.AMOUNT_TOO_PRECISE, List.of(exactly("0.0000001")),
            ErrorCode.INVALID_AMOUNT, List.of(exactly("0"), exactly("9".repeat(80))),
            ErrorCode.NOT_PAIRED, List.of(swap().wallet(BOB)));
    cases.forEach(
        (code, requests) -> requests.forEach(request -> assertFails(code, () -> prepare(request))));
    assertThat(lifi.asked()).isEmpty();
  }

  @Test
  void decimals_areTakenFromTheCallerOnlyIfTheTokenHasNone() {
    TestToken.install(anvil, BOB, "ODD", 0, TestToken.Quirk.NO_DECIMALS).setBalance(ME, HELD);
    lifi.token(BOB, "ODD", 6, "1");
    offer(LifiCall.swap(ME).with(call -> call.inputToken = BOB));
    SwapRequest request = new SwapRequest("ethereum", "ethereum", BOB, "USDT", "1000");
    assertFails(ErrorCode.UNKNOWN_TOKEN, () -> prepare(request));
    assertThat(last(prepare(request.fromTokenDecimals(6))).decoded().args())
        .containsEntry("from", "1000 ODD");
  }

  @Test
  void aBridge_isFollowedToItsFarSide_andAFailingLifiHidesNothing() {
    offer(toBase(LifiFacet.ACROSS));
    PreparedSwap prepared = prepare(toBase());
    mine(prepared);
    StatusRequest bridging = new StatusRequest().handle(last(prepared).prepared().handle());
    lifi.status(
        bridge.handles().status(bridging).txHash().orElseThrow(),
        "{\"status\":\"DONE\",\"substatus\":\"REFUNDED\"}");

    assertThat(bridge.handles().status(bridging).farSide().map(FarSide::outcome))
        .contains(FarSide.Outcome.REFUNDED);
    assertThat(
            bridge
                .handles()
                .status(new StatusRequest().handle(prepared.first().prepared().handle()))
                .farSide())
        .isEmpty();

    lifi.requireKey("another");
    TransactionStatus status = bridge.handles().status(bridging);
    assertThat(status.onChain().status()).isEqualTo(ChainStatus.Status.SUCCESS);
    assertThat(status.farSide().map(FarSide::outcome)).contains(FarSide.Outcome.UNKNOWN);
  }

  @Test
  void aPayoutByChainflip_mayBeUnderTheMinimum() {
    offer(
        LifiCall.bridge(LifiFacet.CHAINFLIP, LifiCall.Chain.SOLANA, ME)
            .with(
                call -> call.receiver = "0x" + HexFormat.of().formatHex(Base58.decode(ON_SOLANA))));
    PreparedSwap prepared =
        prepare(
            new SwapRequest("ethereum", "solana", "USDC", SOLANA_USDC, "1000")
                .toAddress(ON_SOLANA));
    mine(prepared);
    StatusRequest bridging = new StatusRequest().handle(last(prepared).prepared().handle());
    lifi.status(
        bridge.handles().status(bridging).txHash().orElseThrow(),
        """
        {"status": "DONE", "substatus": "COMPLETED",
         "receiving": {"txHash": "0x12", "chainId": 1151111081099710, "amount": "980000000"}}""");

    FarSide side = bridge.handles().status(bridging).farSide().orElseThrow();
    assertThat(side.outcome()).isEqualTo(FarSide.Outcome.COMPLETED);
    assertThat(side.note()).contains("under the minimum");
  }

  @Test
  void aBridgeFromAChainOfTheConfig_isFollowedToo() throws IOException {
    Files.writeString(
        home.resolve("config.toml"),
        "[evm.own]\nchain_id = 1\nrpc_url = \"%s\"\n".formatted(anvil.url()));
    offer(toBase(LifiFacet.ACROSS));
    PreparedSwap prepared = prepare(new SwapRequest("own", "base", TestToken.USDC, "USDC", "1000"));
    mine(prepared);
    StatusRequest bridging = new StatusRequest().handle(last(prepared).prepared().handle());
    lifi.status(
        bridge.handles().status(bridging).txHash().orElseThrow(), "{\"status\":\"PENDING\"}");

    assertThat(bridge.handles().status(bridging).farSide().map(FarSide::outcome))
        .contains(FarSide.Outcome.PENDING);
  }

  @Test
  void aDailyLimit_countsAnApprovalAndItsSwapOnce() throws IOException {
    Files.writeString(
        home.resolve("config.toml"), "[rules.limits.ethereum]\nUSDC = { per_day = \"1500\" }\n");
    offer(LifiCall.swap(ME));

    mine(prepare(swap()));

    assertFails(ErrorCode.REFUSED_BY_RULES, () -> prepare(swap()))
        .hasMessageContaining("2000 USDC");
  }

  @Test
  void allowedRecipients_bindTheReceiver_andRuleOutATrustedRoute() throws IOException {
    Files.writeString(
        home.resolve("config.toml"),
        "[rules]\nallowed_recipients = [\"%s\", \"%s\"]\n".formatted(LifiCall.DIAMOND, ON_SOLANA));
    offer(LifiCall.swap(ME));
    assertThat(claims(prepare(swap()), Check.Result.PROVEN)).contains("rule-recipients");

    offer(LifiCall.swap(BOB));
    assertFails(ErrorCode.REFUSED_BY_RULES, () -> prepare(swap().toAddress(BOB)))
        .hasMessageContaining(BOB);

    offer(toBase(LifiFacet.NEAR));
    assertFails(ErrorCode.REFUSED_BY_RULES, () -> prepare(toBase()))
        .hasMessageContaining("do not prove who is paid");
  }

  @Test
  void decimalsOfTheOutput_standInForADestinationNodeThatFails() {
    LifiCall call = LifiCall.bridge(LifiFacet.POLYMER, LifiCall.Chain.ARBITRUM, ME);
    lifi.token(call.outputToken, "USDC", 6, "1");
    offer(call);
    SwapRequest request = new SwapRequest("ethereum", "arbitrum", "USDC", call.outputToken, "1000");
    assertFails(ErrorCode.SERVICE_FAILED, () -> prepare(request));
    assertThat(last(prepare(request.toTokenDecimals(6))).decoded().args())
        .containsEntry("minOut", "990.025 USDC");
  }

  private void offer(LifiCall call) {
    lifi.offer(call.offer());
    if (call.chain == LifiCall.Chain.ETHEREUM) {
      TestDiamond.swapping(anvil, call, PAID);
    } else {
      TestDiamond.bridging(anvil, call);
    }
  }

  private PreparedSwap prepare(SwapRequest request) {
    return bridge.lifi().prepareSwap(request);
  }

  private void assertRefused(String claim, SwapRequest request) {
    assertFails(ErrorCode.REVIEW_FAILED, () -> prepare(request))
        .hasMessageContaining('"' + claim + '"');
  }

  private void mine(PreparedSwap prepared) {
    prepared.steps().forEach(this::mine);
  }

  private void mine(PreparedEvm step) {
    bridge
        .handles()
        .send(new SendRequest(step.prepared().handle(), true).acceptRisk(true), Listener.SILENT);
    anvil.call("evm_mine");
  }

  private static SwapRequest swap() {
    return new SwapRequest("ethereum", "ethereum", "USDC", "USDT", "1000");
  }

  private static SwapRequest exactly(String output) {
    return new SwapRequest("ethereum", "ethereum", "USDC", "USDT", output).amountSide("to");
  }

  private static SwapRequest toBase() {
    return new SwapRequest("ethereum", "base", "USDC", "USDC", "1000");
  }

  private static LifiCall toBase(LifiFacet facet) {
    return LifiCall.bridge(facet, LifiCall.Chain.BASE, ME);
  }

  private static PreparedEvm last(PreparedSwap prepared) {
    return prepared.steps().get(prepared.steps().size() - 1);
  }

  private static Review review(PreparedSwap prepared) {
    return last(prepared).prepared().review();
  }

  private static List<String> claims(PreparedSwap prepared, Check.Result result) {
    return review(prepared).checks().stream()
        .filter(check -> check.result() == result)
        .map(Check::claim)
        .toList();
  }

  private static List<String> notices(PreparedSwap prepared) {
    return review(prepared).notices().stream()
        .map(Notice::code)
        .filter(code -> !code.equals("test-seed"))
        .toList();
  }
}
