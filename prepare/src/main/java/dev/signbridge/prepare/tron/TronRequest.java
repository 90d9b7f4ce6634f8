package dev.signbridge.prepare.tron;

import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Term;
import java.math.BigInteger;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What was asked for, from which the claims come.
 *
 * @param deadline after which the call would fail
 */
record TronRequest(
    String description,
    ContractType type,
    Output output,
    long feeLimit,
    List<Term> terms,
    Optional<Instant> deadline,
    List<Check> trusted,
    List<Notice> notices) {

  static TronRequest transfer(String description, Output payment) {
    return plain(description, ContractType.TRANSFER, payment, 0);
  }

  static TronRequest call(String description, Output output, long feeLimit) {
    return plain(description, ContractType.TRIGGER_SMART_CONTRACT, output, feeLimit);
  }

  private static TronRequest plain(
      String description, ContractType type, Output output, long feeLimit) {
    return new TronRequest(
        description, type, output, feeLimit, List.of(), Optional.empty(), List.of(), List.of());
  }

  TronRequest withTerms(List<Term> terms, Instant deadline) {
    return new TronRequest(
        description, type, output, feeLimit, terms, Optional.of(deadline), trusted, notices);
  }

  TronRequest withTerms(List<Term> terms) {
    return new TronRequest(description, type, output, feeLimit, terms, deadline, trusted, notices);
  }

  TronRequest about(Trc20 token) {
    return trusting(token.trusted()).noting(token.notices());
  }

  TronRequest trusting(List<Check> more) {
    return new TronRequest(
        description, type, output, feeLimit, terms, deadline, join(trusted, more), notices);
  }

  TronRequest noting(List<Notice> more) {
    return new TronRequest(
        description, type, output, feeLimit, terms, deadline, trusted, join(notices, more));
  }

  Claims claims(
      TronAddress from, Instant expiry, Preflight.Outcome outcome, boolean termsAreInMemo) {
    Check cost =
        Check.trusted(
            "cost",
            "By the TRON node's figures, this burns at most %s."
                .formatted(outcome.cost().describe()));
    Map<String, String> details =
        new HashMap<>(
            Map.ofEntries(
                Map.entry("type", type.protocolName()),
                Map.entry("from", from.toString()),
                Map.entry("expires", expiry.toString()),
                Map.entry("permissionId", "")));
    if (!termsAreInMemo) {
      details.putAll(Map.of("memo", "", "memoHex", ""));
    }
    return new Claims(
            List.of(output),
            BigInteger.valueOf(feeLimit),
            details,
            join(trusted, List.of(cost)),
            join(outcome.notices(), notices))
        .withTerms(terms);
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
