package dev.signbridge.prepare.chainflip.funding;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import java.util.Optional;

/** A test network's channels and accounts look like the real ones, and would swallow real money. */
final class MainNetwork {
  private MainNetwork() {}

  static void require(ChainflipClient node) {
    Optional<Bytes> vault = node.deposits().vaults().contract("ethereum");
    if (!vault.equals(Optional.of(ChainflipContracts.ETHEREUM_VAULT.bytes()))) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_WRONG_CHAIN,
          "The Chainflip node does not name the main network's Vault on Ethereum.",
          "Set CHAINFLIP_RPC_URL to a node of Chainflip's main network.");
    }
  }
}
