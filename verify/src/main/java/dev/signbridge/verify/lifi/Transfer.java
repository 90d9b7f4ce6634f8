package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A transfer to another chain, which a bridge's reader fills from the fields that the bridge really
 * uses. LI.FI's own description of the transfer is often only a label, so it must agree with them.
 */
final class Transfer {
  private final LifiChain source;
  private final Fields label;
  private final Fields fields;
  private final Findings findings;
  private final boolean hasSteps;
  private final List<EvmAddress> exchanges;
  private LifiChain destination;
  private String token;
  private BigInteger amount;
  private Optional<BigInteger> fee = Optional.of(BigInteger.ZERO);
  private Optional<String> doubt = Optional.empty();

  Transfer(DiamondCall call, Steps steps, Findings findings) {
    this.source = call.chain();
    this.label = call.arguments().tuple("transfer");
    this.fields = call.arguments().tuple("bridge");
    this.findings = findings;
    this.hasSteps = !steps.isEmpty();
    this.exchanges = new ArrayList<>(steps.exchanges());
    this.destination =
        known(LifiChain.withCallDataId(label.number("chain")), label.number("chain"));
    this.token = label.token("token");
    this.amount = label.number("amount");
  }

  /** Returns the bridge's own argument. */
  Fields fields() {
    return fields;
  }

  Findings findings() {
    return findings;
  }

  LifiChain source() {
    return source;
  }

  LifiChain destination() {
    return destination;
  }

  /** Returns the token that enters the bridge. */
  String token() {
    return token;
  }

  /** Returns the least that enters the bridge. */
  BigInteger amount() {
    return amount;
  }

  /** Returns so many basis points of that amount. */
  BigInteger share(int bps) {
    return amount.multiply(BigInteger.valueOf(bps)).divide(BigInteger.valueOf(10_000));
  }

  boolean hasSteps() {
    return hasSteps;
  }

  List<EvmAddress> exchanges() {
    return exchanges;
  }

  Optional<BigInteger> fee() {
    return fee;
  }

  Optional<String> doubt() {
    return doubt;
  }

  /** Returns LI.FI's own field for the receiver, unless it holds the placeholder. */
  Optional<Bytes> evmReceiver() {
    return Optional.of(label.bytes("receiver"))
        .filter(receiver -> !receiver.equals(Placeholders.NON_EVM_RECEIVER));
  }

  /** Sets the destination from the bridge's own id for it. */
  void arriveAt(String protocol, BigInteger id) {
    arriveAt(known(LifiChain.withId(protocol, id), id));
  }

  void arriveAt(String name) {
    arriveAt(known(LifiChain.named(name), name));
  }

  private void arriveAt(LifiChain real) {
    if (!real.equals(destination)) {
      findings.fail(
          SwapTerms.DESTINATION_CHAIN,
          "The call is labelled for %s, but the bridge is told %s.".formatted(destination, real));
    }
    destination = real;
  }

  void pay(Bytes receiver) {
    findings.putAddress(SwapTerms.RECEIVER, destination, receiver);
    evmReceiver().ifPresent(this::compareReceiver);
  }

  void pay(String receiver) {
    findings.put(SwapTerms.RECEIVER, receiver);
    evmReceiver().ifPresent(this::compareReceiver);
  }

  /** Fails if a second field for the receiver names someone else. */
  void compareReceiver(Bytes other) {
    String labelled = destination.spelling().spell(other).orElse("0x" + other);
    findings
        .get(SwapTerms.RECEIVER)
        .filter(real -> !real.equals(labelled))
        .ifPresent(
            real ->
                findings.fail(
                    SwapTerms.RECEIVER,
                    "The call is labelled for %s, but the bridge is told to pay %s."
                        .formatted(labelled, real)));
  }

  void deliver(Bytes outputToken) {
    findings.putToken(SwapTerms.OUTPUT_TOKEN, destination, outputToken);
  }

  void deliver(String outputToken) {
    findings.put(SwapTerms.OUTPUT_TOKEN, outputToken);
  }

  /** Delivers what Circle mints on the destination, if it is given USDC to burn. */
  void deliverUsdc() {
    if (source.lists("usdc", token)) {
      destination.fact("usdc").ifPresent(this::deliver);
    }
  }

  void atLeast(BigInteger minimum) {
    findings.put(SwapTerms.MINIMUM_OUT, minimum.max(BigInteger.ZERO));
  }

  /** Names who gets a refund on the source chain. If a call names several, they must be one. */
  void refundTo(Bytes address) {
    Optional<String> earlier = findings.get(SwapTerms.REFUND_ADDRESS);
    findings.putAddress(SwapTerms.REFUND_ADDRESS, source, address);
    Optional<String> later = findings.get(SwapTerms.REFUND_ADDRESS);
    if (earlier.isPresent() && !earlier.equals(later)) {
      findings.fail(
          SwapTerms.REFUND_ADDRESS,
          "Refunds go partly to %s and partly to %s."
              .formatted(earlier.get(), later.orElseThrow()));
    }
  }

  /** Sets the fees that the call lets the bridge keep of the bridged token, if they can be told. */
  void charge(Optional<BigInteger> fee) {
    this.fee = fee;
  }

  /** Says that the bridge gets this, and not what LI.FI's description states. */
  void bridge(String token, BigInteger amount) {
    this.token = token;
    this.amount = amount;
  }

  void swapThrough(EvmAddress exchange) {
    exchanges.add(exchange);
  }

  /** Says why the terms, though they are in the call, do not bind the bridge. */
  void doubt(String why) {
    doubt = Optional.of(why);
  }

  private static LifiChain known(Optional<LifiChain> chain, Object id) {
    return chain.orElseThrow(
        () ->
            new Unreadable(
                Term.claimOf(SwapTerms.DESTINATION_CHAIN),
                "The destination is given as %s, which is no single chain that SignBridge knows on this route. Ask for another route."
                    .formatted(id)));
  }
}
