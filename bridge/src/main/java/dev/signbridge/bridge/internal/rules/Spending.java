package dev.signbridge.bridge.internal.rules;

import static java.util.stream.Collectors.toSet;

import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.bridge.internal.config.AssetKey;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a review gives away, as the rules see it. */
record Spending(Review review) {
  /** Unproven change is among these because signing first proves it or makes it a recipient. */
  private static final Set<Output.Role> KEPT =
      EnumSet.of(Output.Role.CHANGE, Output.Role.UNPROVEN_CHANGE, Output.Role.OWN);

  private static final Set<Subject> PAYING_NOBODY =
      EnumSet.of(Subject.MESSAGE, Subject.AUTHORIZATION);

  private static final Pattern COMMA = Pattern.compile(", ?");

  /** Returns payments, allowances and the fee together. */
  Map<AssetKey, BigInteger> amounts() {
    String chain = AssetKey.chainOf(review);
    Map<AssetKey, BigInteger> amounts = new LinkedHashMap<>();
    leaving()
        .forEach(
            output ->
                amounts.merge(
                    new AssetKey(chain, output.asset().contract()),
                    output.amount(),
                    BigInteger::add));
    review
        .fee()
        .ifPresent(
            fee ->
                amounts.merge(
                    new AssetKey(chain, Optional.empty()), fee.amount(), BigInteger::add));
    return amounts;
  }

  /** Returns who gains something. A revoked spender and an empty memo do not. */
  List<String> parties() {
    Stream<String> paid =
        leaving()
            .filter(output -> output.amount().signum() > 0 || output.role() == Output.Role.CONTRACT)
            .map(Output::address);
    return Stream.concat(paid, paidByCall()).distinct().toList();
  }

  /** Returns whether it calls code that could move more than the outputs say. */
  boolean hasUndecodedCall() {
    return review.call().isEmpty()
        && leaving().anyMatch(output -> output.role() == Output.Role.CONTRACT);
  }

  /**
   * Returns whether the outputs do not say who gains, as with a change of keys or an open sighash.
   * A call to a hot key is decoded whole, so with no output it pays nobody, and nor does a message
   * or a revocation.
   */
  boolean isOpenEnded() {
    return (review.outputs().isEmpty()
            && review.hotKey().isEmpty()
            && !PAYING_NOBODY.contains(review.subject()))
        || review.notices().stream().anyMatch(notice -> notice.code().equals(Review.OPEN_ENDED))
        || review.deviceWarnings().contains(DeviceWarning.NON_DEFAULT_SIGHASH);
  }

  /** A term that names several parties lists them with commas. */
  private Stream<String> paidByCall() {
    Set<String> kept =
        review.outputs().stream()
            .filter(output -> KEPT.contains(output.role()))
            .map(Output::address)
            .collect(toSet());
    Map<String, String> terms = review.call().map(Call::terms).orElse(Map.of());
    return Stream.of(SwapTerms.RECEIVER, SwapTerms.REFUND_ADDRESS)
        .flatMap(name -> Stream.ofNullable(terms.get(name)))
        .flatMap(COMMA::splitAsStream)
        .filter(party -> !kept.contains(party));
  }

  /** A delegate is paid nothing, and has a rule of its own. */
  private Stream<Output> leaving() {
    return review.outputs().stream()
        .filter(output -> !KEPT.contains(output.role()) && output.role() != Output.Role.DELEGATE);
  }
}
