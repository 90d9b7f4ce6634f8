package dev.signbridge.verify.evm;

import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.util.List;
import java.util.Optional;

/**
 * What a call does beyond paying the chain's coin to its contract.
 *
 * @param call empty where the data is malformed
 */
public record DecodedCall(
    Optional<Call> call, List<Output> outputs, List<Check> checks, List<Notice> notices) {
  public static DecodedCall malformed(String detail) {
    return new DecodedCall(
        Optional.empty(), List.of(), List.of(Check.failed("call-data", detail)), List.of());
  }

  void addTo(Review.Builder review) {
    call.ifPresent(review::call);
    outputs.forEach(review::add);
    checks.forEach(review::add);
    notices.forEach(review::add);
  }
}
