package dev.signbridge.bridge.uniswap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.uniswap.Rebalance;
import dev.signbridge.services.EvmClient;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.EvmNodeStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.testsupport.UniswapV3;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Sender;
import dev.signbridge.verify.ticks.TickRange;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On Uniswap's real contracts, with a position that has earned fees in both tokens. */
class RebalanceTest {
  private static final String ME = TestSeed.FIRST_EVM_ADDRESS;
  private static final String STRANGER = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";
  private static final long THOUSAND = 1_000_000_000;

  private static Anvil anvil;
  private static UniswapV3 uniswap;
  private static String tokenId;

  @TempDir Path home;
  private EvmNodeStandIn node;
  private SignBridge bridge;
  private String snapshot;

  @BeforeAll
  static void deploy() {
    anvil = Anvil.start(1);
    uniswap = new UniswapV3(anvil);
    anvil.setBalance(ME, BigInteger.TEN.pow(19));
    tokenId = uniswap.mint(ME, -600, 600, THOUSAND);
    uniswap.sell(uniswap.usdt, 50 * THOUSAND);
    uniswap.sell(uniswap.usdc, 70 * THOUSAND);
  }

  @AfterAll
  static void stopAnvil() {
    Optional.ofNullable(anvil).ifPresent(Anvil::close);
  }

  @BeforeEach
  void pair() {
    snapshot = anvil.call("evm_snapshot").asText();
    node = EvmNodeStandIn.before(anvil);
    bridge =
        SignBridge.builder(VirtualLedger.permissive())
            .home(home)
            .environment(Map.of("ETHEREUM_RPC_URL", node.server().url("/").toString()))
            .build();
    bridge.pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
  }

  @AfterEach
  void rewind() {
    node.close();
    anvil.call("evm_revert", snapshot);
  }

  @Test
  void movesThePositionExactlyAsPredicted() {
    PreparedRebalance prepared = prepare(request());
    assertThat(functions(prepared)).containsExactly("approve", "approve", "multicall");
    assertThat(multicall(prepared).decoded().args())
        .containsExactly(
            entry("innerCalls", "4"),
            entry("steps", "decreaseLiquidity, collect, burn, mint"),
            entry("oldRange", "-600 to 600"),
            entry("newRange", "-1200 to 900"),
            entry("slippageBps", "50"));
    Review review = multicall(prepared).prepared().review();
    assertThat(review.mode()).isEqualTo(Mode.BLIND);
    assertThat(review.notices())
        .extracting(Notice::code)
        .contains("stays-in-wallet", "slippage-twice");
    assertThat(Long.parseLong(review.call().orElseThrow().terms().get("deadline")))
        .isCloseTo(
            multicall(prepared).prepared().expiresAt().minus(Issuer.LIFETIME).getEpochSecond()
                + 1200,
            within(60L));

    prepared.steps().forEach(this::mine);

    assertMoved(prepared, -1200, 900);
    assertThat(uniswap.count(ME)).isOne();
    assertThat(prepared.tokens()).allMatch(flow -> flow.earnedFees().signum() > 0);
    assertThat(uniswap.usdc.allowance(ME, UniswapV3.MANAGER)).isZero();
    assertThat(uniswap.usdt.allowance(ME, UniswapV3.MANAGER)).isZero();
  }

  @Test
  void oneSidedRangeNeedsOneApprovalAndMayKeepTheOldToken() {
    PreparedRebalance prepared =
        prepare(new RebalanceRequest(tokenId, 600, 1200).burnOld(false).slippageBps(0));
    assertThat(prepared.steps())
        .extracting(PreparedEvm::to)
        .containsExactly(TestToken.USDC, UniswapV3.MANAGER);
    prepared.steps().forEach(this::mine);

    assertMoved(prepared, 600, 1200);
    assertThat(uniswap.position(tokenId).liquidity()).isZero();
    assertRefused(ErrorCode.INVALID_POSITION, request(), "has no liquidity");
  }

  @Test
  void worksOnANodeThatCannotSimulateASequence() {
    node.fail("eth_simulateV1", -32601, "Method not found");
    PreparedRebalance prepared = prepare(request());
    prepared.steps().forEach(this::mine);
    assertMoved(prepared, -1200, 900);
  }

