package dev.signbridge.verify;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** Compares the claimed terms of a call with those that its decoder read. */
final class TermChecks {
  private final Map<String, String> actual = new HashMap<>();
  private final Map<String, Check.Result> decoded = new HashMap<>();

  TermChecks(Review review) {
    review
        .call()
        .ifPresent(
            call -> {
              actual.putAll(call.terms());
              actual.put("protocol", call.protocol());
              actual.put("function", call.function());
            });
    review
        .checks()
        .forEach(
            check ->
                decoded.merge(
                    check.claim(),
                    check.result(),
                    BinaryOperator.maxBy(Comparator.naturalOrder())));
  }

  /** Returns nothing where the decoder's own check of the term says all that there is to say. */
  Optional<Check> check(Term term) {
    String claim = Term.claimOf(term.name());
    String found = actual.getOrDefault(term.name(), "");
    boolean isBinding = decoded.getOrDefault(claim, Check.Result.PROVEN) == Check.Result.PROVEN;
    if (!isBinding && (found.isEmpty() || term.isMetBy(found))) {
      return Optional.empty();
    }
    if (term.isMetBy(found)) {
      return Optional.of(Check.proven(claim, term.describe()));
    }
    String exact = term.wording().equals(term.value()) ? "" : " (" + term.value() + ")";
    return Optional.of(
        Check.failed(
            claim,
            "It should be %s%s, but the bytes %s."
                .formatted(
                    term.describe(), exact, found.isEmpty() ? "do not state it" : "say " + found)));
  }
}
