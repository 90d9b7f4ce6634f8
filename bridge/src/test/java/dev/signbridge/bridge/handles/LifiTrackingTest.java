package dev.signbridge.bridge.handles;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.testsupport.LifiStandIn;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.lifi.LifiChain;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The replies have the shape that LI.FI documents for {@code /status}. */
class LifiTrackingTest {
  private static final String HASH = "0x" + "ab".repeat(32);
  private static final String BOB = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String USDC = "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913";
  private static final String DONE =
      """
      {"status": "DONE", "substatus": "COMPLETED", "substatusMessage": "The transfer is complete.",
       "tool": "across", "toAddress": "0x5aaeb6053f3e94c9b9a09f33669435e7ef1beaed",
       "sending": {"txHash": "%s", "chainId": 1},
       "receiving": {"txHash": "0x1234", "chainId": 8453, "amount": "995000000",
         "token": {"address": "%s", "chainId": 8453, "symbol": "USDC", "decimals": 6}}}
      """
          .formatted(HASH, USDC);

  private final LifiStandIn lifi = new LifiStandIn();

  @AfterEach
  void stop() {
    lifi.close();
  }

  @Test
  void aCompletedBridgeSaysWhatArrivedWhere() {
    lifi.status(HASH, DONE);

    FarSide arrived = follow();

    assertThat(arrived.outcome()).isEqualTo(FarSide.Outcome.COMPLETED);
    assertThat(
            List.of(
                arrived.chain(),
                arrived.txHash(),
                arrived.asset(),
                arrived.amount().map(String::valueOf)))
        .extracting(Optional::orElseThrow)
        .containsExactly("base", "0x1234", "USDC", "995000000");
  }

  @ParameterizedTest
  @CsvSource({
    "COMPLETED, PARTIAL, PARTIAL",
    "COMPLETED, REFUNDED, REFUNDED",
    "COMPLETED, SOMETHING_NEW, UNKNOWN",
    "DONE, PENDING, PENDING",
    "DONE, FAILED, FAILED",
    "DONE, INVALID, UNKNOWN",
    "995000000, 989999999, PARTIAL",
    "0x833589fC, 0x000089fC, PARTIAL",
    "0x5aaeb605, 0x0000b605, UNKNOWN",
    "8453, 10, UNKNOWN"
  })
  void doneAloneIsNoSuccess(String was, String is, FarSide.Outcome outcome) {
    lifi.status(HASH, DONE.replace(was, is));

    assertThat(follow().outcome()).isEqualTo(outcome);
  }

  @Test
  void aRefundInProgressIsNoDeliveryOnItsWay() {
    lifi.status(HASH, DONE.replace("DONE", "PENDING").replace("COMPLETED", "REFUND_IN_PROGRESS"));

    FarSide side = follow();

    assertThat(side.outcome()).isEqualTo(FarSide.Outcome.PENDING);
    assertThat(side.note()).startsWith("It was not delivered");
  }

  @Test
  void aHashThatLifiHasNotSeenIsUnknown() {
    assertThat(follow().outcome()).isEqualTo(FarSide.Outcome.UNKNOWN);
  }

  private FarSide follow() {
    List<Term> claimed =
        List.of(
            Term.exactly(SwapTerms.RECEIVER, BOB),
            Term.exactly(SwapTerms.DESTINATION_CHAIN, "base"),
            Term.exactly(SwapTerms.OUTPUT_TOKEN, USDC),
            Term.atLeast(SwapTerms.MINIMUM_OUT, BigInteger.valueOf(990_000_000)));
    return new LifiTracking(
            new Service(lifi.url(), Optional.empty(), true), new AskedSwap(claimed, false))
        .follow(LifiChain.named("ethereum").orElseThrow(), HASH);
  }
}