  @Test
  void approvalCapSetsWhatIsApproved() {
    assertThat(approvals(request().approvalCap("unlimited")))
        .containsExactly("unlimited USDC", "unlimited USDT");
    assertRefused(ErrorCode.ALLOWANCE_TOO_LOW, request().approvalCap("1"), "cap is 1 USDC");
    assertRefused(ErrorCode.INVALID_AMOUNT, request().approvalCap("plenty"), "plenty");
    approve(TestToken.USDC, 3 * THOUSAND);
    approve(TestToken.USDT, 9 * THOUSAND);
    assertThat(approvals(request())).isEmpty();
    assertThat(approvals(request().approvalCap("5000"))).containsExactly("0 USDT", "5000 USDT");
  }

  @Test
  void smallMoveOfThePriceTakesNoMoreFromTheWalletThanWasSaid() {
    uniswap.usdc.setBalance(ME, THOUSAND);
    PreparedRebalance prepared = prepare(new RebalanceRequest(tokenId, 600, 1200));
    uniswap.sell(uniswap.usdt, 5 * THOUSAND);
    prepared.steps().forEach(this::mine);

    assertThat(BigInteger.valueOf(THOUSAND).subtract(uniswap.usdc.balance(ME)))
        .isBetween(BigInteger.ONE, prepared.tokens().get(0).mayTakeFromWallet());
  }

  @Test
  void priceBeyondTheSlippageStopsTheMulticallBeforeTheDevice() {
    PreparedRebalance prepared = prepare(request());
    prepared.steps().subList(0, 2).forEach(this::mine);
    uniswap.sell(uniswap.usdt, 20 * THOUSAND);
    Failures.assertFails(ErrorCode.WOULD_REVERT, () -> mine(multicall(prepared)))
        .hasMessageContaining("Price slippage check");
  }

  /** A tick is one basis point of the price. */
  @Test
  void depositAroundThePriceRevertsBeforeTheWholeSlippage() {
    PreparedRebalance prepared = prepare(request());
    prepared.steps().subList(0, 2).forEach(this::mine);
    uniswap.sell(uniswap.usdt, 7 * THOUSAND);
    Failures.assertFails(ErrorCode.WOULD_REVERT, () -> mine(multicall(prepared)))
        .hasMessageContaining("Price slippage check");
    assertThat(prepare(request()).currentTick() - prepared.currentTick()).isBetween(25, 45);
  }

  @Test
  void refusesAPositionOrRangeThatCannotBeMoved() {
    ErrorCode invalid = ErrorCode.INVALID_POSITION;
    assertRefused(invalid, new RebalanceRequest("999", -60, 60), "no position 999");
    assertRefused(invalid, new RebalanceRequest("1", -60, 60), "belongs to " + UniswapV3.TRADER);
    assertRefused(invalid, new RebalanceRequest(tokenId, 60, 60), "not below");
    assertRefused(invalid, new RebalanceRequest(tokenId, 120, 60), "not below");
    assertRefused(invalid, new RebalanceRequest(tokenId, -600, 600), "already has");
    assertRefused(invalid, new RebalanceRequest(tokenId, -61, 60), "-61 is not a multiple of 60")
        .hasFieldOrPropertyWithValue("fix", "Take -120 or -60.");
    assertRefused(invalid, new RebalanceRequest(tokenId, -60, 887_272), "887272")
        .hasFieldOrPropertyWithValue("fix", "Take 887220.");
    String outOfRange = uniswap.mint(ME, 600, 1200, THOUSAND);
    assertRefused(invalid, new RebalanceRequest(outOfRange, -1200, 1200), "no liquidity from");
    assertRefused(invalid, new RebalanceRequest(outOfRange, -1200, -600), "no liquidity from");
    anvil.call("anvil_setCode", UniswapV3.FACTORY, "0x60206000f3"); // Answers every call with 0.
    assertRefused(invalid, request(), "no pool");
  }

