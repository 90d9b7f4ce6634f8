package dev.signbridge.verify.lifi;

import static dev.signbridge.verify.lifi.Calls.AMOUNT;
import static dev.signbridge.verify.lifi.Calls.EXCHANGE;
import static dev.signbridge.verify.lifi.Calls.FORWARDER;
import static dev.signbridge.verify.lifi.Calls.RECEIVER;
import static dev.signbridge.verify.lifi.Calls.SENDER;
import static dev.signbridge.verify.lifi.Calls.STEP;
import static dev.signbridge.verify.lifi.Calls.STRANGER;
import static dev.signbridge.verify.lifi.Calls.USDC;
import static dev.signbridge.verify.lifi.Calls.USDT;
import static dev.signbridge.verify.lifi.Calls.ZERO;
import static dev.signbridge.verify.lifi.Calls.encode;
import static dev.signbridge.verify.lifi.Calls.fee;
import static dev.signbridge.verify.lifi.Calls.forward;
import static dev.signbridge.verify.lifi.Calls.step;
import static dev.signbridge.verify.lifi.Calls.swap;
import static dev.signbridge.verify.lifi.Reviews.DIAMOND;
import static dev.signbridge.verify.lifi.Reviews.claim;
import static dev.signbridge.verify.lifi.Reviews.failed;
import static dev.signbridge.verify.lifi.Reviews.notices;
import static dev.signbridge.verify.lifi.Reviews.terms;
import static dev.signbridge.verify.lifi.Reviews.trusted;
import static dev.signbridge.verify.lifi.Samples.MINIMUM;
import static dev.signbridge.verify.lifi.Samples.allbridge;
import static dev.signbridge.verify.lifi.Samples.deBridge;
import static dev.signbridge.verify.lifi.Samples.gasZip;
import static dev.signbridge.verify.lifi.Samples.glacis;
import static dev.signbridge.verify.lifi.Samples.stargate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Term;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the steps on the source chain can take. */
class LifiStepsTest {
  private static final Term FEE_CAP = Term.atMost("serviceFee", BigInteger.valueOf(2500));
  private static final List<Object> SWAP = swap(USDC, USDT, AMOUNT, false);

  @Test
  void feesAreAddedUpWithTheirRecipients() {
    String collector = "0x3Ef238c36035880EfbDfa239d218186b79Ad1d6F";
    Bytes collect =
        encode("collectTokenFees(address,uint256,uint256,address)", USDC, 20, 300, SENDER);
    Review review =
        multiple(
            "ERC20ToERC20",
            0,
            fee(USDC, 1000),
            step(collector, USDC, USDC, 1, collect, false),
            SWAP);

    assertThat(terms(review))
        .contains(
            entry("serviceFee", "1320"),
            entry("feeRecipients", String.join(", ", STRANGER, SENDER, collector)),
            entry("exchanges", EXCHANGE));
    assertThat(review.checks())
        .contains(
            Check.proven(
                "route",
                "The diamond pays at least 0.75 USDT to %s on ethereum, or reverts."
                    .formatted(RECEIVER)));
  }

  @Test
  void feeIsCountedEvenIfItsStepIsLabelledAsASwap() {
    Review review =
        multiple(
            "ERC20ToERC20",
            0,
            step(FORWARDER, USDC, USDT, AMOUNT, forward(USDC, 9000), true),
            SWAP);

    assertThat(terms(review)).containsEntry("serviceFee", "9000");
  }

  static Stream<List<Object>> unboundedFees() {
    Bytes small = forward(USDC, 1);
    return Stream.of(
        step(FORWARDER, USDC, USDC, 1, forward(USDT, 1), false),
        step(FORWARDER, USDC, USDC, 1, forward(ZERO, 1), false),
        step(FORWARDER, USDC, USDT, 1, Bytes.concat(small, Bytes.of(0)), false),
        step(FORWARDER, USDC, USDT, 1, "0x12345678", false),
        step(EXCHANGE, USDC, USDT, 1, small, false),
        swap(USDT, USDT, 1, false));
  }

  @ParameterizedTest
  @MethodSource("unboundedFees")
  void feeThatCannotBeStatedFailsEveryCap(List<Object> step) {
    Review review = multiple("ERC20ToERC20", 0, fee(USDC, 1), step, SWAP);

    assertThat(failed(review)).isEmpty();
    assertThat(notices(review)).containsExactly("unbounded-fee");
    assertThat(failed(claim(review, FEE_CAP))).containsExactly("service-fee");
  }

  @Test
  void whatUnreadStepsMayKeepOfTheBridgedTokenCountsAsAFee() {
    Review review =
        allbridge()
            .bridging(USDC, 10)
            .after(fee(USDC, 1), swap(USDC, USDT, AMOUNT, false), swap(USDT, USDC, 10, false))
            .review();

    assertThat(terms(review)).containsEntry("serviceFee", "999990");
  }

  @Test
  void swapBeforeABridgeIsTrustedAndSoIsARouteWithNoMinimum() {
    List<Object> swap = swap(USDT, USDC, AMOUNT, true);

    assertThat(trusted(deBridge().after(swap).review())).containsExactly("source-swap");
    assertThat(trusted(glacis().after(swap).review()))
        .containsExactly("route", "source-swap", "minimum-out");
  }

  @Test
  void stepsMustEndInTheBridgedToken() {
    assertThat(failed(allbridge().after(swap(USDC, USDT, AMOUNT, true)).review()))
        .containsExactly("bridged-token");
  }

  @Test
  void everyTokenThatIsPulledIsAnOutput() {
    Review review =
        multiple(
            "ERC20ToERC20", 0, fee(USDC, 1), swap(USDT, ZERO, 7, true), swap(USDC, USDT, 5, true));

    assertThat(review.outputs())
        .extracting(output -> output.asset().format(output.amount()))
        .containsExactly("1.000005 USDC", "0.000007 USDT");
  }

  @Test
  void singleSwapPullsWhateverItsFlagSays() {
    Bytes data =
        encode(signature("SingleV3ERC20ToNative", STEP), "", "", "", RECEIVER, MINIMUM, SWAP);

    assertThat(terms(Reviews.of(1, DIAMOND, 0, data)))
        .contains(entry("amountIn", "1000000"), entry("outputToken", "native"));
  }

  @Test
  void coinBeyondTheInputIsTheNativeFee() {
    assertThat(terms(stargate().paying(900).review()))
        .contains(entry("value", "900"), entry("nativeFee", "900"));
    assertThat(terms(gasZip().after(fee(ZERO, 10)).paying(AMOUNT + 7).review()))
        .contains(entry("amountIn", "1000000"), entry("nativeFee", "7"), entry("serviceFee", "10"));
    assertThat(terms(multiple("NativeToERC20", 9, swap(ZERO, USDT, 1, true))))
        .contains(entry("amountIn", "9"), entry("nativeFee", "0"));
  }

  @Test
  void callsThatWouldRevertAreRefused() {
    assertThat(failed(multiple("ERC20ToERC20", 1, fee(USDC, 1), SWAP))).containsExactly("value");
    assertThat(failed(multiple("ERC20ToERC20", 0))).containsExactly("call-data");
  }

  private static Review multiple(String direction, long value, Object... steps) {
    String signature = signature("MultipleV3" + direction, STEP + "[]");
    return Reviews.of(
        1, DIAMOND, value, encode(signature, "", "", "", RECEIVER, MINIMUM, List.of(steps)));
  }

  private static String signature(String form, String steps) {
    return "swapTokens%s(bytes32,string,string,address,uint256,%s)".formatted(form, steps);
  }
}
