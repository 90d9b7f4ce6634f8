package dev.signbridge.bridge.internal.handle;

import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.prepare.chainflip.swap.Recheck;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import java.util.Objects;

/** Has Chainflip's node confirm a handle's swap once more. Other handles need no service here. */
record SwapFreshness(Workspace workspace) {

  /** A fee bump is exempt: its deposit is out already, and can only gain by being mined sooner. */
  void require(StoredHandle.Terms handle) {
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
