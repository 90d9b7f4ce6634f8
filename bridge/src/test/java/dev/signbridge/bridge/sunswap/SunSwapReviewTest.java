package dev.signbridge.bridge.sunswap;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.tron.SunSwap;
import dev.signbridge.prepare.tron.SunSwapOrder;
import dev.signbridge.prepare.tron.SunSwapPlan;
import dev.signbridge.prepare.tron.SwapSide;
import dev.signbridge.prepare.tron.Trc20;
import dev.signbridge.prepare.tron.TronDrafter;
import dev.signbridge.services.TronGridClient;
import dev.signbridge.testsupport.SunSwapMarket;
import dev.signbridge.testsupport.TronHex;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The review of swaps that others made, and of our own after someone changed them. */
class SunSwapReviewTest extends SunSwapFixture {
  private static final String ROUTER_HEX = hex(ROUTER);
  private static final long DEADLINE = 4_102_444_800L;

  /** swapExactTokensForTokens of 5 USDT for at least 4 USDC, by the ABI specification. */
  private static final String PLAIN =
      "38ed1739"
          + word(5 * ONE)
          + word(4 * ONE)
          + word(160)
          + word(OWNER)
          + word(DEADLINE)
          + word(2)
          + word(USDT)
          + word(USDC);

  private static String hex(String address) {
    return TronAddress.parse(address).bytes().toHex();
  }

  private static String word(String address) {
    return "0".repeat(24) + hex(address).substring(2);
  }

  private static String word(long number) {
    return "%064x".formatted(number);
  }

  private Review review(String contract, long sun, String data) {
    return bridge.review(
        TransactionFile.of(TronHex.call(contract, sun, data).raw()), SignOptions.defaults());
  }

  private Review review(String data) {
    return review(ROUTER_HEX, 0, data);
  }

  /** Each may sell 50 and must buy 10, so a decoder that mixes the two up is found out. */
  @Test
  void everySwapFunction_doesOnTheRealRouterWhatItsReviewSays() throws Exception {
    long in = 50 * ONE;
    long out = 10 * ONE;
    String taxed = "SupportingFeeOnTransferTokens";
    List<String> buy = path(WTRX, USDT);
    List<String> sell = path(USDT, WTRX);
    List<String> hop = path(USDT, WTRX, USDC);
    String to = SunSwapMarket.evm(TronHex.OTHER_TEXT);
    List<List<?>> calls =
        List.of(
            List.of("swapExactETHForTokens", out, buy, to, DEADLINE),
            List.of("swapETHForExactTokens", out, buy, to, DEADLINE),
            List.of("swapExactETHForTokens" + taxed, out, buy, to, DEADLINE),
            List.of("swapExactTokensForETH", in, out, sell, to, DEADLINE),
            List.of("swapTokensForExactETH", out, in, sell, to, DEADLINE),
            List.of("swapExactTokensForETH" + taxed, in, out, sell, to, DEADLINE),
            List.of("swapExactTokensForTokens", in, out, hop, to, DEADLINE),
            List.of("swapTokensForExactTokens", out, in, hop, to, DEADLINE),
            List.of("swapExactTokensForTokens" + taxed, in, out, hop, to, DEADLINE));
    List<String> encoded = ethers(calls);
    market.approveRouter(OWNER, USDT, 1_000 * ONE);
    for (int i = 0; i < calls.size(); i++) {
      String sold = i < 3 ? "TRX" : USDT;
      String bought = List.of(USDT, "TRX", USDC).get(i / 3);
      boolean exactOut = i % 3 == 1;
      long sun = i < 3 ? in : 0;
      Review review = review(ROUTER_HEX, sun, encoded.get(i));
      Call call = review.call().orElseThrow();
      assertThat(call.function()).isEqualTo(calls.get(i).get(0));
      assertThat(call.terms())
          .containsEntry("inputToken", sold.equals("TRX") ? "native" : sold)
          .containsEntry("outputToken", bought.equals("TRX") ? "native" : bought)
          .containsEntry(exactOut ? "maximumIn" : "amountIn", Long.toString(in))
          .containsEntry("minimumOut", Long.toString(out))
          .containsEntry("receiver", TronHex.OTHER_TEXT)
          .containsEntry("deadline", Long.toString(DEADLINE));
      assertThat(review.outputs()).singleElement().returns(BigInteger.valueOf(in), Output::amount);
      assertThat(review.refusal()).isEmpty();
      assertThat(notices(review)).contains("other-receiver");

      long held = market.balance(OWNER, sold);
      long received = market.balance(TronHex.OTHER_TEXT, bought);
      market.send(OWNER, ROUTER, sun, encoded.get(i));
      assertThat(held - market.balance(OWNER, sold)).isBetween(exactOut ? 1 : in, in);
      assertThat(market.balance(TronHex.OTHER_TEXT, bought) - received)
          .isBetween(out, exactOut ? out : Long.MAX_VALUE);
    }
  }

