package dev.signbridge.bridge.handles;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.handles.FarSide.Outcome;
import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.testsupport.ChainflipStatusStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The replies have the shapes of the route {@code /v2/swaps/:id} in Chainflip's swap service. */
class ChainflipTrackingTest {
  private static final String TXID = "ab".repeat(32);
  private static final String BOB = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
  private static final String SEEN =
      """
      {"state": "RECEIVING", "srcAsset": "BTC", "srcChain": "Bitcoin", "destAsset": "USDC",
       "destChain": "Ethereum", "destAddress": "%s", "fees": [], "boost": {"maxBoostFeeBps": 5},
       "deposit": {"amount": "1000000", "txRef": "%s", "txConfirmations": 1}}
      """
          .formatted(BOB.toLowerCase(Locale.ROOT), TXID);
  private static final String SWAPPING =
      """
      "swap": {"originalInputAmount": "990000", "remainingInputAmount": "990000",
       "swappedInputAmount": "0", "swappedOutputAmount": "0"}""";
  private static final String BOOSTED =
      """
      "boost": {"maxBoostFeeBps": 5, "effectiveBoostFeeBps": 5, "boostedAt": 552000},
      "fees": [{"type": "BOOST", "chain": "Bitcoin", "asset": "BTC", "amount": "500"},
       {"type": "INGRESS", "chain": "Bitcoin", "asset": "BTC", "amount": "9500"},
       {"type": "NETWORK", "chain": "Ethereum", "asset": "USDC", "amount": "1e+21"},
       {"type": "EGRESS", "chain": "Ethereum", "asset": "USDC", "amount": "2000000"}]""";
  private static final String SCHEDULED = "{\"amount\": \"400000\", \"scheduledAt\": 564000}";
  private static final String TOO_SMALL =
      """
      {"amount": "5", "failedAt": 624000, "failure": {"mode": "REFUND_OUTPUT_TOO_SMALL",
       "reason": {"name": "BelowEgressDustLimit", "message": "too\\nsmall"}}}""";
  private static final String REJECTED =
      """
      "deposit": {"amount": "1000000", "failedAt": 1, "failure": {"mode": "DEPOSIT_IGNORED",
       "reason": {"name": "BelowMinimumDeposit", "message": "below the minimum"}}}""";

  @AutoClose private static final ChainflipStatusStandIn SERVICE = new ChainflipStatusStandIn();

  static Stream<Arguments> courses() {
    String paid = payout(arrived(1_000_000_000));
    String refunded = refund(arrived(400_000));
    return Stream.of(
        course(Outcome.PENDING, "seen", "RECEIVING"),
        course(Outcome.PENDING, "seen", "SWAPPING", SWAPPING),
        course(Outcome.PENDING, "seen boosted", "SWAPPING", SWAPPING, BOOSTED),
        course(Outcome.PENDING, "seen boosted swapped", "SENDING", BOOSTED, payout(SCHEDULED)),
        course(Outcome.COMPLETED, "seen boosted swapped paid_out", "COMPLETED", BOOSTED, paid),
        course(Outcome.PENDING, "seen", "SENDING", refund(SCHEDULED)),
        course(Outcome.REFUNDED, "seen refunded", "COMPLETED", refunded),
        course(Outcome.PENDING, "seen swapped paid_out", "COMPLETED", paid, refund(SCHEDULED)),
        course(Outcome.PARTIAL, "seen swapped paid_out refunded", "COMPLETED", paid, refunded),
        course(Outcome.PARTIAL, "seen swapped paid_out", "FAILED", paid, refund(TOO_SMALL)),
        course(Outcome.FAILED, "seen", "FAILED", refund(TOO_SMALL)),
        course(Outcome.FAILED, "seen swapped", "FAILED", payout(TOO_SMALL)),
        course(Outcome.FAILED, "seen", "FAILED", REJECTED),
        course(Outcome.REFUNDED, "seen refunded", "FAILED", REJECTED, refunded),
        course(
            Outcome.FAILED,
            "seen swapped",
            "FAILED",
            payout("{\"amount\": \"7\", \"failedAt\": 1}"),
            "\"fallbackEgress\": " + arrived(6)),
        course(Outcome.UNKNOWN, "seen", "COMPLETED"),
        course(Outcome.UNKNOWN, "seen", "SOMETHING_NEW"));
  }

  @ParameterizedTest
  @MethodSource("courses")
  void thePaymentsDecideAndNotTheState(Outcome outcome, String stages, String reply) {
    FarSide side = follow(reply);

    assertThat(side.outcome()).isEqualTo(outcome);
    assertThat(String.join(" ", side.stages())).isEqualTo(stages);
    assertThat(stages).endsWith(side.stage().orElseThrow());
    assertThat(side.note()).doesNotContain("\n");
  }

