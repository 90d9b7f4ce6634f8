package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.evm.DecodedCall;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects what is read from one call. */
final class Findings {
  /** The terms that a reader looks for come first. The rest keep the order of their reading. */
  private static final List<String> FIRST =
      List.of(
          LifiTerms.BRIDGE,
          SwapTerms.RECEIVER,
          SwapTerms.DESTINATION_CHAIN,
          SwapTerms.OUTPUT_TOKEN,
          SwapTerms.MINIMUM_OUT,
          SwapTerms.REFUND_ADDRESS,
          LifiTerms.REFUND_CHAIN,
          SwapTerms.INPUT_TOKEN,
          SwapTerms.AMOUNT_IN,
          SwapTerms.SERVICE_FEE,
          LifiTerms.FEE_RECIPIENTS,
          SwapTerms.VALUE,
          LifiTerms.NATIVE_FEE,
          LifiTerms.EXCHANGES,
          LifiTerms.BRIDGED_TOKEN,
          LifiTerms.BRIDGED_AMOUNT,
          LifiTerms.BRIDGE_FEE);

  private final Map<String, String> terms = new LinkedHashMap<>();
  private final List<Output> outputs = new ArrayList<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  void put(String term, Object value) {
    terms.put(term, value.toString());
  }

  Optional<String> get(String term) {
    return Optional.ofNullable(terms.get(term));
  }

  /** Puts an address of the chain, or fails the term if the bytes are none that can be paid. */
  void putAddress(String term, LifiChain chain, Bytes field) {
    Optional<String> address =
        chain.spelling().spell(field).filter(text -> !Placeholders.includes(chain, text));
    putOrFail(term, address, chain, field);
  }

  /** Puts a token of the chain, where zero is its own coin. */
  void putToken(String term, LifiChain chain, Bytes field) {
    putOrFail(term, chain.spelling().spell(field).map(chain::token), chain, field);
  }

  void add(Output output) {
    outputs.add(output);
  }

  void add(Check check) {
    checks.add(check);
  }

  void notice(String code, String message) {
    notices.add(new Notice(code, message));
  }

  void fail(String term, String reason) {
    add(Check.failed(Term.claimOf(term), reason + " Ask for a new quote."));
  }

  /** Marks a term as trusted, unless it has a check already. */
  void trust(String term, String why) {
    if (checks.stream().noneMatch(check -> check.claim().equals(Term.claimOf(term)))) {
      add(Term.trusted(term, why));
    }
  }

  boolean hasFailed() {
    return checks.stream().anyMatch(check -> check.result() == Check.Result.FAILED);
  }

  /** Words what arrives, such as "at least 99.5 USDC to 0x… on base". */
  String delivery(LifiChain chain) {
    Asset asset = chain.asset(get(SwapTerms.OUTPUT_TOKEN).orElseThrow());
    String amount =
        get(SwapTerms.MINIMUM_OUT)
            .map(minimum -> "at least " + asset.format(new BigInteger(minimum)))
            .orElse(asset.symbol());
    return "%s to %s on %s".formatted(amount, get(SwapTerms.RECEIVER).orElseThrow(), chain);
  }

  DecodedCall toCall(String function) {
    Map<String, String> ordered = new LinkedHashMap<>();
    FIRST.forEach(term -> get(term).ifPresent(value -> ordered.put(term, value)));
    ordered.putAll(terms);
    return new DecodedCall(
        Optional.of(new Call(LifiTerms.PROTOCOL, function, ordered)),
        List.copyOf(outputs),
        List.copyOf(checks),
        List.copyOf(notices));
  }

  private void putOrFail(String term, Optional<String> value, LifiChain chain, Bytes field) {
    value.ifPresentOrElse(
        text -> put(term, text),
        () ->
            fail(
                term,
                "The call gives %s, which is no usable address on %s."
                    .formatted(SafeText.quote("0x" + field, 130), chain)));
  }
}