  @Test
  void addressesThatKeepTheir41_meanTheSameToUsAndToTheRouter() {
    String prefixed = PLAIN;
    for (String address : List.of(OWNER, USDT, USDC)) {
      prefixed = prefixed.replace(word(address), "0".repeat(22) + hex(address));
    }
    assertThat(review(prefixed).call()).isPresent().isEqualTo(review(PLAIN).call());
    market.approveRouter(OWNER, USDT, 5 * ONE);
    market.send(OWNER, ROUTER, 0, prefixed);
    assertThat(market.balance(OWNER, USDC)).isGreaterThan(4 * ONE);
  }

  @Test
  void dataThatIsNotPlainOrCannotWork_isRefusedWithTheReason() {
    String head = PLAIN.substring(0, 8 + 5 * 64);
    Map.ofEntries(
            Map.entry(PLAIN + "00", "byte 164"),
            Map.entry(PLAIN + word(WIN), "96 bytes follow"),
            Map.entry(PLAIN.replace(word(160), word(192)), "offset"),
            Map.entry(
                PLAIN.replace(word(OWNER), "0".repeat(22) + "42" + hex(OWNER).substring(2)),
                "byte 100"),
            Map.entry(PLAIN.replace(word(USDC), "0".repeat(20) + "01" + hex(USDC)), "byte 228"),
            Map.entry(head + "f".repeat(64) + word(USDT) + word(USDC), "the path claims"),
            Map.entry(head + word(1) + word(USDT), "fewer than two"),
            Map.entry(PLAIN.replace(word(USDC), word(USDT)), "for itself"),
            Map.entry("18cbafe5" + PLAIN.substring(8), "end with WTRX"),
            Map.entry(
                "7ff36ab5" + PLAIN.substring(72).replace(word(160), word(128)), "start with WTRX"))
        .forEach(
            (data, reason) ->
                assertFails(ErrorCode.REVIEW_FAILED, review(data)::requirePassed)
                    .hasMessageContaining(reason));
    assertFails(ErrorCode.REVIEW_FAILED, review(ROUTER_HEX, 1, PLAIN)::requirePassed)
        .hasMessageContaining("takes no TRX");
    for (int end = 8; end < PLAIN.length(); end += 14) {
      assertThat(claims(review(PLAIN.substring(0, end)), Check.Result.FAILED))
          .contains("call-data");
    }
  }

  @Test
  void anotherContractOrFunction_isNotTakenForASwap() {
    for (Review review :
        List.of(review(TronHex.OTHER, 0, PLAIN), review("e8e33700" + PLAIN.substring(8)))) {
      assertThat(review.call()).isEmpty();
      assertThat(claims(review, Check.Result.TRUSTED)).contains("call");
    }
  }

