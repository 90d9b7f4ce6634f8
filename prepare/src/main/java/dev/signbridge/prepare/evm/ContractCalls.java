package dev.signbridge.prepare.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.verify.Asset;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds a call of a protocol's contract, after the approvals that it needs. */
public record ContractCalls(EvmWallet wallet, Reservations reservations) {
  /**
   * For a call that cannot be tried yet. Unused gas costs nothing, and a refresh estimates anew.
   */
  private static final long GAS_OF_AN_UNTRIED_CALL = 1_500_000;

  /**
   * Simulates the whole chain of steps, and pins it.
   *
   * @param gains the least by which each of these balances must grow in the simulation; a negative
   *     number is the most by which it may shrink
   * @throws SignBridgeException {@code would_revert} or {@code unexpected_outflow}
   */
  public EvmPlan prepare(Intent call, List<Allowance> allowances, Map<Asset, BigInteger> gains) {
    requireCode(call);
    Funds.requireValue(wallet, call.call().value());
    List<Pinning.Sized> steps = new ArrayList<>();
    for (Allowance allowance : allowances) {
      if (!allowance.isInPlace()) {
        steps.addAll(
            new Approval(wallet, allowance.token(), allowance.spender(), allowance.granted())
                .steps());
      }
    }
    steps.add(
        steps.isEmpty()
            ? Pinning.Sized.bySimulation(wallet, call)
            : new Pinning.Sized(call, GAS_OF_AN_UNTRIED_CALL, Optional.empty()));
    return new Pinning(wallet, reservations).atFreeNonces(Rehearsal.of(wallet, steps, gains));
  }

  /** A call to an address with no code succeeds, and keeps the coin. */
  private void requireCode(Intent call) {
    if (!wallet.node().hasCode(call.call().to())) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "The %s has no contract at %s."
              .formatted(wallet.node(), new EvmAddress(call.call().to())),
          "Check that it is a node of %s, and in step with the chain.".formatted(wallet.network()));
    }
  }
}
