package dev.signbridge.verify;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a request asked for, in its own terms. The bytes must bear all of it out and do nothing
 * else.
 *
 * @param outputs every payment, approval and memo; proven change needs no claim
 * @param maxFee the most that the review's fee may be
 * @param details values that {@link Review#details()} must have, where "" means absent
 * @param terms what the decoded call must say
 * @param trusted what rests on a service's word, such as a token's decimals
 * @param notices what the builder learnt and the signer should know
 */
public record Claims(
    List<Output> outputs,
    BigInteger maxFee,
    Map<String, String> details,
    List<Term> terms,
    List<Check> trusted,
    List<Notice> notices) {

  public Claims {
    outputs = List.copyOf(outputs);
    details = Collections.unmodifiableMap(new TreeMap<>(details));
    terms = List.copyOf(terms);
    trusted = List.copyOf(trusted);
    notices = List.copyOf(notices);
    if (trusted.stream().anyMatch(check -> check.result() != Check.Result.TRUSTED)) {
      throw new IllegalArgumentException("Only the bytes can prove or fail a claim");
    }
  }

  public Claims(
      List<Output> outputs,
      BigInteger maxFee,
      Map<String, String> details,
      List<Check> trusted,
      List<Notice> notices) {
    this(outputs, maxFee, details, List.of(), trusted, notices);
  }

  public Claims withTerms(List<Term> terms) {
    return new Claims(outputs, maxFee, details, terms, trusted, notices);
  }

  /** Returns the review of the bytes alone, with a check added for each claim. */
  public Review checkAgainst(Review review) {
    return new ClaimChecks(this, review).apply();
  }
}
