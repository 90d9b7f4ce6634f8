package dev.signbridge.prepare.lifi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.services.ThorNodeClient;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.thorchain.ThorAsset;
import java.util.Map;
import java.util.Optional;

/** Asks THORChain whether a call pays its vault, since the caller can name any address as that. */
public final class ThorVault {
  private ThorVault() {}

  static Check confirm(ThorNodeClient node, EvmSwapOrder order, String vault) {
    Map<String, ThorNodeClient.Inbound> chains = node.inboundAddresses();
    ThorNodeClient.Inbound source =
        trading(chains, ThorAsset.chainCode(order.from().chain().name()));
    trading(chains, ThorAsset.chainCode(order.to().chain().name()));
    if (!source.vault().equalsIgnoreCase(vault)) {
      throw new SignBridgeException(
          ErrorCode.REVIEW_FAILED,
          "The check \"vault\" failed. THORChain's own node does not list %s as its vault, so the memo would bind nobody."
              .formatted(vault),
          "Do not use this quote. Vaults change every few days, so ask again in a few minutes.");
    }
    return Check.trusted(
        SwapTerms.VAULT_CONFIRMED,
        "THORChain's node listed %s as its vault, and both chains as trading.".formatted(vault));
  }

  /** Returns a chain by THORChain's code, unless it is halted. */
  public static ThorNodeClient.Inbound trading(
      Map<String, ThorNodeClient.Inbound> chains, String code) {
    return Optional.ofNullable(chains.get(code))
        .filter(chain -> !chain.halted())
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.NO_ROUTE,
                    "LI.FI's route is THORChain, whose node says that %s is halted or not served."
                        .formatted(code),
                    "Try again later."));
  }
}
