package dev.signbridge.verify;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares a request's claims with what the decoders read from the bytes. */
final class ClaimChecks {
  private final Claims claims;
  private final Review review;
  private final List<Output> outputs;
  private final Review.Builder checked;
  private final Set<Integer> unclaimed = new TreeSet<>();

  ClaimChecks(Claims claims, Review review) {
    this.claims = claims;
    this.review = review;
    this.outputs = review.outputs();
    this.checked = review.toBuilder();
    IntStream.range(0, outputs.size()).forEach(unclaimed::add);
  }

  Review apply() {
    TermChecks terms = new TermChecks(review);
    claims.terms().stream()
        .filter(term -> !isOnTrustAlone(term))
        .forEach(term -> terms.check(term).ifPresent(checked::addInPlaceOfProof));
    claims.outputs().forEach(this::checkOutput);
    checked.add(checkRest());
    claims.trusted().forEach(checked::add);
    claims.notices().forEach(checked::add);
    return checked.build();
  }

  /** Where no decoder finds a call, the builder may say that a term is only somebody's word. */
  private boolean isOnTrustAlone(Term term) {
    return review.call().isEmpty()
        && claims.trusted().stream().map(Check::claim).anyMatch(Term.claimOf(term.name())::equals);
  }

  private void checkOutput(Output claimed) {
    String party = claimed.role().id();
    Optional<Integer> found =
        unclaimed.stream()
            .filter(index -> isSameParty(claimed, outputs.get(index)))
            .min(Comparator.comparing(index -> !isSameAmount(claimed, outputs.get(index))));
    if (found.isEmpty()) {
      checked.add(
          Check.failed(
              party, "The bytes do not name %s, as was asked.".formatted(claimed.address())));
      return;
    }
    int index = found.get();
    unclaimed.remove(index);
    Output actual = outputs.get(index);
    checked.add(Check.proven(party, claimed.address())).add(checkAmount(claimed, actual));
    if (actual.asset().decimals().isEmpty() && isSameAmount(claimed, actual)) {
      checked.replace(
          index, new Output(actual.address(), actual.amount(), claimed.asset(), actual.role()));
    }
  }

  private static Check checkAmount(Output claimed, Output actual) {
    String asked = claimed.asset().format(claimed.amount());
    boolean sameUnit =
        actual.asset().decimals().isEmpty()
            || actual.asset().decimals().equals(claimed.asset().decimals());
    return sameUnit && isSameAmount(claimed, actual)
        ? Check.proven("amount", asked)
        : Check.failed(
            "amount",
            "%s was asked for, but the bytes say %s."
                .formatted(asked, actual.asset().format(actual.amount())));
  }

  private Check checkRest() {
    return Stream.of(strayOutput(), excessFee(), otherDetail())
        .flatMap(Optional::stream)
        .findFirst()
        .map(problem -> Check.failed("nothing-else", problem))
        .orElse(
            Check.proven(
                "nothing-else",
                "The bytes move nothing else, and the fee and terms are as prepared."));
  }

  private Optional<String> strayOutput() {
    return unclaimed.stream()
        .map(outputs::get)
        .filter(output -> output.role() != Output.Role.CHANGE)
        .findFirst()
        .map(
            output ->
                "Nobody asked for %s to %s."
                    .formatted(output.asset().format(output.amount()), output.address()));
  }

  private Optional<String> excessFee() {
    return review
        .fee()
        .filter(fee -> fee.amount().compareTo(claims.maxFee()) > 0)
        .map(
            fee ->
                "The fee is %s, above the %s that was prepared."
                    .formatted(
                        fee.asset().format(fee.amount()), fee.asset().format(claims.maxFee())));
  }

  private Optional<String> otherDetail() {
    for (Map.Entry<String, String> claimed : claims.details().entrySet()) {
      String actual = review.details().getOrDefault(claimed.getKey(), "");
      if (!actual.equals(claimed.getValue())) {
        return Optional.of(
            "\"%s\" should be \"%s\", and is \"%s\"."
                .formatted(claimed.getKey(), claimed.getValue(), actual));
      }
    }
    return Optional.empty();
  }

  /** A payment may go to one of the signer's own addresses. */
  private static boolean isSameParty(Output claimed, Output actual) {
    boolean toSelf =
        claimed.role() == Output.Role.RECIPIENT
            && (actual.role() == Output.Role.OWN || actual.role() == Output.Role.CHANGE);
    return claimed.address().equals(actual.address())
        && (claimed.role() == actual.role() || toSelf);
  }

  private static boolean isSameAmount(Output claimed, Output actual) {
    return claimed.amount().equals(actual.amount())
        && claimed.asset().contract().equals(actual.asset().contract());
  }
}
