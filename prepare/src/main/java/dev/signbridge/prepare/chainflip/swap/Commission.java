package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.chainflip.Affiliate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Who is to earn on a swap, as the request has it.
 *
 * @param broker empty if only the broker's URL is known, so that its answer has to name it
 * @param feeBps empty for the least that the broker takes
 * @param affiliateBps in order
 * @param acknowledged whether the user accepts unusually high fees
 */
public record Commission(
    Optional<StateChainAccount> broker,
    Optional<Integer> feeBps,
    Map<StateChainAccount, Integer> affiliateBps,
    boolean acknowledged) {
  private static final int MAX_BPS = 1_000;
  private static final int MAX_UNACKNOWLEDGED_BPS = 100;

  /** Returns what the broker and its affiliates take together, if that is within the limits. */
  int totalBps(int brokerFeeBps, int boostFeeBps) {
    long total =
        (long) brokerFeeBps + affiliateBps.values().stream().mapToInt(Integer::intValue).sum();
    if (total > MAX_BPS) {
      throw NetworkRules.refund(
          "The broker and its affiliates take %d bps, and the limit is %d"
              .formatted(total, MAX_BPS),
          "Lower their fees.");
    }
    if (total + boostFeeBps > MAX_UNACKNOWLEDGED_BPS && !acknowledged) {
      throw new SignBridgeException(
          ErrorCode.FEE_TOO_HIGH,
          "The broker, its affiliates and boost may take %d bps of the swap."
              .formatted(total + boostFeeBps),
          "Keep them to %d bps, or set acknowledgeHighCommission if the user means it."
              .formatted(MAX_UNACKNOWLEDGED_BPS));
    }
    return (int) total;
  }

  /** The network raises a lower fee to the broker's minimum, and the quote would then be wrong. */
  public int brokerFeeBps(ChainflipClient node) {
    int least =
        broker.flatMap(account -> node.accounts().minimumCommissionBps(account.bytes())).orElse(0);
    if (feeBps.orElse(least) < least) {
      throw new SignBridgeException(
          ErrorCode.FEE_TOO_LOW,
          "The broker takes at least %d bps, whatever a swap says.".formatted(least),
          "Give that as brokerFeeBps, or choose another broker.");
    }
    return feeBps.orElse(least);
  }

  /** Returns the commission of a broker that has named itself, whose minimum must hold too. */
  Commission to(StateChainAccount account, int brokerFeeBps, ChainflipClient node) {
    Commission named =
        new Commission(Optional.of(account), Optional.of(brokerFeeBps), affiliateBps, acknowledged);
    named.brokerFeeBps(node);
    return named;
  }

  /** Requires a registered broker, and returns the affiliates as a swap names them. */
  List<Affiliate> affiliates(ChainflipClient node) {
    Chainflip.Account account = requireBroker(node, broker.orElseThrow());
    return affiliateBps.entrySet().stream()
        .map(share -> new Affiliate(shortId(account, share.getKey()), share.getValue()))
        .toList();
  }

  static Chainflip.Account requireBroker(ChainflipClient node, StateChainAccount broker) {
    Chainflip.Account account = node.accounts().info(broker.toString());
    if (account.role() != Chainflip.Role.BROKER) {
      throw NetworkRules.refund(broker + " is not a registered broker", "Name a broker's account.");
    }
    return account;
  }

  private static int shortId(Chainflip.Account broker, StateChainAccount affiliate) {
    return broker.affiliates().stream()
        .filter(listed -> listed.account().equals(affiliate.toString()))
        .findFirst()
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The broker has not registered %s as an affiliate.".formatted(affiliate),
                    "Leave it out, or have the broker register it."))
        .shortId();
  }
}
