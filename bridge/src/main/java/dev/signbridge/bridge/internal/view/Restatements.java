package dev.signbridge.bridge.internal.view;

import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds what a review says twice, so that its text can say it once. */
final class Restatements {
  /** Only a charge is off at zero. A minimum or a slippage of zero matters. */
  private static final Set<String> CHARGES =
      Set.of(
          SwapTerms.VALUE,
          SwapTerms.SERVICE_FEE,
          ChainflipTerms.BROKER_FEE_BPS,
          ChainflipTerms.COMMISSION_BPS,
          ChainflipTerms.BOOST_FEE_BPS);

  private final Review review;
  private final Map<String, String> terms;

  Restatements(Review review) {
    this.review = review;
    this.terms = review.call().map(Call::terms).orElse(Map.of());
  }

  /** Returns the terms that deserve a line, each with the request's wording where that differs. */
  Map<String, String> termsToShow() {
    Map<String, String> shown = new LinkedHashMap<>();
    terms.forEach(
        (name, value) -> {
          Optional<String> wording = wording(name).filter(words -> !words.equals(value));
          if (wording.isPresent()) {
            shown.put(name, "%s (%s)".formatted(value, wording.get()));
          } else if (isInDoubt(name) || !addsNothing(name, value)) {
            shown.put(name, value);
          }
        });
    return shown;
  }

  /** Returns whether the check only says that an output or a term is as it was requested. */
  boolean isRestatement(Check check) {
    if (!provesAValue(check)) {
      return false;
    }
    return review.outputs().stream().anyMatch(output -> restates(check, output))
        || review.call().filter(call -> restates(check, call)).isPresent();
  }

  private static boolean restates(Check check, Output output) {
    return is(check, output.role().id(), output.address())
        || is(check, "amount", output.asset().format(output.amount()));
  }

  private boolean restates(Check check, Call call) {
    return is(check, "protocol", call.protocol())
        || is(check, "function", call.function())
        || terms.keySet().stream()
            .anyMatch(
                name ->
                    wording(name).filter(text -> is(check, Term.claimOf(name), text)).isPresent());
  }

  /** An output's checks can have a term's name, as {@code amount} does. The term's come first. */
  private Optional<String> wording(String name) {
    return review.checks().stream()
        .filter(check -> check.claim().equals(Term.claimOf(name)))
        .findFirst()
        .filter(Restatements::provesAValue)
        .filter(check -> review.outputs().stream().noneMatch(output -> restates(check, output)))
        .map(Check::detail);
  }

  private boolean isInDoubt(String name) {
    return review.checks().stream()
        .anyMatch(
            check ->
                check.claim().equals(Term.claimOf(name)) && check.result() != Check.Result.PROVEN);
  }

  private boolean addsNothing(String name, String value) {
    if (CHARGES.contains(name) && value.equals("0")) {
      return true;
    }
    return switch (name) {
      case SwapTerms.VAULT ->
          review.outputs().stream().map(Output::address).anyMatch(value::equals);
      case SwapTerms.VALUE ->
          value.equals(terms.get(SwapTerms.AMOUNT_IN))
              && SwapTerms.NATIVE.equals(terms.get(SwapTerms.INPUT_TOKEN));
      case ChainflipTerms.COMMISSION_BPS -> value.equals(terms.get(ChainflipTerms.BROKER_FEE_BPS));
      case ChainflipTerms.MINIMUM_PRICE -> terms.containsKey(SwapTerms.MINIMUM_OUT);
      default -> false;
    };
  }

  /** A decoder's own proof is a sentence, and gives a reason that is worth its line. */
  private static boolean provesAValue(Check check) {
    return check.result() == Check.Result.PROVEN && !check.detail().endsWith(".");
  }

  private static boolean is(Check check, String claim, String detail) {
    return check.claim().equals(claim) && check.detail().equals(detail);
  }
}
