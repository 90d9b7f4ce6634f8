package dev.signbridge.bridge.sunswap;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.bridge.internal.view.ReviewText;
import dev.signbridge.bridge.internal.view.Style;
import dev.signbridge.bridge.tron.TronApproveRequest;
import dev.signbridge.bridge.tron.TronPrepared;
import dev.signbridge.testsupport.SunSwapMarket;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.testsupport.TronHex;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SunSwapTest extends SunSwapFixture {
  /** The outputs follow from the reserves, by x * y = k with a fee of 0.3% at each pool. */
  @ParameterizedTest
  @CsvSource({
    "TRX,  USDT, 100, 24924378,  WTRX USDT",
    "USDT, TRX,  100, 398760243, USDT WTRX",
    "USDT, USDC, 10,  9960069,   USDT USDC",
    "USDT, USDC, 500, 496510221, USDT WTRX USDC",
    "WTRX, USDT, 100, 24924378,  WTRX USDT",
    "USDT, WTRX, 100, 398760243, USDT WTRX",
    "USDT, ODD,  1,   396,       USDT WTRX ODD"
  })
  void swap_runsOnTheRealRouterAsPredicted(
      String from, String to, long amount, long out, String path) {
    Map<String, String> tokens =
        Map.of("TRX", "TRX", "WTRX", WTRX, "USDT", USDT, "USDC", USDC, "ODD", UNLISTED);
    String sold = tokens.get(from);
    String bought = tokens.get(to);
    if (!from.equals("TRX")) {
      market.approveRouter(OWNER, sold, amount * ONE);
    }
    long soldBefore = market.balance(OWNER, sold);
    long boughtBefore = market.balance(OWNER, bought);

    TronPrepared swap = prepare(new SunSwapRequest(sold, bought, Long.toString(amount)));
    confirm(swap);

    assertThat(market.balance(OWNER, sold)).isEqualTo(soldBefore - amount * ONE);
    assertThat(market.balance(OWNER, bought)).isEqualTo(boughtBefore + out);
    assertThat(swap.decoded().args())
        .containsEntry(
            "amountOutQuoted", BigDecimal.valueOf(out, to.equals("ODD") ? 2 : 6).toPlainString())
        .containsEntry("amountOutMinBase", Long.toString(out * 9950 / 10_000))
        .containsEntry(
            "path", Stream.of(path.split(" ")).map(tokens::get).collect(Collectors.joining(",")));
  }

  @Test
  void callData_isWhatEthersMakes() throws Exception {
    market.approveRouter(OWNER, USDT, 500 * ONE);
    String to = SunSwapMarket.evm(OWNER);
    long deadline = clock.instant().getEpochSecond() + 1200;
    List<String> ours =
        Stream.of(
                sellTrx(),
                new SunSwapRequest("USDT", "TRX", "100"),
                new SunSwapRequest("USDT", "USDC", "500"))
            .map(request -> prepare(request).rawData().findValue("data").asText())
            .toList();
    assertThat(ours)
        .isEqualTo(
            ethers(
                List.of(
                    List.of("swapExactETHForTokens", 24_799_756, path(WTRX, USDT), to, deadline),
                    List.of(
                        "swapExactTokensForETH",
                        100 * ONE,
                        396_766_441,
                        path(USDT, WTRX),
                        to,
                        deadline),
                    List.of(
                        "swapExactTokensForTokens",
                        500 * ONE,
                        494_027_669,
                        path(USDT, WTRX, USDC),
                        to,
                        deadline))));
  }

  @Test
  void result_hasTheCostsAndTheHashThatTheDeviceShows() {
    TronPrepared swap = prepare(sellTrx().wallet(OWNER));
    Review review = swap.prepared().review();
    assertThat(swap.action()).isEqualTo("sunswap_swap");
    assertThat(swap.feeLimitSun()).contains(BigInteger.valueOf(100 * ONE));
    assertThat(swap.estimatedEnergyCostSun())
        .contains(BigInteger.valueOf(100 * SunSwapMarket.ENERGY));
    assertThat(swap.decoded().args())
        .containsEntry("fromToken", "TRX")
        .containsEntry("toToken", USDT)
        .containsEntry("amountOutMin", "24.799756")
        .containsEntry("callValueSun", "100000000");
    assertThat(review.mode()).isEqualTo(Mode.BLIND);
    assertThat(ReviewText.of(review, Style.PLAIN).lines())
        .contains(swap.txID().toUpperCase(Locale.ROOT));
    assertThat(claims(review, Check.Result.TRUSTED)).containsExactly("quote", "cost");
    assertThat(notices(review)).doesNotContain("price-impact", "other-receiver");
  }

  @Test
  void shallowPoolAndUnlistedToken_areBothSaid() {
    Review review =
        prepare(new SunSwapRequest("trx", UNLISTED, "100").toTokenDecimals(2)).prepared().review();
    assertThat(notices(review)).contains("price-impact");
    assertThat(claims(review, Check.Result.TRUSTED)).contains("token", "decimals");
  }

  @Test
  void lowAllowance_namesTheApprovalThatMendsIt() {
    market.approveRouter(OWNER, USDT, 12_499_999);
    SunSwapRequest request = new SunSwapRequest("USDT", "TRX", "12.5");
    assertFails(ErrorCode.ALLOWANCE_TOO_LOW, () -> prepare(request))
        .hasMessageContaining("12.499999 USDT")
        .extracting("fix")
        .asString()
        .contains(
            "prepare_tron_trc20_approve --from %s --token %s --spender %s --amount 12.5`"
                .formatted(OWNER, USDT, ROUTER));
    confirm(bridge.tron().prepareApprove(new TronApproveRequest(USDT, ROUTER, "12.5").from(OWNER)));
    confirm(prepare(request));
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        refusal(ErrorCode.INVALID_ARGUMENT, "both TRX", new SunSwapRequest("TRX", "TRX", "1")),
        refusal(ErrorCode.INVALID_ARGUMENT, "both USDT", new SunSwapRequest("USDT", USDT, "1")),
        refusal(ErrorCode.NO_ROUTE, "one asset", new SunSwapRequest("TRX", "WTRX", "1")),
        refusal(ErrorCode.NO_ROUTE, "one asset", new SunSwapRequest("WTRX", "TRX", "1")),
        refusal(ErrorCode.NO_ROUTE, "no quote", new SunSwapRequest("USDT", "WIN", "1")),
        refusal(ErrorCode.NO_ROUTE, "buys 0 USDT", new SunSwapRequest("TRX", "USDT", "0.000001")),
        refusal(
            ErrorCode.NO_ROUTE,
            "buys 0.000001 USDT",
            new SunSwapRequest("TRX", "USDT", "0.000005")),
        refusal(ErrorCode.INVALID_AMOUNT, "", new SunSwapRequest("TRX", "USDT", "0")),
        refusal(
            ErrorCode.AMOUNT_TOO_PRECISE,
            "2 decimals",
            new SunSwapRequest(UNLISTED, "TRX", "1.001")),
        refusal(
            ErrorCode.INSUFFICIENT_FUNDS,
            "has 1000 USDT",
            new SunSwapRequest("USDT", "TRX", "9".repeat(75))),
        refusal(
            ErrorCode.INSUFFICIENT_FUNDS,
            "990 TRX plus fees",
            new SunSwapRequest("TRX", "USDT", "990")),
        refusal(
            ErrorCode.INSUFFICIENT_FUNDS,
            "has 1000 TRX",
            new SunSwapRequest("TRX", "USDT", "1001")),
        refusal(
            ErrorCode.UNKNOWN_TOKEN,
            "no contract",
            new SunSwapRequest("TRX", TronHex.OTHER_TEXT, "1")),
        refusal(
            ErrorCode.WRONG_NETWORK,
            "another chain",
            new SunSwapRequest("TRX", TestToken.USDT, "1")),
        refusal(
            ErrorCode.INVALID_ARGUMENT, "fromTokenDecimals is 18", sellTrx().fromTokenDecimals(18)),
        refusal(ErrorCode.INVALID_ARGUMENT, "toTokenDecimals is 18", sellTrx().toTokenDecimals(18)),
        refusal(ErrorCode.SLIPPAGE_TOO_HIGH, "101", sellTrx().slippageBps(101)),
        refusal(
            ErrorCode.INVALID_ARGUMENT,
            "slippageBps",
            sellTrx().slippageBps(501).acknowledgeHighSlippage(true)),
        refusal(ErrorCode.INVALID_ARGUMENT, "deadlineSeconds", sellTrx().deadlineSeconds(0)),
        refusal(ErrorCode.INVALID_ARGUMENT, "deadlineSeconds", sellTrx().deadlineSeconds(86_401)),
        refusal(ErrorCode.FEE_TOO_LOW, "worth 15 TRX", sellTrx().feeLimitTrx("14")),
        refusal(ErrorCode.NOT_PAIRED, TronHex.OTHER_TEXT, sellTrx().wallet(TronHex.OTHER_TEXT)));
  }

  private static Arguments refusal(ErrorCode code, String words, SunSwapRequest request) {
    return Arguments.of(code, words, request);
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("refusals")
  void badRequest_getsNoHandle(ErrorCode code, String words, SunSwapRequest request) {
    assertFails(code, () -> prepare(request)).hasMessageContaining(words);
    assertThat(bridge.handles().history(new HistoryRequest()).handles()).isEmpty();
  }

  @Test
  void highSlippage_isTakenOnceAcknowledged() {
    assertThat(prepare(sellTrx().slippageBps(500).acknowledgeHighSlippage(true)).decoded().args())
        .containsEntry("amountOutMinBase", "23678159");
  }

  @Test
  void dryRunThatReturnsLessThanTheMinimum_isRefused() {
    AtomicInteger answers = new AtomicInteger();
    editAmounts(
        list ->
            answers.incrementAndGet() == 1
                ? list
                : list.substring(0, 192) + "%064x".formatted(24_799_755));
    assertFails(ErrorCode.WOULD_REVERT, () -> prepare(sellTrx()))
        .hasMessageContaining("24.799755 USDT");
  }

  @Test
  void answerThatIsNotThisSwapsAmounts_isTheNodesFault() {
    editAmounts(list -> list.substring(0, 192));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> prepare(sellTrx()));
    editAmounts(list -> list.substring(0, 128) + "0".repeat(64) + list.substring(192));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> prepare(sellTrx()));
  }

  private void editAmounts(UnaryOperator<String> edit) {
    node.lie(
        "triggerconstantcontract",
        reply -> {
          String output = reply.at("/constant_result/0").asText();
          if (output.length() == 4 * 64) {
            reply.putArray("constant_result").add(edit.apply(output));
          }
        });
  }

  @Test
  void priceThatMovesBeforeSigning_isFoundWithoutAPrompt() {
    TronPrepared tight = prepare(sellTrx().slippageBps(0));
    confirm(prepare(sellTrx()));
    assertFails(ErrorCode.WOULD_REVERT, () -> send(tight))
        .hasMessageContaining("INSUFFICIENT_OUTPUT_AMOUNT");
    assertThat(device.prompts()).isOne();
  }

  @Test
  void handleAndTransaction_bothEndAtTheDeadline() {
    TronPrepared swap = prepare(sellTrx().deadlineSeconds(300));
    long deadline = clock.instant().getEpochSecond() + 300;
    assertThat(swap.prepared().expiresAt().getEpochSecond()).isEqualTo(deadline);
    assertThat(swap.rawData().get("expiration").asLong()).isEqualTo(deadline * 1000);
    node.advance(Duration.ofSeconds(250));
    assertFails(ErrorCode.HANDLE_STALE, () -> send(swap));
    clock.advance(Duration.ofMinutes(5));
    assertFails(ErrorCode.HANDLE_EXPIRED, () -> send(swap));
    assertThat(device.prompts()).isZero();
  }

  @Test
  void shortAndLongDeadlines_canBeSent() {
    confirm(prepare(sellTrx().deadlineSeconds(30)));
    confirm(prepare(sellTrx().deadlineSeconds(86_400)));
  }

  @Test
  void ownersLimit_countsTheTokensThatTheRouterPulls() throws IOException {
    market.approveRouter(OWNER, USDT, 100 * ONE);
    Files.writeString(
        home.resolve("config.toml"), "[rules.limits.tron]\nUSDT = { per_transaction = \"99\" }");
    assertFails(
        ErrorCode.REFUSED_BY_RULES, () -> prepare(new SunSwapRequest("USDT", "TRX", "100")));
  }
}
