package dev.signbridge.bridge.internal.handle;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.chainflip.LpWitness;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.prepare.chainflip.funding.DepositWindow;
import dev.signbridge.prepare.chainflip.funding.LiquidityDeposit;
import dev.signbridge.prepare.chainflip.swap.Recheck;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * Asks Chainflip's node again about what can lapse while a swap or a deposit waits. It goes by the
 * claim and not by the tool, so that a fee bump or a refresh is held to what its original was.
 */
record Premises(Workspace workspace) {
  void requireForSigning(StoredHandle.Terms terms) {
    requireSwap(terms);
    requireChannel(
        terms, terms.replacesTxid().isPresent() ? DepositWindow.UNDER_WAY : DepositWindow.FRESH);
  }

  void requireForBroadcast(StoredHandle handle) {
    try {
      requireChannel(handle.terms(), DepositWindow.UNDER_WAY);
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      throw new SignBridgeException(
          e.code(),
          e.getMessage()
              + (handle.broadcasts() == 0
                  ? " The transaction is signed, and was not broadcast."
                  : " The transaction was not broadcast again, and an earlier copy may still be mined."),
          "Ask for the status of the handle %s before you pay again. Send it again once that is put right, or cancel it."
              .formatted(handle.id()),
          e);
    }
  }

  private void requireChannel(StoredHandle.Terms terms, DepositWindow window) {
    if (terms.claims().trusted().stream()
        .map(Check::claim)
        .noneMatch(LiquidityDeposit.CLAIM::equals)) {
      return;
    }
    ChainflipChain chain =
        terms.account().family() == ChainFamily.BITCOIN
            ? ChainflipChain.BITCOIN
            : ChainflipChain.valueOf(terms.network().toUpperCase(Locale.ROOT));
    LpWitness witness = new LpWitness(workspace.config());
    for (Output paid : terms.claims().outputs()) {
      if (paid.role() == Output.Role.RECIPIENT) {
        witness.confirm(
            chain.asset(paid.asset().contract()).orElseThrow(),
            paid.amount(),
            Optional.of(paid.address()),
            window);
      }
    }
  }

  /** A fee bump is exempt: its deposit is out already, and can only gain by being mined sooner. */
  private void requireSwap(StoredHandle.Terms handle) {
    if (handle.replacesTxid().isPresent()
        || !handle.claims().terms().contains(Term.exactly("protocol", ChainflipTerms.PROTOCOL))) {
      return;
    }
    Review review = Passage.ofHandle(workspace, handle, false).reviewWithoutRules();
    review
        .call()
        .filter(Recheck::appliesTo)
        .ifPresent(
            call ->
                new Recheck(
                        new ChainflipClient(workspace.config().services().chainflipNode().url()))
                    .require(source(handle, review), call.terms()));
  }

  private ChainflipChain source(StoredHandle.Terms handle, Review review) {
    return switch (handle.account().family()) {
      case BITCOIN -> ChainflipChain.BITCOIN;
      case TRON -> ChainflipChain.TRON;
      case EVM ->
          ChainflipContracts.evmChain(
                  Long.parseLong(Objects.requireNonNull(review.details().get("chainId"))))
              .orElseThrow();
    };
  }
}