  @Test
  void refusesBadArguments() throws IOException {
    ErrorCode invalid = ErrorCode.INVALID_ARGUMENT;
    assertRefused(invalid, new RebalanceRequest("0x2", -60, 60), "not a token id");
    assertRefused(invalid, new RebalanceRequest("9".repeat(78), -60, 60), "not a token id");
    assertRefused(invalid, new RebalanceRequest(tokenId, -887_280, 60), "newTickLower");
    assertRefused(invalid, request().deadlineSec(59), "deadlineSec");
    assertRefused(invalid, request().deadlineSec(3601), "deadlineSec");
    assertRefused(invalid, request().slippageBps(501).acknowledgeHighSlippage(true), "slippageBps");
    assertRefused(ErrorCode.SLIPPAGE_TOO_HIGH, request().slippageBps(101), "101");
    assertRefused(ErrorCode.NOT_PAIRED, request().wallet(STRANGER), STRANGER);
    assertThat(
            multicall(prepare(request().slippageBps(101).acknowledgeHighSlippage(true)))
                .prepared()
                .review()
                .notices())
        .anyMatch(notice -> notice.message().contains("about 202 bps"));
    configure("[evm.bsc]\nchain_id = 56\nrpc_url = \"%s\"".formatted(node.server().url("/")));
    assertRefused(ErrorCode.WRONG_NETWORK, request().chain("bsc"), "no Uniswap V3 contracts");
  }

  @Test
  void refusesAnswersThatTheContractsCannotGive() {
    for (String answer : List.of("0x01", "0x" + "ff".repeat(384), "0x" + UniswapV3.words(ME))) {
      node.answer("eth_call", answer);
      assertRefused(ErrorCode.SERVICE_BAD_REPLY, request(), "cannot give");
    }
  }

