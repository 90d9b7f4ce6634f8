package dev.signbridge.bridge.internal.chainflip;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.config.EvmChainSettings;
import dev.signbridge.bridge.internal.config.Services;
import dev.signbridge.bridge.internal.tron.TronNode;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.chainflip.funding.DepositWindow;
import dev.signbridge.prepare.chainflip.funding.LiquidityChannels;
import dev.signbridge.prepare.chainflip.funding.LiquidityDeposit;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.EsploraClient;
import dev.signbridge.services.EvmClient;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The owner's liquidity account and a node that speaks about it. Neither comes from the LP server,
 * nor from a tool's argument.
 */
public final class LpWitness {
  private final Config config;
  private final StateChainAccount account;
  private final ChainflipClient node;

  public LpWitness(Config config) {
    Services services = config.services();
    this.config = config;
    this.account =
        StateChainAccount.parse(
            services
                .chainflipLpAccount()
                .orElseThrow(
                    () ->
                        new SignBridgeException(
                            ErrorCode.INVALID_CONFIG,
                            "No Chainflip liquidity account is set.",
                            "Set CHAINFLIP_LP_ACCOUNT, or lp_account under [chainflip] in %s, to the cF… account of your own key."
                                .formatted(config.file()))));
    if (services.chainflipNodeIsLpServer()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_CONFIG,
          "The Chainflip node is the LP server itself, which cannot vouch for its own addresses.",
          "Set CHAINFLIP_RPC_URL to another node, or leave it unset for the public one.");
    }
    this.node = new ChainflipClient(services.chainflipNode().url());
  }

  public StateChainAccount account() {
    return account;
  }

  public ChainflipClient node() {
    return node;
  }

  public LiquidityDeposit confirm(
      ChainflipAsset asset, BigInteger amount, Optional<String> address, DepositWindow window) {
    return new LiquidityChannels(node, account)
        .confirm(asset, amount, address, tip(asset.chain()), window);
  }

  private long tip(ChainflipChain chain) {
    return switch (chain) {
      case BITCOIN ->
          new EsploraClient(config.services().bitcoin(Network.MAINNET.id()).url()).tipHeight();
      case TRON -> new TronNode(config).client().latestBlock().number();
      default -> {
        EvmChainSettings settings = config.services().evm(chain.chainName());
        yield new EvmClient(settings.node().url(), settings.chainId()).height();
      }
    };
  }
}
