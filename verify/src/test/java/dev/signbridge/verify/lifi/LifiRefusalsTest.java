package dev.signbridge.verify.lifi;

import static dev.signbridge.verify.lifi.Calls.AMOUNT;
import static dev.signbridge.verify.lifi.Calls.ARBITRUM;
import static dev.signbridge.verify.lifi.Calls.ARBITRUM_USDC;
import static dev.signbridge.verify.lifi.Calls.NON_EVM;
import static dev.signbridge.verify.lifi.Calls.RECEIVER;
import static dev.signbridge.verify.lifi.Calls.SENDER;
import static dev.signbridge.verify.lifi.Calls.STRANGER;
import static dev.signbridge.verify.lifi.Calls.USDC;
import static dev.signbridge.verify.lifi.Calls.USDT;
import static dev.signbridge.verify.lifi.Calls.WALLET;
import static dev.signbridge.verify.lifi.Calls.ZERO;
import static dev.signbridge.verify.lifi.Calls.key;
import static dev.signbridge.verify.lifi.Calls.list;
import static dev.signbridge.verify.lifi.Calls.swap;
import static dev.signbridge.verify.lifi.Reviews.claim;
import static dev.signbridge.verify.lifi.Reviews.failed;
import static dev.signbridge.verify.lifi.Reviews.proven;
import static dev.signbridge.verify.lifi.Samples.BITCOIN_ADDRESS;
import static dev.signbridge.verify.lifi.Samples.across;
import static dev.signbridge.verify.lifi.Samples.allbridge;
import static dev.signbridge.verify.lifi.Samples.celer;
import static dev.signbridge.verify.lifi.Samples.cfParameters;
import static dev.signbridge.verify.lifi.Samples.chainflip;
import static dev.signbridge.verify.lifi.Samples.deBridge;
import static dev.signbridge.verify.lifi.Samples.eco;
import static dev.signbridge.verify.lifi.Samples.eco3;
import static dev.signbridge.verify.lifi.Samples.ecoRoute;
import static dev.signbridge.verify.lifi.Samples.ecoToSolana;
import static dev.signbridge.verify.lifi.Samples.ecoTransfer;
import static dev.signbridge.verify.lifi.Samples.gasZip;
import static dev.signbridge.verify.lifi.Samples.glacis;
import static dev.signbridge.verify.lifi.Samples.intent;
import static dev.signbridge.verify.lifi.Samples.mayan;
import static dev.signbridge.verify.lifi.Samples.polymer;
import static dev.signbridge.verify.lifi.Samples.polymerToSolana;
import static dev.signbridge.verify.lifi.Samples.send;
import static dev.signbridge.verify.lifi.Samples.stargate;
import static dev.signbridge.verify.lifi.Samples.swiftOrder;
import static dev.signbridge.verify.lifi.Samples.thorSwap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.signbridge.verify.Review;
import dev.signbridge.verify.lifi.Calls.Bridge;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls in which one field misleads, or leaves open who is paid. */
class LifiRefusalsTest {
  static Stream<Arguments> dishonest() {
    List<Object> calls = list(swap(USDC, USDT, 1, false));
    return Stream.of(
        arguments("receiver", across().with(0, STRANGER)),
        arguments("receiver", across().labelled(NON_EVM, ARBITRUM).with(0, NON_EVM)),
        arguments("receiver", allbridge().with(0, "0x01" + RECEIVER.substring(2))),
        arguments("receiver", celer().labelled(NON_EVM, ARBITRUM)),
        arguments(
            "receiver",
            chainflip()
                .labelled(NON_EVM, ARBITRUM)
                .with(0, "00".repeat(12) + RECEIVER.substring(2))),
        arguments("receiver", deBridge().with(1, STRANGER)),
        arguments("receiver", ecoToSolana(WALLET)),
        arguments("receiver", gasZip().with(0, RECEIVER)),
        arguments("receiver", glacis().labelled(ZERO, ARBITRUM).with(0, ZERO)),
        arguments("receiver", mayan().labelled(NON_EVM, ARBITRUM).with(0, STRANGER)),
        arguments("receiver", polymerToSolana().with(3, key(WALLET))),
        arguments("receiver", thorSwap("=:b:alice:1")),
        arguments("destination-chain", across().labelled(RECEIVER, 728126428)),
        arguments("destination-chain", chainflip().with(1, 3)),
        arguments("destination-chain", gasZip().with(1, 54)),
        arguments("destination-chain", gasZip().with(1, 54 << 16 | 57)),
        arguments("destination-chain", mayan().with(2, swiftOrder(1, SENDER, 30, ARBITRUM_USDC))),
        arguments("destination-chain", stargate().with(1, send(30184, ""))),
        arguments("destination-chain", thorSwap("=:e:" + RECEIVER + ":1")),
        arguments("destination-call", across().with(10, "0x00")),
        arguments("destination-call", chainflip().with(3, calls)),
        arguments("destination-call", eco().with(3, ecoRoute(ecoTransfer(), ecoTransfer()))),
        arguments("destination-call", eco3().with(3, 8453)),
        arguments("destination-call", intent().with(11, calls)),
        arguments("destination-call", mayan().with(2, swiftOrder(2, SENDER, 23, ARBITRUM_USDC))),
        arguments("destination-call", polymer().with(6, "0x00")),
        arguments("destination-call", stargate().with(1, send(30110, "0x00"))),
        arguments("output-token", across().with(3, ZERO)),
        arguments("output-token", stargate().with(0, 2)),
        arguments("output-token", stargate().with(0, 99)),
        arguments("refund-address", mayan().with(2, swiftOrder(1, STRANGER, 23, ARBITRUM_USDC))),
        arguments("refund-address", stargate().with(3, ZERO)),
        arguments("bridged-token", across().with(2, USDT)),
        arguments("bridged-token", gasZip().bridging(USDC, AMOUNT)),
        arguments("bridged-token", mayan().bridging(USDT, AMOUNT)),
        arguments("value", gasZip().paying(AMOUNT - 1)),
        arguments(
            "commission-bps",
            chainflip().with(5, cfParameters("00").replaceFirst("0a0000$", "e90300"))),
        arguments("call-data", chainflip().with(1, 200)),
        arguments("call-data", chainflip().with(5, cfParameters("00") + "00")),
        arguments("call-data", chainflip().with(5, cfParameters("0104ff" + "00".repeat(17)))),
        arguments("call-data", eco().with(3, "0x1234")),
        arguments("call-data", mayan().with(1, STRANGER)),
        arguments("call-data", thorSwap("=:b:" + BITCOIN_ADDRESS + ":1:lifi:0:aggregator")));
  }

  @ParameterizedTest
  @MethodSource("dishonest")
  void fieldThatMisleadsIsRefusedByName(String claim, Bridge bridge) {
    Review review = bridge.review();

    assertThat(failed(review)).containsExactly(claim);
    assertThat(proven(review)).doesNotContain("route");
  }
}
