package dev.signbridge.verify.lifi;

import dev.signbridge.base.internal.Tables;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a Mayan order, which is a call of its own to one of Mayan's contracts. */
final class Mayan {
  /** Mayan counts amounts of a token with more decimals as if it had this many. */
  private static final int DECIMALS = 8;

  private static final BigInteger WITH_PAYLOAD = BigInteger.TWO;
  private static final BigInteger ALL_BPS = BigInteger.valueOf(10_000);

  /** Each function that is read, with the one contract that has it. */
  static final Map<Signature, EvmAddress> FUNCTIONS =
      Tables.rows(Mayan.class, "mayan.txt", 2).stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  row -> Signature.parse(row.get(1)), row -> EvmAddress.parse(row.get(0))));

  private final Transfer transfer;
  private final Fields order;

  private Mayan(Transfer transfer, Fields order) {
    this.transfer = transfer;
    this.order = order;
  }

  static void read(Transfer transfer, Fields fields) {
    Fields order = order(fields);
    if (order.has("payloadType") && order.number("payloadType").equals(WITH_PAYLOAD)) {
      throw Unreadable.destinationCall();
    }
    if (transfer.hasSteps()) {
      transfer.bridge(transfer.token(), fields.number("amount"));
    }
    if (transfer.token().equals(SwapTerms.NATIVE) && !fields.isZero("exchange")) {
      transfer.swapThrough(fields.address("exchange"));
      transfer.bridge(fields.token("middleToken"), fields.number("middleAmount"));
    }
    Mayan mayan = new Mayan(transfer, order);
    mayan.readParties();
    if (transfer.evmReceiver().isEmpty()) {
      transfer.compareReceiver(fields.bytes("nonEvmReceiver"));
    }
    mayan.readOutput();
    mayan.readFees();
  }

  /** Returns the order's arguments together with the fields of its inner tuple. */
  private static Fields order(Fields fields) {
    Fields call =
        FUNCTIONS.entrySet().stream()
            .filter(function -> function.getValue().equals(fields.address("protocol")))
            .flatMap(function -> function.getKey().readExactly(fields.bytes("order")).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    Unreadable.callData(
                        "Mayan's order for %s is not one that SignBridge can read."
                            .formatted(fields.address("protocol"))));
    Map<String, Object> all = new HashMap<>(call.values());
    if (call.has("terms")) {
      all.putAll(call.tuple("terms").values());
    }
    return new Fields(all);
  }

  private void readParties() {
    String protocol = order.has("wormhole") ? "wormhole" : "cctp";
    transfer.arriveAt(protocol, order.number(protocol));
    transfer.pay(order.bytes("receiver"));
    if (order.has("trader")) {
      transfer.refundTo(order.bytes("trader"));
    }
    if (order.has("inputToken") && !takesCoin()) {
      Bridges.compareToken(transfer, order.bytes("inputToken"));
    }
    if (order.has("deadline")) {
      transfer.findings().put(SwapTerms.DEADLINE, order.number("deadline"));
    }
  }

  /** Swift writes zero for a coin that was wrapped on the way in. */
  private boolean takesCoin() {
    return transfer.token().equals(SwapTerms.NATIVE)
        || (order.isZero("inputToken") && transfer.source().lists("wrapped", transfer.token()));
  }

  /** An order with no token is a plain transfer of USDC, less fees that Mayan sets later. */
  private void readOutput() {
    if (!order.has("outputToken")) {
      transfer.deliverUsdc();
      return;
    }
    transfer.deliver(order.bytes("outputToken"));
    BigInteger minimum = netMinimum();
    Findings findings = transfer.findings();
    if (!order.has("trader")) {
      // An order over CCTP is refunded in USDC on the far side, with no look at its minimum.
      if (transfer.destination().lists("usdc", findings.get(SwapTerms.OUTPUT_TOKEN).orElse(""))) {
        return;
      }
      findings.notice(
          "refund-on-far-side",
          "If the order is not filled in time, Mayan pays the receiver USDC on %s instead."
              .formatted(transfer.destination()));
    }
    findings
        .get(SwapTerms.OUTPUT_TOKEN)
        .flatMap(token -> inBaseUnits(minimum, transfer.destination().asset(token)))
        .ifPresentOrElse(transfer::atLeast, () -> findings.put(LifiTerms.ROUNDED_MINIMUM, minimum));
  }

  /** MCTP pays the referrer after it has checked the output. Swift and Fast MCTP do so before. */
  private BigInteger netMinimum() {
    BigInteger minimum = order.number("minimumOut");
    boolean isMctp = order.has("wormhole") && !order.has("trader");
    return isMctp
        ? minimum.multiply(ALL_BPS.subtract(order.number("referrerBps"))).divide(ALL_BPS)
        : minimum;
  }

  /** Whoever cancels an order keeps these fees, so the minimum does not bound them. */
  private void readFees() {
    BigInteger fixed =
        Stream.of("cancelFee", "refundFee", "redeemFee", "circleFee")
            .filter(order::has)
            .map(order::number)
            .reduce(BigInteger.ZERO, BigInteger::add);
    BigInteger share =
        transfer.share(order.has("referrerBps") ? order.number("referrerBps").intValue() : 0);
    transfer.charge(inBaseUnits(fixed, transfer.source().asset(transfer.token())).map(share::add));
  }

  private static Optional<BigInteger> inBaseUnits(BigInteger rounded, Asset asset) {
    if (rounded.signum() == 0) {
      return Optional.of(rounded);
    }
    return asset.decimals().stream()
        .mapToObj(
            decimals -> rounded.multiply(BigInteger.TEN.pow(Math.max(0, decimals - DECIMALS))))
        .findFirst();
  }
}
