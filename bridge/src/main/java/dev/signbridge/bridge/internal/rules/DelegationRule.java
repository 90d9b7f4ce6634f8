package dev.signbridge.bridge.internal.rules;

import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.internal.config.AssetKey;
import dev.signbridge.bridge.internal.config.Rules;
import dev.signbridge.bridge.internal.config.ToolGroup;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.DelegationReview;
import java.util.List;
import java.util.Optional;

/** A delegate can spend with no signature, so no limit or list of recipients would hold it. */
final class DelegationRule {
  private static final String CLAIM = Review.RULE + "delegation";

  private DelegationRule() {}

  static Optional<Check> check(Review review, Rules rules, Caller caller) {
    if (review.notices().stream()
        .noneMatch(notice -> notice.code().equals(DelegationReview.NOTICE))) {
      return Optional.empty();
    }
    if (caller == Caller.AGENT && !rules.agentGroups().contains(ToolGroup.DELEGATION)) {
      return Optional.of(
          Check.failed(CLAIM, "rules.mcp_tools does not let an agent change a delegation."));
    }
    List<String> delegates =
        review.outputs().stream()
            .filter(output -> output.role() == Output.Role.DELEGATE)
            .map(Output::address)
            .toList();
    boolean restricted =
        rules.limitsAnythingOn(AssetKey.chainOf(review))
            || rules.allowedRecipients().isPresent()
            || rules.allowedDelegates().isPresent();
    if (!restricted || delegates.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        delegates.stream()
            .filter(delegate -> !rules.allowsDelegate(delegate))
            .findFirst()
            .map(
                delegate ->
                    Check.failed(
                        CLAIM,
                        "%s could spend past every limit and list, and is not among the allowed delegates."
                            .formatted(delegate)))
            .orElse(Check.proven(CLAIM, "Every delegate is allowed.")));
  }
}
