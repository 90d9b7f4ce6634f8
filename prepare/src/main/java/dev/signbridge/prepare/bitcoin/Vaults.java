package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.swap.NetworkRules;
import dev.signbridge.prepare.lifi.ThorVault;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.ThorNodeClient;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.bitcoin.SwapMemos;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.thorchain.ThorAsset;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/** Asks the protocol that is to read a memo whether a deposit address is its own. */
public record Vaults(ChainflipClient chainflip, ThorNodeClient thorchain) {

  /** Returns the node's word, or nothing for a memo that no protocol's node reads. */
  Optional<Check> confirm(String protocol, QuotedPsbt psbt, String toChain) {
    return switch (protocol) {
      case SwapMemos.CHAINFLIP -> Optional.of(onChainflip(psbt));
      case SwapMemos.THORCHAIN -> Optional.of(onThorchain(psbt, ThorAsset.chainCode(toChain)));
      default -> Optional.empty();
    };
  }

  private Check onChainflip(QuotedPsbt psbt) {
    String vault = psbt.vault();
    String broker = chainflip.deposits().vaults().brokersByAddress().get(vault);
    if (broker == null) {
      throw notListed("Chainflip", vault);
    }
    NetworkRules rules = new NetworkRules(chainflip);
    rules.requireOpen(ChainflipChain.BITCOIN);
    rules.requireDeposit(ChainflipAsset.BTC, BigInteger.valueOf(psbt.deposit()));
    return Check.trusted(
        SwapTerms.VAULT_CONFIRMED,
        "Chainflip's node listed output 0 as the vault of the broker %s.".formatted(broker));
  }

  private Check onThorchain(QuotedPsbt psbt, String destination) {
    Map<String, ThorNodeClient.Inbound> chains = thorchain.inboundAddresses();
    ThorNodeClient.Inbound bitcoin = ThorVault.trading(chains, "BTC");
    ThorVault.trading(chains, destination);
    if (!bitcoin.vault().equals(psbt.vault())) {
      throw notListed("THORChain", psbt.vault());
    }
    if (BigInteger.valueOf(psbt.deposit()).compareTo(bitcoin.dustThreshold()) <= 0) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "THORChain keeps a deposit of %d sat: it must be above %d."
              .formatted(psbt.deposit(), bitcoin.dustThreshold()),
          "Swap a larger amount.");
    }
    return Check.trusted(
        SwapTerms.VAULT_CONFIRMED,
        "THORChain's node listed output 0 as its vault, and both chains as trading.");
  }

  private static SignBridgeException notListed(String protocol, String vault) {
    return QuotedPsbt.refusal(
        SwapTerms.VAULT,
        "%s's own node does not list %s as its vault, so the memo would bind nobody."
            .formatted(protocol, vault),
        "Do not use this quote. Vaults change every few days, so ask again in a few minutes.");
  }
}
