package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Asks again, just before a swap is signed, about what the network may have changed. */
public record Recheck(ChainflipClient node) {

  /** Returns whether the call is a vault swap. */
  public static boolean appliesTo(Call call) {
    return call.protocol().equals(ChainflipTerms.PROTOCOL)
        && call.terms().containsKey(SwapTerms.INPUT_TOKEN);
  }

  /** Throws {@code handle_stale}, or the error of a node that cannot tell. */
  public void require(ChainflipChain source, Map<String, String> terms) {
    Function<String, String> term = name -> Objects.requireNonNull(terms.get(name));
    Optional<String> token =
        Optional.of(term.apply(SwapTerms.INPUT_TOKEN))
            .filter(name -> !name.equals(SwapTerms.NATIVE));
    BigInteger deposit =
        new BigInteger(term.apply(SwapTerms.AMOUNT_IN))
            .subtract(new BigInteger(terms.getOrDefault(SwapTerms.SERVICE_FEE, "0")));
    try {
      NetworkRules rules = new NetworkRules(node);
      rules.requireOpen(source);
      rules.requireDeposit(source.asset(token).orElseThrow(), deposit);
      if (source == ChainflipChain.BITCOIN) {
        requireListed(term.apply(SwapTerms.VAULT));
      } else {
        StateChainAccount broker = StateChainAccount.parse(term.apply(ChainflipTerms.BROKER));
        Commission.requireBroker(node, broker);
        Vault.of(node, source, broker);
      }
    } catch (SignBridgeException e) {
      throw e.code().exitStatus() == ErrorCode.HANDLE_STALE.exitStatus()
          ? new SignBridgeException(
              ErrorCode.HANDLE_STALE,
              e.getMessage(),
              "Cancel the handle, and prepare the swap again.",
              e)
          : e;
    }
  }

  /** The node lists each broker's address under the present key alone. */
  private void requireListed(String vault) {
    if (!node.deposits().vaults().brokersByAddress().containsKey(vault)) {
      throw new SignBridgeException(
          ErrorCode.HANDLE_STALE,
          "Chainflip's vault key has changed, or the broker has closed its channel: the node no longer lists %s."
              .formatted(vault),
          "Prepare the swap again.");
    }
  }
}