  @Test
  void ownersRulesBindRebalancesAndOtherWalletsCalls() throws IOException {
    approve(TestToken.USDC, 9 * THOUSAND);
    approve(TestToken.USDT, 9 * THOUSAND);
    configure("[rules.limits.ethereum]\nUSDC = { per_transaction = \"10\" }");
    assertRefused(ErrorCode.REFUSED_BY_RULES, request(), "limit is 10 USDC");
    assertThat(reviewOfFile("fc6f7865" + UniswapV3.words(2, ME, 5, 5)).refusal()).isEmpty();
    for (String uncounted :
        List.of(
            "fc6f7865" + UniswapV3.words(2, STRANGER, 5, 5),
            "219f5d17" + UniswapV3.words(1, 5, 5, 1, 1, 9))) {
      Failures.assertFails(ErrorCode.REFUSED_BY_RULES, reviewOfFile(uncounted)::requirePassed)
          .hasMessageContaining("do not settle");
    }
    configure("[rules]\nallowed_recipients = [\"%s\"]".formatted(UniswapV3.MANAGER));
    String mine = prepare(request()).first().data().substring(2);
    String theirs =
        mine.substring(0, mine.length() - 184)
            + UniswapV3.words(STRANGER)
            + mine.substring(mine.length() - 120);
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, reviewOfFile(theirs)::requirePassed)
        .hasMessageContaining(STRANGER + " is not among");
  }

  @Test
  void everyChangedArgumentFailsItsOwnClaim() {
    EvmWallet wallet =
        new EvmWallet(
            "ethereum", Asset.coin("ETH", 18), new EvmClient(anvil.url(), 1), EvmAddress.parse(ME));
    BigInteger deadline = BigInteger.valueOf(4_000_000_000L);
    Draft draft =
        new Rebalance(
                wallet,
                new Rebalance.Order(
                    new BigInteger(tokenId),
                    new TickRange(-1200, 900),
                    true,
                    new Slippage(50),
                    deadline))
            .plan("exact", Reservations.NONE)
            .drafts()
            .get(2);
    String honest = draft.unsigned().toHex();
    assertThat(failures(draft, honest)).isEmpty();
    Map.of(
            "0c49ccbe", "token-id decrease-liquidity decrease-minimum0 decrease-minimum1 deadline",
            "fc6f7865", "token-id receiver collect-maximum0 collect-maximum1",
            "42966c68", "token-id",
            "88316456",
                "mint-token0 mint-token1 mint-fee-tier mint-tick-lower mint-tick-upper mint-maximum0 mint-maximum1 mint-minimum0 mint-minimum1 receiver deadline")
        .forEach(
            (selector, claims) -> {
              int end = honest.indexOf(selector) + selector.length();
              for (String claim : claims.split(" ", -1)) {
                end += 64;
                String changed =
                    honest.substring(0, end - 1)
                        + (honest.charAt(end - 1) == '0' ? '1' : '0')
                        + honest.substring(end);
                assertThat(failures(draft, changed)).as("in " + selector).contains(claim);
              }
            });
    assertThat(failures(draft, honest.replace("42966c68", "095ea7b3")))
        .contains("steps", "call-data");
    assertThat(failures(draft, honest.replace(hex(UniswapV3.MANAGER), hex(STRANGER))))
        .contains("protocol", "contract");
    assertThat(failures(draft, honest.replace(hex(ME), hex(STRANGER)))).containsExactly("receiver");
  }

  private static List<String> failures(Draft draft, String unsigned) {
    Review review =
        EvmReviewer.review(
            new TransactionRequest(
                EvmTransaction.parse(Bytes.parseHex(unsigned)), Optional.empty()),
            new Sender(EthereumApp.accountPath(0), Optional.of(EvmAddress.parse(ME))));
    return draft.claims().checkAgainst(review).checks().stream()
        .filter(check -> check.result() == Check.Result.FAILED)
        .map(Check::claim)
        .toList();
  }

  private static String hex(String address) {
    return Bytes.parseHex(address).toHex();
  }

  private static void assertMoved(PreparedRebalance prepared, int lower, int upper) {
    assertThat(uniswap.position(uniswap.newest(ME)))
        .isEqualTo(new UniswapV3.Position(lower, upper, prepared.newLiquidity()));
    assertThat(prepared.tokens())
        .extracting(PreparedRebalance.Flow::staysInWallet)
        .containsExactly(uniswap.usdc.balance(ME), uniswap.usdt.balance(ME));
  }

  private AbstractThrowableAssert<?, ?> assertRefused(
      ErrorCode code, RebalanceRequest request, String words) {
    return Failures.assertFails(code, () -> prepare(request)).hasMessageContaining(words);
  }

  private Review reviewOfFile(String data) {
    EvmTransaction call =
        EvmTransaction.builder(1)
            .nonce(0)
            .gasPrice(BigInteger.ONE)
            .gasLimit(500_000)
            .to(EvmAddress.parse(UniswapV3.MANAGER))
            .data(Bytes.parseHex(data))
            .build();
    return bridge.review(TransactionFile.of("0x" + call.encode()), SignOptions.defaults());
  }

  private static RebalanceRequest request() {
    return new RebalanceRequest(tokenId, -1200, 900);
  }

  private PreparedRebalance prepare(RebalanceRequest request) {
    return bridge.uniswap().prepareRebalance(request);
  }

  private List<String> approvals(RebalanceRequest request) {
    PreparedRebalance prepared = prepare(request);
    bridge.handles().cancel(new HandleRequest(prepared.first().prepared().handle()));
    return prepared.steps().stream()
        .filter(step -> step.next().isPresent())
        .map(step -> step.decoded().args())
        .map(args -> args.get("amount") + " " + args.get("symbol"))
        .toList();
  }

  private static void approve(String token, long amount) {
    uniswap.send(ME, token, "approve(address,uint256)", UniswapV3.MANAGER, amount);
  }

  private static List<String> functions(PreparedRebalance prepared) {
    return prepared.steps().stream().map(step -> step.decoded().functionName()).toList();
  }

  private static PreparedEvm multicall(PreparedRebalance prepared) {
    return prepared.steps().get(prepared.steps().size() - 1);
  }

  private void mine(PreparedEvm step) {
    bridge
        .handles()
        .send(new SendRequest(step.prepared().handle(), true).acceptRisk(true), Listener.SILENT);
    anvil.call("evm_mine");
  }

  private void configure(String toml) throws IOException {
    Files.writeString(home.resolve("config.toml"), toml);
  }
}
