package dev.signbridge.bridge.internal.rules;

import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.config.Rules;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import java.util.List;
import java.util.Optional;

/**
 * Holds what a hot key pays out to the owner's own accounts, since no device shows where it goes.
 */
final class Payouts {
  private static final String CLAIM = Review.RULE + "withdrawal";

  private final Rules rules;
  private final boolean mayBeTrial;
  private final OwnAddresses own;

  Payouts(Workspace workspace, Rules rules) {
    this.rules = rules;
    this.mayBeTrial = !workspace.device().isHardware();
    this.own = new OwnAddresses(workspace, mayBeTrial);
  }

  Optional<Check> check(List<String> parties) {
    if (parties.isEmpty()) {
      return Optional.empty();
    }
    return parties.stream()
        .flatMap(party -> objection(party).stream())
        .findFirst()
        .map(objection -> Check.failed(CLAIM, objection))
        .or(() -> Optional.of(Check.proven(CLAIM, "It goes to a paired or listed address.")));
  }

  boolean isPaired(String address) {
    return own.contains(address);
  }

  private Optional<String> objection(String party) {
    if (!mayBeTrial && own.isOfTestSeed(party)) {
      return Optional.of(party + " is of the public test seed, from which anyone can take.");
    }
    // Nothing tells a stand-in from a real server, which often listens on this machine too.
    if (mayBeTrial && own.isOfTestSeed(party) && !rules.withdrawalRecipients().contains(party)) {
      return Optional.of(
          party
              + " is of the public test seed, from which anyone can take, and the server's funds may be real. Choose your Ledger with --device. Only for a trial on a stand-in, list the address in rules.withdrawal_recipients.");
    }
    return rules.listsForWithdrawals(party) || isPaired(party)
        ? Optional.empty()
        : Optional.of(
            party
                + " is not of a paired account, and rules.withdrawal_recipients does not list it.");
  }
}
