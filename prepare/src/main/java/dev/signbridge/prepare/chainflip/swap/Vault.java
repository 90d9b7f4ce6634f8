package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.chainflip.encoding.DepositAddresses;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import java.util.Optional;

/** Where a swap's deposit must go, and the node's word for it. The broker has no say in this. */
record Vault(String address, Check confirmed) {

  static Vault of(ChainflipClient node, ChainflipChain chain, StateChainAccount broker) {
    Chainflip.Vaults vaults = node.deposits().vaults();
    return chain == ChainflipChain.BITCOIN
        ? channel(node, vaults, broker)
        : contract(vaults, chain);
  }

  /** Returns the Vault that SignBridge knows for a chain other than Bitcoin. */
  static String pinned(ChainflipChain chain) {
    return ChainflipContracts.evmVault(chain)
        .map(EvmAddress::toString)
        .orElseGet(ChainflipContracts.TRON_VAULT::toString);
  }

  private static Vault contract(Chainflip.Vaults vaults, ChainflipChain chain) {
    String pinned = pinned(chain);
    Optional<String> listed = vaults.contract(chain.chainName()).flatMap(chain::spell);
    if (!listed.equals(Optional.of(pinned))) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_WRONG_CHAIN,
          "Chainflip's vault on %s is %s, but the node lists %s."
              .formatted(chain.chainName(), pinned, listed.orElse("none")),
          "Set a node of Chainflip's mainnet. If it is one, the vault has moved: update SignBridge.");
    }
    return new Vault(
        pinned,
        Check.trusted(
            SwapTerms.VAULT_CONFIRMED,
            "Chainflip's node lists the same vault, and the broker as registered."));
  }

  private static Vault channel(
      ChainflipClient node, Chainflip.Vaults vaults, StateChainAccount broker) {
    long channel =
        node.accounts()
            .privateBitcoinChannel(broker.bytes())
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.NO_ROUTE,
                        "The broker %s has no private Bitcoin channel, which a swap from Bitcoin needs."
                            .formatted(broker),
                        "Choose another broker."));
    String derived =
        vaults
            .bitcoinKey()
            .map(key -> DepositAddresses.derive(key, channel, Network.MAINNET).text())
            .filter(address -> broker.toString().equals(vaults.brokersByAddress().get(address)))
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.SERVICE_BAD_REPLY,
                        "The Chainflip node's vault key does not give the address that it lists for the broker "
                            + broker
                            + ".",
                        "Set another node of Chainflip's mainnet."));
    return new Vault(
        derived,
        Check.trusted(
            SwapTerms.VAULT_CONFIRMED,
            "The vault key of Chainflip's node gives output 0 for channel %d, that of the broker %s."
                .formatted(channel, broker)));
  }
}
