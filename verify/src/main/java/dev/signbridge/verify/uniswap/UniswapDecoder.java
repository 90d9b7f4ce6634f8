package dev.signbridge.verify.uniswap;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.CallDecoder;
import dev.signbridge.verify.evm.DecodedCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decodes a multicall or a single call to the chain's pinned position manager. */
public final class UniswapDecoder implements CallDecoder {
  public static final String PROTOCOL = "uniswap-v3";

  private static final int SELECTOR_SIZE = 4;

  private final Optional<EvmAddress> sender;

  public UniswapDecoder(Optional<EvmAddress> sender) {
    this.sender = sender;
  }

  @Override
  public Optional<DecodedCall> decode(EvmTransaction transaction, EvmAddress contract) {
    return Deployment.on(transaction.chainId())
        .filter(uniswap -> uniswap.manager().equals(contract))
        .flatMap(uniswap -> decode(transaction, uniswap));
  }

  private Optional<DecodedCall> decode(EvmTransaction transaction, Deployment uniswap) {
    Bytes data = transaction.data();
    if (!data.startsWith(Multicall.SELECTOR)) {
      return Action.of(data)
          .map(
              action -> describe(action.function().getName(), List.of(data), transaction, uniswap));
    }
    try {
      return Optional.of(describe("multicall", Multicall.open(data), transaction, uniswap));
    } catch (Multicall.Malformed e) {
      return Optional.of(DecodedCall.malformed(e.getMessage() + " Encode it again."));
    }
  }

  private DecodedCall describe(
      String function, List<Bytes> calls, EvmTransaction transaction, Deployment uniswap) {
    List<Step> steps = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Check> checks = new ArrayList<>();
    List<Notice> notices = new ArrayList<>();
    for (Bytes call : calls) {
      Optional<Step> step = Action.of(call).flatMap(action -> Step.read(action, call));
      step.ifPresent(steps::add);
      names.add(step.map(known -> known.action().function().getName()).orElse("unknown"));
      String place = "Call %d of %d".formatted(names.size(), calls.size());
      if (step.isEmpty()) {
        fault(call)
            .ifPresentOrElse(
                fault -> checks.add(Check.failed("call-data", place + " " + fault)),
                () -> notices.add(unknown(place, call)));
      }
    }
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("steps", String.join(", ", names));
    terms.putAll(StepTerms.of(steps, uniswap.manager()));
    Effects effects = new Effects(transaction, uniswap, steps);
    boolean hasUnknownCalls = !notices.isEmpty();
    checks.addAll(effects.checks(hasUnknownCalls));
    if (hasUnknownCalls) {
      notices.add(
          new Notice(
              Review.OPEN_ENDED, "A call that is not known could do anything to your positions."));
    }
    notices.addAll(effects.notices(sender));
    return new DecodedCall(
        Optional.of(new Call(PROTOCOL, function, terms)), effects.outputs(), checks, notices);
  }

  /** Returns what is wrong with a call that was not read, unless it is merely another function. */
  private static Optional<String> fault(Bytes call) {
    if (call.size() < SELECTOR_SIZE) {
      return Optional.of("names no function. Leave it out.");
    }
    if (call.startsWith(Multicall.SELECTOR)) {
      return Optional.of(
          "is a multicall itself, which hides its calls. List them in the outer one.");
    }
    return Action.of(call)
        .map(
            action ->
                "is %s with arguments that are cut short, badly padded or followed by more data. Encode it again."
                    .formatted(action.function().getName()));
  }

  private static Notice unknown(String place, Bytes call) {
    return new Notice(
        "undecoded-data",
        "%s starts with 0x%s, which SignBridge does not know."
            .formatted(place, call.slice(0, SELECTOR_SIZE)));
  }
}