  @ParameterizedTest
  @CsvSource({
    "BelowMinimumDeposit, FAILED, no refund",
    "Unrefundable, FAILED, no refund",
    "InvalidDcaParameters, FAILED, Look at the refund address",
    "InvalidBrokerFees, FAILED, Look at the refund address",
    "TransactionRejectedByBroker, PENDING, has yet to send"
  })
  void theReasonTellsWhetherARefundThatIsNotListedIsDue(
      String reason, Outcome outcome, String words) {
    FarSide side = follow(reply("FAILED", REJECTED.replace("BelowMinimumDeposit", reason)));

    assertThat(side.outcome()).isEqualTo(outcome);
    assertThat(side.note()).contains(words);
  }

  @Test
  void aPartFilledSwapListsBothPayments() {
    FarSide side =
        follow(reply("COMPLETED", BOOSTED, payout(arrived(600_000_000)), refund(arrived(400_000))));

    assertThat(
            List.of(side.chain(), side.txHash(), side.asset(), side.amount().map(String::valueOf)))
        .extracting(Optional::orElseThrow)
        .containsExactly("ethereum", "0x600000000", "USDC", "600000000");
    assertThat(side.refund())
        .contains(
            new FarSide.Refund(
                Optional.of("0x400000"), Optional.of(BigInteger.valueOf(400_000)), "BTC"));
    assertThat(side.note()).contains("boosted for 0.000005 BTC");
  }

  /** 99% of the deposit is swapped, for at least 990 of the 1,000 USDC, and 2 go for the payout. */
  @ParameterizedTest
  @CsvSource({"988000000, COMPLETED", "987000000, UNKNOWN"})
  void feesExplainAPayoutUnderTheMinimum(long amount, Outcome outcome) {
    assertThat(follow(reply("COMPLETED", SWAPPING, BOOSTED, payout(arrived(amount)))).outcome())
        .isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "0x5aaeb605, 0x0000b605",
    "USDC, USDT",
    "Ethereum, Arbitrum",
    "Bitcoin, Tron",
    "abab, cdcd"
  })
  void aReportOfAnotherSwapIsNoSuccess(String was, String is) {
    String done = reply("COMPLETED", payout(arrived(1_000_000_000)));

    assertThat(follow(done.replace(was, is)).outcome()).isEqualTo(Outcome.UNKNOWN);
  }

  @Test
  void aDepositThatIsNotSeenYetIsUnknownButAWrongAddressIsAnError() {
    assertThat(tracking().follow("bitcoin", "cd".repeat(32)).note()).contains("not seen it yet");

    SERVICE.server().answerNext(LoopbackServer.reply(404, "<pre>Cannot GET</pre>"));
    Failures.assertFails(ErrorCode.SERVICE_FAILED, () -> follow(SEEN));
    Failures.assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> follow("<html>"));
    Failures.assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> follow(SEEN.replace("1000000", "-1")));
  }

  private static Arguments course(Outcome outcome, String stages, String state, String... fields) {
    return Arguments.of(outcome, stages, reply(state, fields));
  }

  private static String reply(String state, String... fields) {
    ObjectNode reply = ((ObjectNode) Json.parse(SEEN)).put("state", state);
    return reply.setAll((ObjectNode) Json.parse("{" + String.join(",", fields) + "}")).toString();
  }

  private static String arrived(long amount) {
    return "{\"amount\": \"%d\", \"txRef\": \"0x%d\", \"witnessedAt\": 624000}"
        .formatted(amount, amount);
  }

  private static String payout(String egress) {
    return "\"swapEgress\": " + egress;
  }

  private static String refund(String egress) {
    return "\"refundEgress\": " + egress;
  }

  private static FarSide follow(String reply) {
    SERVICE.swap(TXID, reply);
    return tracking().follow("bitcoin", TXID);
  }

  private static ChainflipTracking tracking() {
    List<Term> claimed =
        List.of(
            Term.exactly(SwapTerms.RECEIVER, BOB),
            Term.exactly(SwapTerms.DESTINATION_CHAIN, "ethereum"),
            Term.exactly(SwapTerms.OUTPUT_TOKEN, USDC),
            Term.exactly(SwapTerms.MINIMUM_OUT, 1_000_000_000));
    return new ChainflipTracking(
        new Service(SERVICE.url(), Optional.empty(), true), new AskedSwap(claimed, true));
  }
}