  @Test
  void carelessTerms_areNoticed() {
    assertThat(notices(review(PLAIN)))
        .doesNotContain("no-minimum", "deadline-passed", "other-receiver", "output-lost");
    assertThat(notices(review(PLAIN.replace(word(4 * ONE), word(0))))).contains("no-minimum");
    assertThat(notices(review(PLAIN.replace(word(DEADLINE), word(1))))).contains("deadline-passed");
    assertThat(notices(review(PLAIN.replace(word(OWNER), word(ROUTER))))).contains("output-lost");
    assertThat(review(PLAIN.replace(word(DEADLINE), "f".repeat(64))).checks())
        .anyMatch(check -> check.detail().endsWith("with no deadline."));
  }

  @Test
  void changeToAnyClaimedTerm_failsThatClaim() {
    market.approveRouter(OWNER, USDT, 500 * ONE);
    SunSwapPlan tokens = plan(side(USDT), side(USDC), 500 * ONE);
    long minimum = tokens.quote().minimum().longValueExact();
    long deadline = tokens.quote().deadline().getEpochSecond();
    assertThat(failures(tokens, "", "")).isEmpty();
    assertThat(failures(tokens, word(OWNER), word(TronHex.OTHER_TEXT))).containsExactly("receiver");
    assertThat(failures(tokens, word(500 * ONE), word(501 * ONE))).contains("amount-in");
    assertThat(failures(tokens, word(minimum), word(minimum - 1))).containsExactly("minimum-out");
    assertThat(failures(tokens, word(deadline), word(deadline + 1))).containsExactly("deadline");
    assertThat(failures(tokens, word(USDT), word(WIN))).contains("input-token");
    assertThat(failures(tokens, word(USDC), word(WIN))).contains("output-token");
    assertThat(failures(tokens, word(WTRX), word(WIN))).containsExactly("path");
    assertThat(failures(tokens, ROUTER_HEX, TronHex.OTHER)).contains("protocol", "contract");
    assertThat(failures(tokens, "38ed1739", "8803dbee")).contains("amount-in");
    assertThat(failures(tokens, "38ed1739", "5c11d795")).containsExactly("function");
    assertThat(failures(tokens, TronHex.field(18, 100 * ONE), TronHex.field(18, 101 * ONE)))
        .containsExactly("nothing-else");
    assertThat(
            failures(tokens, TronHex.field(8, deadline * 1000), TronHex.field(8, deadline * 1001)))
        .containsExactly("nothing-else");

    assertThat(
            failures(
                plan(SwapSide.TRX, side(USDT), 100 * ONE),
                TronHex.field(3, 100 * ONE),
                TronHex.field(3, 101 * ONE)))
        .contains("amount-in");
    assertThat(failures(plan(side(USDT), SwapSide.TRX, 100 * ONE), "18cbafe5", "38ed1739"))
        .contains("output-token");
  }

  private TronGridClient client() {
    return new TronGridClient(node.url(), Optional.empty());
  }

  private SwapSide side(String token) {
    return SwapSide.of(Trc20.read(client(), TronAddress.parse(OWNER), TronAddress.parse(token)));
  }

  private SunSwapPlan plan(SwapSide sold, SwapSide bought, long amount) {
    return SunSwap.prepare(
        new TronDrafter(client(), TronAddress.parse(OWNER), clock.instant(), Reservations.NONE),
        new SunSwapOrder(
            sold,
            bought,
            BigInteger.valueOf(amount),
            new Slippage(50),
            Duration.ofMinutes(20),
            100 * ONE));
  }

  private List<String> failures(SunSwapPlan plan, String honest, String changed) {
    Draft draft = plan.call().draft();
    assertThat(draft.unsigned().toHex()).contains(honest);
    Review review =
        bridge.review(
            TransactionFile.of(draft.unsigned().toHex().replace(honest, changed)),
            SignOptions.defaults());
    return claims(draft.claims().checkAgainst(review), Check.Result.FAILED);
  }
}
